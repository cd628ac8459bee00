package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocols.babel.BabelMessage.Control;
import dev.hoplab.protocols.babel.BabelMessage.Data;
import dev.hoplab.protocols.babel.Tlv.Hello;
import dev.hoplab.protocols.babel.Tlv.Ihu;
import dev.hoplab.protocols.babel.Tlv.Update;
import dev.hoplab.protocols.babel.Tlv.WildcardRetraction;
import dev.hoplab.testkit.NodeHarness;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of sections 3.5 to 3.7, and of appendix A.3. */
class Rfc8966RouteTest extends Rfc8966 {
  @ParameterizedTest
  @CsvSource({"10, 755, 2", "10, 756, -1", "11, 5000, 2", "9, 0, -1"})
  void s3_5_1_aRouteMustBeatTheFeasibilityDistance(int seqno, int metric, int expected) {
    layRoute();
    hear(RIGHT, update(seqno, metric));
    hear(LEFT, update(SEQNO, INFINITY));
    assertThat(nextHop()).isEqualTo(expected);
  }

  @Test
  void s3_5_1_eachRouterIdHasItsOwnFeasibilityDistance() {
    layRoute();
    hear(LEFT, update(SEQNO, INFINITY));
    hear(RIGHT, new Update(TARGET, TARGET_ID + 1, 1, 5000, 1600));
    assertThat(nextHop()).isEqualTo(RIGHT);
  }

  @Test
  void s3_5_2_theMetricAddsTheLinkCostAndStopsAtInfinity() {
    layRoute();
    assertThat(advertised(TARGET)).isEqualTo(update(SEQNO, 756));
    hear(LEFT, update(SEQNO + 1, INFINITY - 100));
    assertThat(nextHop()).isEqualTo(-1);
  }

  @Test
  void s3_5_3_aRetractionOfAnUnknownRouteAndARouteToItselfAreIgnored() {
    hear(LEFT, update(SEQNO, INFINITY), new Update(SELF, 5, SEQNO, 100, 1600));
    pass(6);
    assertThat(tlvs(Update.class)).isEmpty();
    assertThat(node.route(SELF)).isEmpty();
  }

  @Test
  void s3_5_3_anUnfeasibleUpdateFromTheNextHopKeepsTheRoute() {
    layRoute();
    hear(LEFT, update(SEQNO, 2000));
    assertThat(nextHop()).isEqualTo(LEFT);
    assertThat(advertised(TARGET).metric()).isEqualTo(2256);
  }

