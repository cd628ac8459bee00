package dev.hoplab.protocols.rpl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.protocol.Packet;
import dev.hoplab.testkit.NodeHarness;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One test for each rule of DAOs and forwarding. Numbers in names are sections of RFC 6550. */
class DownwardRoutesTest extends Mote {
  private static final Body DATA = new Body.Data(new Packet(1, 9, ROOT, 8));

  private static Header up(int source, int senderRank, boolean rankError) {
    return new Header.HopByHop(source, ROOT, 60, senderRank, false, rankError, false);
  }

  private void register(int child, int parent) {
    hear(1, up(child, 256, false), new Body.Dao(7, child, parent, 30));
  }

  private List<Integer> wayTo(int destination) {
    node.takeSent();
    node.send(destination, 8);
    return node.takeSent().stream()
        .flatMap(frame -> ((Header.SourceRouted) header(frame)).path().stream())
        .toList();
  }

  @Test
  void s9_5_theDaoFollowsANewParentAfterTwoToSixSecondsAndNamesIt() {
    trusted(1, 128);
    run(7 * SECOND);
    assertThat(sent("dao"))
        .singleElement()
        .satisfies(
            frame -> {
              assertThat(frame.time()).isBetween(2 * SECOND, 6 * SECOND);
              assertThat(body(frame)).isEqualTo(new Body.Dao(241, SELF, 1, 30));
              assertThat(header(frame))
                  .isEqualTo(new Header.HopByHop(SELF, ROOT, 64, 256, false, false, false));
            });
  }

  @Test
  void aDaoIsTriedFiveTimesAndThenTheNodeRepairsLocally() {
    rootAnswers = false;
    trusted(1, 128);
    run(MINUTE);
    assertThat(sent("dao"))
        .hasSize(DaoSender.TRIES)
        .extracting(Mote::body)
        .containsOnly(new Body.Dao(241, SELF, 1, 30));
    assertThat(gaps(sent("dao"))).allMatch(gap -> gap >= 2.5 * SECOND && gap <= 7.5 * SECOND);
    assertThat(parent()).isEqualTo(-1);
    dio(1, 128);
    assertThat(parent()).isEqualTo(1);
  }

  @Test
  void aRouteIsRenewedOneToTwoMinutesBeforeItLapses() {
    trusted(1, 128);
    run(60 * MINUTE);
    assertThat(gaps(sent("dao")))
        .hasSize(2)
        .allMatch(gap -> gap >= 28 * MINUTE && gap <= 29 * MINUTE + SECOND);
  }

  @Test
  void aLateAnswerDoesNotCancelTheDaoForANewParent() {
    settle(900);
    trusted(2, 128);
    hear(1, new Body.DaoAck(241));
    run(7 * SECOND);
    assertThat(sent("dao")).extracting(Mote::body).containsExactly(new Body.Dao(242, SELF, 2, 30));
  }

  @Test
  void s9_6_aHigherDtsnFromTheParentAloneBringsADaoAndIsPassedOn() {
    settle(128);
    hear(2, new Body.Dio(240, 900, 241));
    run(7 * SECOND);
    assertThat(sent("dao")).isEmpty();
    hear(1, new Body.Dio(240, 128, 241));
    run(7 * SECOND);
    assertThat(sent("dao")).hasSize(1);
    assertThat(ownDio().dtsn()).isEqualTo(241);
  }

  @Test
  void s9_7_theRootAnswersByASourceRouteAndMovesWholeBranches() {
    boot(ROOT);
    register(1, ROOT);
    register(2, ROOT);
    register(3, 1);
    register(4, 3);
    assertThat(header(sent("dao-ack").get(3)))
        .isEqualTo(new Header.SourceRouted(ROOT, 64, List.of(1, 3, 4), 0, 2));
    node.takeLog();
    register(3, 2);
    assertThat(node.takeLog()).containsExactly("source route [2, 3]", "source route [2, 3, 4]");
    assertThat(wayTo(4)).containsExactly(2, 3, 4);
  }

  @Test
  void aNodeWhoseParentIsUnknownGetsNoAnswerUntilThatRegisters() {
    boot(ROOT);
    register(4, 3);
    assertThat(sent("dao-ack")).isEmpty();
    assertThat(wayTo(4)).isEmpty();
    assertThat(node.takeLog()).contains("drop no-route");
    register(3, ROOT);
    assertThat(wayTo(4)).containsExactly(3, 4);
  }

  @Test
  void theRootKeepsTheOldParentIfTheNewOneMakesALoop() {
    boot(ROOT);
    register(1, ROOT);
    register(2, 1);
    register(1, 2);
    assertThat(wayTo(2)).containsExactly(1, 2);
  }

