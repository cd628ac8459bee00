package dev.hoplab.protocols.olsr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of olsrd's lq_plugin_default_ff.c. */
class OlsrdEstimateTest {
  private final LinkEstimator link = new LinkEstimator(2 * Time.SECOND, 0);
  private long now;
  private int sequence = 65_500;

  /** In each slot a HELLO arrives whose packet's number has risen by {@code step}. */
  private void slots(int count, int step) {
    for (int i = 0; i < count; i++) {
      sequence = (sequence + step) & 0xffff;
      link.packetArrived(sequence, now);
      link.helloArrived(2 * Time.SECOND, now);
      silence(1);
    }
  }

  private void silence(int count) {
    for (int i = 0; i < count; i++) {
      now += Time.SECOND;
      link.endSlot(Time.SECOND, now);
      link.publish();
    }
  }

  private int lq() {
    return QualityPair.lq(link.published());
  }

  @Test
  void aNewLinkStartsWithFifteenLossesAndIsPerfectOnceTheWindowHasTurned() {
    slots(1, 1);
    assertThat(lq()).isEqualTo(255 / 16);
    slots(14, 1);
    assertThat(lq()).isEqualTo(255 * 15 / 30);
    slots(17, 1);
    assertThat(lq()).isEqualTo(255 * 32 / 35).isLessThan(255);
    slots(1, 1);
    assertThat(lq()).isEqualTo(255);
  }

  @ParameterizedTest
  @CsvSource({"1, 255", "2, 127", "4, 63", "256, 0", "257, 255", "-1, 255"})
  void aGapCountsAsLossesUnlessItIsSoWideThatTheSenderHasRebooted(int step, int expected) {
    slots(40, step);
    assertThat(lq()).isEqualTo(expected);
  }

  @Test
  void aPacketThatComesTwiceCountsOnce() {
    for (int i = 0; i < 40; i++) {
      link.packetArrived(sequence, now);
      slots(1, 2);
    }
    assertThat(lq()).isEqualTo(127);
  }

  @Test
  void lossesAreForgottenAfterThirtyTwoSlots() {
    slots(40, 1);
    slots(1, 33);
    slots(31, 1);
    assertThat(lq()).isEqualTo(127);
    slots(1, 1);
    assertThat(lq()).isEqualTo(255);
  }

  @Test
  void silenceLowersTheQualityFromTheSecondMissedHelloUntilAnyPacketComes() {
    slots(40, 1);
    silence(3);
    assertThat(lq()).isEqualTo(255);
    silence(1);
    assertThat(lq()).as("28 packets times 28/32 are 24").isEqualTo(255 * 24 / 28);
    link.packetArrived(sequence + 1, now);
    silence(1);
    assertThat(lq()).isEqualTo(255);
    silence(40);
    assertThat(lq()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "200, 220, false",
    "200, 221, true",
    "200, 180, false",
    "200, 179, true",
    "254, 255, true",
    "255, 255, false"
  })
  void aChangeIsNewsIfItExceedsATenthOrReachesPerfection(int before, int after, boolean news) {
    link.setNlq(before);
    link.publish();
    link.setNlq(after);
    assertThat(link.hasNews()).isEqualTo(news);
  }

  @Test
  void aPerfectLinkKeepsASmallChangeToItself() {
    link.setNlq(255);
    slots(40, 1);
    link.setNlq(240);
    link.publish();
    assertThat(QualityPair.text(link.published())).isEqualTo("255/255");
  }

  @ParameterizedTest
  @CsvSource({
    "255, 255, 1024",
    "255, 51, 5120",
    "85, 85, 9216",
    "25, 25, 106536",
    "24, 255, 4194304",
    "255, 24, 4194304"
  })
  void theCostIsTheEtxAndALinkBelowATenthIsBroken(int lq, int nlq, int cost) {
    assertThat(QualityPair.cost(QualityPair.of(lq, nlq))).isEqualTo(cost);
  }
}
