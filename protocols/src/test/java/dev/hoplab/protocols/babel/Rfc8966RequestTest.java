package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.babel.Tlv.Ack;
import dev.hoplab.protocols.babel.Tlv.AckRequest;
import dev.hoplab.protocols.babel.Tlv.Ihu;
import dev.hoplab.protocols.babel.Tlv.RouteRequest;
import dev.hoplab.protocols.babel.Tlv.SeqnoRequest;
import dev.hoplab.protocols.babel.Tlv.Update;
import dev.hoplab.protocols.babel.Tlv.WildcardRetraction;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of section 3.8, and what a node does after a reboot. */
class Rfc8966RequestTest extends Rfc8966 {
  private List<Sent> requestsAfter(double seconds) {
    pass(seconds);
    return sent(SeqnoRequest.class);
  }

  private void assertOnlyRequest(int receiver, SeqnoRequest request) {
    assertThat(requestsAfter(1.3))
        .extracting(Sent::receiver, Sent::tlv)
        .containsExactly(tuple(receiver, request));
  }

  @Test
  void s3_8_1_1_aRequestForAnUnknownRouteGetsARetraction() {
    assertThat(advertised(TARGET).metric()).isEqualTo(INFINITY);
  }

  @Test
  void s3_8_1_1_aWildcardRequestGetsAFullUpdateIfNoneHasGoneYet() {
    node = harness();
    pass(4);
    layRoute();
    hear(RIGHT, new RouteRequest(Tlv.ANY));
    pass(1.3);
    assertThat(tlvs(Update.class)).extracting(Update::destination).containsExactly(SELF, TARGET);
  }

  @Test
  void s3_8_1_1_forFortySecondsAfterAFullUpdateAWildcardRequestGetsOnlyAnIhu() {
    boot("hellos-per-update=20");
    pass(33);
    sent();
    hear(RIGHT, new RouteRequest(Tlv.ANY));
    pass(1.3);
    assertThat(sent())
        .map(Sent::tlv)
        .contains(new Ihu(RIGHT, 256, 1200))
        .noneMatch(Update.class::isInstance);
    pass(6);
    hear(RIGHT, new RouteRequest(Tlv.ANY));
    pass(1.3);
    assertThat(updatesFor(SELF)).hasSize(1);
  }

  @Test
  void s3_4_2_anIhuJoinsAUnicastThatIsWaiting() {
    layRoute();
    hear(RIGHT, request(SEQNO + 1, 64), new RouteRequest(Tlv.ANY));
    hear(LEFT, new RouteRequest(Tlv.ANY));
    pass(1.3);
    assertThat(sent(Ihu.class))
        .extracting(Sent::receiver, Sent::tlv)
        .contains(tuple(LEFT, new Ihu(LEFT, 256, 1200)), tuple(ALL, new Ihu(RIGHT, 256, 1200)));
  }

