package dev.hoplab.protocols.aodv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hoplab.Time;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocols.aodv.AodvMessage.Data;
import dev.hoplab.protocols.aodv.AodvMessage.Hello;
import dev.hoplab.protocols.aodv.AodvMessage.Reply;
import dev.hoplab.protocols.aodv.AodvMessage.ReplyAck;
import dev.hoplab.protocols.aodv.AodvMessage.Request;
import dev.hoplab.protocols.aodv.AodvMessage.RouteError;
import dev.hoplab.testkit.NodeHarness;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of sections 6.8 to 6.13. */
class Rfc3561UpkeepTest extends Rfc3561 {
  @Test
  void s6_8_aReplyThatAsksIsAcknowledged() {
    node.receive(DOWNSTREAM, new Reply(30, true, 1, TARGET, 7, SELF, 6000));
    assertThat(only(DOWNSTREAM, ReplyAck.class)).isNotNull();
  }

  /** Section 10: NET_TRAVERSAL_TIME for each ring and each retry. */
  @ParameterizedTest
  @CsvSource({
    "rreq-retries=2, 16800",
    "rreq-retries=0, 11200",
    "hello=true, 14000",
    "ttl-increment=1, 25200",
    "ttl-start=9, 8400",
    "ttl-start=35, 5600",
    "net-diameter=5, 1600"
  })
  void s6_8_aFailedReplyBlacklistsTheNeighbourForAWholeSearch(String setting, long millis) {
    node = boot(setting);
    node.receive(UPSTREAM, request(1, SELF, 0));
    node.fail(sent().get(0));
    pass(millis - 1);
    node.receive(UPSTREAM, request(2, SELF, 0));
    assertThat(sent()).isEmpty();
    pass(1);
    node.receive(UPSTREAM, request(3, SELF, 0));
    assertThat(sent()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void s6_8_aMissingAckBlacklistsToo(boolean acknowledged) {
    node = boot("rrep-ack=true");
    node.receive(UPSTREAM, request(1, SELF, 0));
    assertThat(only(UPSTREAM, Reply.class).wantsAck()).isTrue();
    if (acknowledged) {
      node.receive(UPSTREAM, new ReplyAck());
    }
    pass(50);
    node.receive(UPSTREAM, request(2, SELF, 0));
    assertThat(sent()).hasSize(acknowledged ? 1 : 0);
  }

  @Test
  void s6_9_helloGoesOutOnlyOnAnActiveRouteAndAfterASecondWithoutBroadcast() {
    node = boot("hello=true");
    layRoute();
    pass(400);
    node.receive(UPSTREAM, data());
    pass(20_000);
    assertThat(sent())
        .filteredOn(frame -> frame.message() instanceof Hello)
        .extracting(frame -> frame.time() / Time.MILLISECOND, NodeHarness.Sent::message)
        .containsExactly(
            tuple(1000L, new Hello(SELF, 1, 2000)),
            tuple(2000L, new Hello(SELF, 1, 2000)),
            tuple(3000L, new Hello(SELF, 1, 2000)));
  }

  @Test
  void s6_9_aHelloGivesARouteWithItsSendersNumber() {
    node.receive(DOWNSTREAM, new Hello(DOWNSTREAM, 9, 2000));
    node.receive(UPSTREAM, request(1, DOWNSTREAM, 0));
    assertThat(only(UPSTREAM, Reply.class))
        .extracting(Reply::destinationSequence, Reply::hops)
        .containsExactly(9, 1);
  }

  @Test
  void s6_9_aHelloMakesARouteAgainAfterALapseAndKeepsIt() {
    node.receive(DOWNSTREAM, new Hello(DOWNSTREAM, 9, 2000));
    pass(5000);
    assertThat(node.route(DOWNSTREAM)).isEmpty();
    for (int second = 0; second < 5; second++) {
      node.receive(DOWNSTREAM, new Hello(DOWNSTREAM, 9, 2000));
      pass(1999);
      assertThat(node.route(DOWNSTREAM)).isPresent();
    }
    pass(1);
    assertThat(node.route(DOWNSTREAM)).isEmpty();
  }

  @Test
  void s6_9_aHelloAfterABreakEndsASearchButItsOldNumberIsNotPassedOn() {
    node.receive(DOWNSTREAM, new Hello(DOWNSTREAM, 9, 2000));
    node.send(DOWNSTREAM, 8);
    node.fail(sent().get(0));
    node.send(DOWNSTREAM, 8);
    sent();
    node.receive(DOWNSTREAM, new Hello(DOWNSTREAM, 9, 2000));
    assertThat(only(DOWNSTREAM, Data.class)).isNotNull();
    node.receive(UPSTREAM, request(1, DOWNSTREAM, 0));
    assertThat(only(ALL, Request.class).destinationSequence()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({
    "hello=auto, 1",
    "hello=true, 2",
    "link-feedback=false, 2",
    "link-feedback=false hello=false, 1",
    "hello=true ttl-start=1, 1"
  })
  void s10_withHelloTheFirstRingHasTwoHops(String settings, int ttl) {
    node = boot(settings.split(" "));
    assertThat(askForTarget().ttl()).isEqualTo(ttl);
  }

  @ParameterizedTest
  @CsvSource({
    "hello=true, 3000",
    "hello=true hello-interval=5s, 15000",
    "hello=true allowed-hello-loss=4, 5000",
    "hello=false hello-interval=5s, 3000",
    "hello=true hello-interval=5s active-route-timeout=3s, 3000"
  })
  void s10_anUnusedRouteOutlastsTheAllowedHelloLoss(String settings, int millis) {
    node = boot(settings.split(" "));
    node.receive(UPSTREAM, request(1, SELF, 0));
    assertThat(only(UPSTREAM, Reply.class).lifetimeMillis()).isEqualTo(2 * millis);
  }

  @Test
  void s6_10_withoutFeedbackANextHopThatNeverSendsHelloIsLost() {
    node = boot("link-feedback=false");
    layRoute();
    node.receive(UPSTREAM, data());
    pass(1999);
    assertThat(node.route(TARGET)).isPresent();
    pass(1);
    assertThat(node.route(TARGET)).isEmpty();
  }

  @Test
  void s6_9_aNeighbourThatSentHelloAndFallsSilentIsLost() {
    node = boot("hello=true");
    layRoute();
    node.receive(DOWNSTREAM, new Hello(DOWNSTREAM, 9, 2000));
    pass(2000);
    assertThat(only(UPSTREAM, RouteError.class)).isEqualTo(error(false, DOWNSTREAM, 10, TARGET, 8));
  }

  @Test
  void s6_10_anyFrameShowsThatANeighbourIsThere() {
    node = boot("hello=true");
    layRoute();
    node.receive(DOWNSTREAM, new Hello(DOWNSTREAM, 9, 2000));
    pass(1500);
    node.receive(DOWNSTREAM, new ReplyAck());
    pass(1500);
    assertThat(node.route(TARGET)).isPresent();
  }

  @Test
  void s6_10_aFullQueueIsNoBrokenLink() {
    layRoute();
    node.protocol().failed(DOWNSTREAM, data(), Failure.QUEUE_FULL);
    assertThat(node.route(TARGET)).isPresent();
  }

  @Test
  void s6_11_aBreakRaisesTheNumbersAndTellsTheOnePrecursor() {
    layRoute();
    breakDownstreamLink();
    assertThat(only(UPSTREAM, RouteError.class)).isEqualTo(error(false, DOWNSTREAM, 0, TARGET, 8));
    assertThat(node.route(TARGET)).isEmpty();
  }

  @Test
  void s6_11_severalPrecursorsAreToldByBroadcast() {
    layRoute();
    node.receive(OTHER, new Request(5, false, false, 0, 1, TARGET, 0, OTHER, 3));
    breakDownstreamLink();
    assertThat(only(ALL, RouteError.class).destinations())
        .contains(new AodvMessage.Unreachable(TARGET, 8));
  }

  @Test
  void s6_11_withoutPrecursorsNobodyIsTold() {
    node.receive(DOWNSTREAM, new Reply(30, false, 1, TARGET, 7, SELF, 6000));
    node.send(TARGET, 8);
    node.fail(sent().get(0));
    assertThat(sent()).isEmpty();
  }

  @Test
  void s6_11_dataWithoutARouteDrawsAnErrorButAtMostTenASecond() {
    IntStream.range(0, 15).forEach(i -> node.receive(UPSTREAM, data()));
    assertThat(sent())
        .hasSize(10)
        .containsOnly(new NodeHarness.Sent(0, UPSTREAM, error(false, TARGET, 0)));
  }

  @Test
  void s6_11_anErrorCountsOnlyFromTheNextHopAndWithANewerNumber() {
    layRoute();
    node.receive(OTHER, error(false, TARGET, 9));
    node.receive(DOWNSTREAM, error(false, TARGET, 7));
    assertThat(node.route(TARGET)).isPresent();
    node.receive(DOWNSTREAM, error(false, TARGET, 9));
    assertThat(only(UPSTREAM, RouteError.class)).isEqualTo(error(false, TARGET, 9));
    assertThat(node.route(TARGET)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"14999, 8", "15000, 0"})
  void s6_11_anInvalidEntryIsKeptForDeletePeriod(long millis, int remembered) {
    layRoute();
    breakDownstreamLink();
    pass(millis);
    assertThat(askForTarget().destinationSequence()).isEqualTo(remembered);
  }

  @Test
  void s6_11_dataForAnInvalidEntryKeepsItLonger() {
    layRoute();
    breakDownstreamLink();
    pass(10_000);
    node.receive(UPSTREAM, data());
    pass(10_000);
    assertThat(askForTarget().destinationSequence()).isEqualTo(8);
  }

  private Request beginRepair() {
    node = boot("local-repair=true");
    layRoute();
    breakDownstreamLink();
    List<NodeHarness.Sent> frames = sent();
    assertThat(frames.get(0).message()).isEqualTo(error(false, DOWNSTREAM, 0));
    return (Request) frames.get(1).message();
  }

  @Test
  void s6_12_aRepairAsksNearbyForANewerNumberAndKeepsTheData() {
    assertThat(beginRepair())
        .extracting(Request::ttl, Request::destinationSequence)
        .containsExactly(4, 8);
    node.receive(OTHER, new Reply(30, false, 1, TARGET, 8, SELF, 6000));
    assertThat(only(OTHER, Data.class).packet()).isEqualTo(data().packet());
  }

  @Test
  void s6_12_aLongerRouteIsAnnouncedWithTheNoDeleteFlag() {
    beginRepair();
    node.receive(OTHER, new Reply(30, false, 3, TARGET, 8, SELF, 6000));
    assertThat(sent())
        .last()
        .extracting(NodeHarness.Sent::message)
        .isEqualTo(error(true, TARGET, 8));
  }

  @Test
  void s6_12_anErrorWithTheNoDeleteFlagIsOnlyPassedOn() {
    layRoute();
    node.receive(DOWNSTREAM, error(true, TARGET, 8));
    assertThat(only(UPSTREAM, RouteError.class).noDelete()).isTrue();
    assertThat(node.route(TARGET)).isPresent();
  }

  @Test
  void s6_12_aRepairThatFailsEndsInAnError() {
    beginRepair();
    pass(480);
    assertThat(only(UPSTREAM, RouteError.class)).isEqualTo(error(false, TARGET, 8));
    assertThat(node.takeLog()).contains("drop repair-failed");
  }

  @Test
  void s6_12_aFarDestinationIsNotRepaired() {
    node = boot("local-repair=true");
    node.receive(DOWNSTREAM, reply(7, 10));
    breakDownstreamLink();
    assertThat(only(UPSTREAM, RouteError.class)).isEqualTo(error(false, TARGET, 8));
  }

  @Test
  void s6_13_afterARebootItLearnsOnlyNeighboursAndSendsNothingForDeletePeriod() {
    node.reboot();
    node.receive(UPSTREAM, request(1, TARGET, 0));
    node.receive(UPSTREAM, request(2, SELF, 40));
    node.send(TARGET, 8);
    assertThat(node.route(UPSTREAM)).isPresent();
    assertThat(node.route(ORIGIN)).isEmpty();
    pass(14_999);
    assertThat(sent()).isEmpty();
    pass(1);
    assertThat(only(ALL, Request.class).originatorSequence()).isEqualTo(41);
  }

  @Test
  void s6_13_dataDuringTheWaitDrawsAnErrorAndRestartsIt() {
    node.reboot();
    pass(10_000);
    node.receive(UPSTREAM, data());
    assertThat(only(ALL, RouteError.class)).isEqualTo(error(false, TARGET, 0));
    pass(14_000);
    node.receive(UPSTREAM, request(1, TARGET, 0));
    assertThat(sent()).isEmpty();
  }

  @Test
  void s6_13_anErrorWithoutANumberFromTheNextHopBreaksTheRoute() {
    layRoute();
    node.receive(DOWNSTREAM, error(false, TARGET, 0));
    assertThat(only(UPSTREAM, RouteError.class)).isEqualTo(error(false, TARGET, 8));
  }

  /** Else the destination's own requests would soon seem stale here. */
  @Test
  void aNumberThatNoRouteHasHadIsNotRaisedAgain() {
    node.receive(TARGET, reply(7, 0));
    for (int lapses = 0; lapses < 3; lapses++) {
      pass(7000);
      node.receive(TARGET, new Request(1, false, false, 1, lapses + 1, 40, 0, OTHER, 20 + lapses));
    }
    pass(7000);
    assertThat(askForTarget().destinationSequence()).isEqualTo(8);
  }
}