  @Test
  void anEntryLapsesAfterThirtyMinutesUnlessItIsAParent() {
    boot(ROOT);
    register(1, ROOT);
    register(2, ROOT);
    run(20 * MINUTE);
    register(3, 1);
    run(11 * MINUTE);
    assertThat(List.of(wayTo(1), wayTo(2), wayTo(3)))
        .containsExactly(List.of(1), List.of(), List.of(1, 3));
    assertThat(node.route(2)).isEmpty();
  }

  @Test
  void aRelayFollowsTheSourceRouteAndCountsDownTheHopLimit() {
    hear(1, new Header.SourceRouted(ROOT, 2, List.of(1, SELF, 9), 1, 2), DATA);
    assertThat(sent)
        .singleElement()
        .satisfies(
            frame -> {
              assertThat(frame.receiver()).isEqualTo(9);
              assertThat(header(frame))
                  .isEqualTo(new Header.SourceRouted(ROOT, 1, List.of(1, SELF, 9), 2, 2));
            });
    hear(1, new Header.SourceRouted(ROOT, 1, List.of(1, SELF, 9), 1, 2), DATA);
    assertThat(node.takeLog()).contains("drop hop-limit");
  }

  @Test
  void s11_2_2_2_aPacketFromALowerRankIsMarkedAndItsSenderTold() {
    settle(512);
    dio(9, 2000);
    hear(9, up(9, 2000, false), DATA);
    assertThat(probes()).isEmpty();
    hear(9, up(9, 600, false), DATA);
    assertThat(probes()).extracting(NodeHarness.Sent::receiver).containsExactly(9);
    assertThat(sent("data"))
        .extracting(Mote::header)
        .containsExactly(
            new Header.HopByHop(9, ROOT, 59, 640, false, false, false),
            new Header.HopByHop(9, ROOT, 59, 640, false, true, false));
  }

  @Test
  void aMarkedPacketTellsItsSendersRank() {
    settle(512);
    hear(1, up(9, 768, true), DATA);
    assertThat(ownDio().rank()).isEqualTo(896);
  }

  @Test
  void s9_8_whenStoringEachNodeKeepsTheRouteAndPassesTheDaoAndItsAnswer() {
    boot(SELF, "mode=storing");
    settle(128);
    hear(9, new Body.Dao(17, 12, Body.Dao.NO_PARENT, 30));
    assertThat(node.route(12).orElseThrow().nextHop()).isEqualTo(9);
    hear(1, new Body.DaoAck(242));
    assertThat(sent)
        .extracting(frame -> frame.receiver() + " " + body(frame))
        .containsExactly("1 " + new Body.Dao(242, 12, -1, 30), "9 " + new Body.DaoAck(17));
    run(30 * MINUTE);
    assertThat(node.route(12)).isEmpty();
  }

  @Test
  void s9_8_aNoPathDaoRemovesOnlyTheRouteThroughItsSender() {
    boot(SELF, "mode=storing");
    settle(128);
    hear(9, new Body.Dao(17, 12, Body.Dao.NO_PARENT, 30));
    hear(8, new Body.Dao(3, 12, Body.Dao.NO_PARENT, 0));
    assertThat(node.route(12)).isPresent();
    hear(9, new Body.Dao(18, 12, Body.Dao.NO_PARENT, 0));
    assertThat(node.route(12)).isEmpty();
    assertThat(sent("dao"))
        .extracting(frame -> ((Body.Dao) body(frame)).minutes())
        .containsExactly(30, 0);
  }

  @Test
  void s9_8_whenStoringTheOldParentIsToldAndTheChildrenAreAskedAgain() {
    boot(SELF, "mode=storing");
    settle(900);
    trusted(2, 128);
    run(7 * SECOND);
    assertThat(sent("dao"))
        .extracting(frame -> List.of(frame.receiver(), ((Body.Dao) body(frame)).minutes()))
        .containsExactly(List.of(1, 0), List.of(2, 30));
    assertThat(body(toAll("dio").get(0))).isEqualTo(new Body.Dio(240, 256, 241));
  }

  @Test
  void whenStoringADaoFromTheParentShowsALoop() {
    boot(SELF, "mode=storing");
    settle(128);
    hear(1, new Body.Dao(17, 1, Body.Dao.NO_PARENT, 30));
    assertThat(parent()).isEqualTo(-1);
    assertThat(node.route(1)).isEmpty();
  }

  @Test
  void s11_2_2_3_aPacketThatCannotGoOnDownReturnsAndRemovesTheRoute() {
    boot(SELF, "mode=storing");
    settle(128);
    hear(1, new Header.HopByHop(ROOT, 12, 60, 128, true, false, false), DATA);
    assertThat(header(sent("data").get(0)))
        .isEqualTo(new Header.HopByHop(ROOT, 12, 59, 256, false, false, true));
    hear(9, new Body.Dao(17, 12, Body.Dao.NO_PARENT, 30));
    hear(9, new Header.HopByHop(ROOT, 12, 60, 384, false, false, true), DATA);
    assertThat(node.route(12)).isEmpty();
  }
}