  @Test
  void s3_5_3_anUnfeasibleUpdateWithAnotherRouterIdUnselectsTheRoute() {
    layRoute();
    hear(LEFT, new Update(TARGET, TARGET_ID + 1, 1, 500, 1600));
    assertThat(nextHop()).isEqualTo(LEFT);
    hear(LEFT, update(SEQNO, 2000));
    assertThat(nextHop()).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 1600})
  void s3_5_3_aRouteExpiresAfterSixOfItsOwnIntervals(int interval) {
    hear(LEFT, new Update(TARGET, TARGET_ID, SEQNO, 500, interval));
    pass(interval * 0.06 - 1);
    assertThat(nextHop()).isEqualTo(LEFT);
    pass(11);
    assertThat(nextHop()).isEqualTo(-1);
  }

  @Test
  void s3_5_4_aRetractedRouteIsHeldAndAdvertisedAsSuchUntilItExpires() {
    layRoute();
    hear(LEFT, update(SEQNO, INFINITY));
    pass(20);
    sent();
    pass(40);
    assertThat(updatesFor(TARGET)).isNotEmpty().containsOnly(update(SEQNO, INFINITY));
    pass(50);
    sent();
    pass(40);
    assertThat(updatesFor(TARGET)).isEmpty();
  }

  @Test
  void aWildcardRetractionVoidsAllRoutesOfItsSender() {
    layRoute();
    hear(RIGHT, new WildcardRetraction());
    assertThat(nextHop()).isEqualTo(LEFT);
    hear(LEFT, new WildcardRetraction());
    assertThat(nextHop()).isEqualTo(-1);
    hear(LEFT, update(SEQNO, 2000));
    assertThat(nextHop()).isEqualTo(-1);
  }

  @Test
  void s3_6_aNewerSeqnoIsNoReasonToSwitch() {
    boot("smoothing-half-life=0s");
    layRoute();
    hear(RIGHT, update(SEQNO + 1, 500));
    assertThat(nextHop()).isEqualTo(LEFT);
    hear(RIGHT, update(SEQNO + 1, 499));
    assertThat(nextHop()).isEqualTo(RIGHT);
  }

  @Test
  void s3_6_aBetterRouteIsTakenOnlyOnceItHasBeenBetterForAWhile() {
    layRoute();
    hear(RIGHT, update(SEQNO, 700));
    pass(70);
    hear(RIGHT, update(SEQNO, 400));
    pass(4);
    hear(RIGHT, update(SEQNO, 400));
    assertThat(nextHop()).isEqualTo(LEFT);
    pass(4);
    hear(RIGHT, update(SEQNO, 400));
    assertThat(nextHop()).isEqualTo(RIGHT);
  }

  @Test
  void s3_6_theReplacementIsTheRouteThatWasBestOfLate() {
    int newcomer = 9;
    talking.add(newcomer);
    layRoute();
    hear(RIGHT, update(SEQNO, 700));
    pass(70);
    hear(newcomer, update(SEQNO, 600));
    hear(LEFT, update(SEQNO, INFINITY));
    assertThat(nextHop()).isEqualTo(RIGHT);
  }

  @Test
  void s3_6_aRouteIsNeitherSelectedNorAnnouncedUntilItsLinkWorks() {
    int stranger = 9;
    hear(stranger, new Hello(false, 1, 400), update(SEQNO, 500));
    pass(0.2);
    assertThat(updatesFor(TARGET)).isEmpty();
    assertThat(nextHop()).isEqualTo(-1);
    hear(stranger, new Ihu(SELF, 256, 1200));
    assertThat(nextHop()).isEqualTo(stranger);
  }

  @Test
  void s3_6_aLinkThatFailsGivesWayAtOnce() {
    layRoute();
    hear(RIGHT, update(SEQNO, 700));
    hear(LEFT, new Ihu(SELF, INFINITY, 1200));
    assertThat(nextHop()).isEqualTo(RIGHT);
  }

  @Test
  void s3_7_1_everyRouteIsAdvertisedEverySixteenSecondsWithoutSplitHorizon() {
    layRoute();
    for (int round = 0; round < 20; round++) {
      hear(LEFT, update(SEQNO, 500));
      pass(16);
    }
    List<Sent> updates = sent(Update.class);
    assertThat(updates).allMatch(each -> each.receiver() == ALL);
    assertThat(updates)
        .filteredOn(each -> each.tlv().equals(update(SEQNO, 756)))
        .hasSizeBetween(18, 22)
        .hasSize(updates.size() / 2);
  }

  @Test
  void s3_7_2_aNewRouteIsUrgent() {
    hear(LEFT, update(SEQNO, 500));
    pass(0.2);
    assertThat(updatesFor(TARGET)).containsExactly(update(SEQNO, 756));
  }

  @ParameterizedTest
  @CsvSource({"77, 65535", "78, 500"})
  void s3_7_2_aRetractionOrANewRouterIdIsUrgentAndSentFourTimes(long routerId, int metric) {
    layRoute();
    hear(LEFT, new Update(TARGET, routerId, SEQNO, metric, 1600));
    pass(0.2);
    assertThat(updatesFor(TARGET)).hasSize(1);
    pass(9);
    assertThat(updatesFor(TARGET))
        .hasSize(3)
        .containsOnly(new Update(TARGET, routerId, SEQNO, Math.min(INFINITY, metric + 256), 1600));
  }

  @ParameterizedTest
  @CsvSource({"10, 883, 0", "10, 884, 1", "10, 0, 0", "11, 500, 0"})
  void s3_7_2_onlyASignificantChangeTriggersAnUpdate(int seqno, int metric, int updates) {
    layRoute();
    hear(LEFT, update(seqno, metric));
    pass(6);
    assertThat(updatesFor(TARGET)).hasSize(updates);
  }

  @Test
  void s3_7_3_theFeasibilityDistanceIsTheBestEverSentAndIsForgottenInTime() {
    layRoute();
    hear(LEFT, update(SEQNO, 2000));
    pass(1);
    hear(LEFT, update(SEQNO, INFINITY));
    assertAWorseRouteIsRefusedForOneSourceLifetime();
  }

  @Test
  void s3_7_3_theFeasibilityDistanceOutlivesAFullQueue() {
    layRoute();
    hear(LEFT, update(SEQNO, INFINITY));
    pass(150);
    babel().failed(ALL, Control.of(List.of()), Failure.QUEUE_FULL);
    assertAWorseRouteIsRefusedForOneSourceLifetime();
  }

  private void assertAWorseRouteIsRefusedForOneSourceLifetime() {
    pass(190);
    hear(RIGHT, update(SEQNO, 1000));
    assertThat(nextHop()).isEqualTo(-1);
    pass(25);
    hear(RIGHT, update(SEQNO, 1000));
    assertThat(nextHop()).isEqualTo(RIGHT);
  }

  @Test
  void dataFollowsTheSelectedRouteUntilItsHopLimit() {
    Packet packet = node.send(TARGET, 8);
    layRoute();
    node.receive(RIGHT, new Data(1, packet));
    node.receive(RIGHT, new Data(2, packet));
    node.receive(RIGHT, new Data(1, new Packet(2, TARGET, SELF, 8)));
    assertThat(node.takeLog()).containsExactly("drop no-route", "drop hop-limit", "deliver");
    assertThat(node.takeSent())
        .containsExactly(new NodeHarness.Sent(node.now(), LEFT, new Data(1, packet)));
  }
}