  @ParameterizedTest
  @CsvSource({"77, 10", "77, 9", "78, 50"})
  void s3_8_1_2_aRouteThatIsNewEnoughOrOfAnotherSourceAnswersUrgently(long routerId, int seqno) {
    layRoute();
    hear(RIGHT, new SeqnoRequest(TARGET, routerId, seqno, 64));
    pass(0.2);
    assertThat(updatesFor(TARGET)).containsExactly(update(SEQNO, 756));
    assertThat(requestsAfter(2)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1", "5, 1"})
  void s3_8_1_2_theSourceRaisesItsSeqnoByOneAtMost(int asked, int raised) {
    Update own = advertised(SELF);
    hear(RIGHT, new SeqnoRequest(SELF, own.routerId(), own.seqno() + asked, 1));
    pass(0.2);
    assertThat(updatesFor(SELF)).extracting(Update::seqno).containsExactly(own.seqno() + raised);
  }

  @Test
  void s3_8_1_2_aRequestIsForwardedOnceAndItsAnswerIsUrgent() {
    layRoute();
    hear(RIGHT, request(SEQNO + 1, 64));
    assertOnlyRequest(LEFT, request(SEQNO + 1, 63));
    hear(RIGHT, request(SEQNO + 1, 64));
    assertThat(requestsAfter(1.3)).isEmpty();
    hear(RIGHT, request(SEQNO + 2, 64));
    assertOnlyRequest(LEFT, request(SEQNO + 2, 63));
    hear(LEFT, update(SEQNO + 2, 500));
    pass(0.2);
    assertThat(updatesFor(TARGET)).containsExactly(update(SEQNO + 2, 756));
  }

  @Test
  void s3_8_1_2_aRequestWithoutHopsLeftIsNotForwarded() {
    layRoute();
    hear(RIGHT, request(SEQNO + 1, 1));
    assertThat(requestsAfter(2)).isEmpty();
  }

  @Test
  void s3_8_1_2_aRequestNeverGoesBackButMayTakeAnUnfeasibleRoute() {
    layRoute();
    hear(LEFT, request(SEQNO + 1, 64));
    assertThat(requestsAfter(2)).isEmpty();
    hear(RIGHT, update(SEQNO, 2000));
    hear(LEFT, request(SEQNO + 1, 64));
    assertOnlyRequest(RIGHT, request(SEQNO + 1, 63));
  }

  @Test
  void s3_8_2_1_aRetractionAsksForRoutesAndOnlyAnUnfeasibleAnswerForASeqno() {
    layRoute();
    hear(RIGHT, update(SEQNO, 2000));
    hear(LEFT, update(SEQNO, INFINITY));
    pass(10);
    assertThat(sent())
        .map(Sent::tlv)
        .containsOnlyOnce(new RouteRequest(TARGET))
        .noneMatch(SeqnoRequest.class::isInstance);
    hear(RIGHT, update(SEQNO, 2000));
    assertOnlyRequest(RIGHT, request(SEQNO + 1, 255));
  }

  @Test
  void s3_8_2_1_aRouteThatIsLostWithoutAnotherIsAskedOfAllOnce() {
    layRoute();
    hear(LEFT, new WildcardRetraction());
    assertOnlyRequest(ALL, request(SEQNO + 1, 255));
    assertThat(requestsAfter(60)).isEmpty();
  }

  @Test
  void s3_8_2_1_aLostRouteThatWasAllButUnusableIsNotAskedFor() {
    hear(LEFT, update(SEQNO, INFINITY / 2));
    pass(1);
    hear(LEFT, new WildcardRetraction());
    assertThat(requestsAfter(20)).isEmpty();
  }

  @Test
  void s3_8_2_1_aStarvingNodeAsksForANewSeqnoAndRepeatsThreeTimes() {
    layRoute();
    hear(RIGHT, update(SEQNO, 2000));
    hear(LEFT, new WildcardRetraction());
    assertOnlyRequest(RIGHT, request(SEQNO + 1, 255));
    assertThat(requestsAfter(60))
        .hasSize(3)
        .allMatch(each -> each.receiver() == ALL && each.tlv().equals(request(SEQNO + 1, 255)));
  }

  @Test
  void s3_8_2_1_aFeasibleRouteEndsTheRepeats() {
    layRoute();
    hear(RIGHT, update(SEQNO, 2000));
    hear(LEFT, new WildcardRetraction());
    assertThat(requestsAfter(1.3)).hasSize(1);
    hear(RIGHT, update(SEQNO + 1, 2000));
    assertThat(requestsAfter(60)).isEmpty();
    assertThat(nextHop()).isEqualTo(RIGHT);
  }

  @Test
  void s3_8_2_2_anUnfeasibleRouteIsAskedAfterIfItIsMuchBetter() {
    layRoute();
    hear(LEFT, update(SEQNO, 2000));
    hear(RIGHT, update(SEQNO, 1489));
    assertThat(requestsAfter(2)).isEmpty();
    hear(RIGHT, update(SEQNO, 1488));
    assertOnlyRequest(RIGHT, request(SEQNO + 1, 255));
  }

  @Test
  void s3_8_2_3_aRouteAboutToExpireIsAskedFor() {
    layRoute();
    pass(82);
    assertThat(sent(RouteRequest.class)).isEmpty();
    pass(13);
    assertThat(sent(RouteRequest.class))
        .extracting(Sent::receiver, Sent::tlv)
        .containsOnly(tuple(LEFT, new RouteRequest(TARGET)));
  }

  @Test
  void theSeqnoSurvivesAReboot() {
    int before = advertised(SELF).seqno();
    node.reboot();
    assertThat(advertised(SELF).seqno()).isEqualTo(Sequence16.next(before));
  }

  @Test
  void withoutSafeRestartARebootLosesTheSeqno() {
    boot("safe-restart=false");
    int before = advertised(SELF).seqno();
    node.reboot();
    assertThat(Math.abs(Sequence16.lead(advertised(SELF).seqno(), before))).isGreaterThan(1);
  }

  @Test
  void withoutSafeRestartANeighbourThatRebootedIsFollowedWhateverItsSeqno() {
    boot("safe-restart=false");
    layRoute();
    hear(LEFT, new WildcardRetraction());
    assertThat(nextHop()).isEqualTo(-1);
    hear(LEFT, update(SEQNO - 5, 500));
    assertThat(nextHop()).isEqualTo(LEFT);
  }

  /** Returns the opaque value of the retraction that both neighbours must acknowledge. */
  private int rebootAndHearARoute() {
    node.reboot();
    pass(9);
    hear(LEFT, update(SEQNO, 500));
    List<Sent> sent = sent();
    assertThat(sent).noneMatch(each -> each.tlv() instanceof Ihu);
    List<Sent> requests = sent.stream().filter(each -> each.tlv() instanceof AckRequest).toList();
    assertThat(requests).extracting(Sent::receiver).containsOnly(LEFT, RIGHT);
    return ((AckRequest) requests.get(0).tlv()).opaque();
  }

  @Test
  void afterARebootNoRouteIsSelectedUntilAllFormerNeighboursHaveAcknowledged() {
    int opaque = rebootAndHearARoute();
    hear(LEFT, new Ack(opaque));
    hear(RIGHT, new Ack(Sequence16.next(opaque)));
    assertThat(nextHop()).isEqualTo(-1);
    hear(RIGHT, new Ack(opaque));
    assertThat(nextHop()).isEqualTo(LEFT);
  }

  @Test
  void aFormerNeighbourThatNeverAnswersIsAwaitedUntilItsRoutesHaveExpired() {
    hear(LEFT, new Ack(rebootAndHearARoute()));
    pass(100);
    hear(LEFT, update(SEQNO, 500));
    assertThat(nextHop()).isEqualTo(-1);
    pass(6);
    assertThat(nextHop()).isEqualTo(LEFT);
  }

  @Test
  void aNeighbourThatLeftLongAgoIsNotAwaited() {
    talking.remove(Integer.valueOf(RIGHT));
    pass(220);
    sent();
    node.reboot();
    pass(9);
    hear(LEFT, new Ack(tlvs(AckRequest.class).get(0).opaque()), update(SEQNO, 500));
    assertThat(nextHop()).isEqualTo(LEFT);
  }

  @Test
  void withoutSafeRestartARouteIsSelectedAtOnce() {
    boot("safe-restart=false");
    node.reboot();
    pass(4);
    hear(LEFT, update(SEQNO, 500));
    assertThat(nextHop()).isEqualTo(LEFT);
  }
}
