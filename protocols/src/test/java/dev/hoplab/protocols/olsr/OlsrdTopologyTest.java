package dev.hoplab.protocols.olsr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.emulation.Route;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of olsrd's tc_set.c and olsr_spf.c, and what its TCs say. */
class OlsrdTopologyTest extends Olsrd {
  private static final int FAR = 50;
  private static final int OTHER = 60;

  /** LEFT leads to FAR, whose TC has these numbers. Its link to OTHER is broken. */
  private void chain(int sequence, int ansn) {
    perfectNeighbours(LEFT);
    advertise(LEFT, IntList.of(SELF, FAR));
    advertise(OTHER, IntList.of(FAR));
    LqTc tc = numbered(FAR, sequence, ansn, LEFT, OTHER);
    tc.qualities().set(1, 0);
    hear(LEFT, tc);
    talk(2);
  }

  private boolean isTaken(int sequence, int ansn) {
    hear(LEFT, numbered(FAR, sequence, ansn, LEFT, OTHER));
    talk(2);
    return nextHop(OTHER) == LEFT;
  }

  @Test
  void aTcListsEverySymmetricLinkThatIsNotBrokenAndHoldsFor288Seconds() {
    voice(RIGHT, IntList.of(), QualityPair.of(24, 255));
    voice(THIRD, IntList.of(), QualityPair.of(25, 255));
    voices.put(4, lqHello(4, 3, List.of(lost(SELF))));
    perfectNeighbours(LEFT);
    assertThat(ownTcs(100))
        .hasSizeBetween(20, 26)
        .allMatch(tc -> tc.toString().endsWith("[1 255/255, 3 255/25]"))
        .allMatch(tc -> tc.validity() == 288 * Time.SECOND);
  }

  @Test
  void theAnsnRisesWhenAQualityChanges() {
    perfectNeighbours(LEFT);
    talk(10);
    int before = ownTcs(10).get(0).ansn();
    voice(LEFT, IntList.of(), QualityPair.of(100, 255));
    assertThat(ownTcs(30)).last().extracting(LqTc::ansn).isEqualTo(before + 1);
  }

  @Test
  void emptyTcsFollowTheLastLinkForThreeHoldTimes() {
    assertThat(ownTcs(30)).isEmpty();
    perfectNeighbours(LEFT);
    voices.clear();
    talk(850);
    assertThat(ownTcs(10)).isNotEmpty().allMatch(tc -> tc.advertised().isEmpty());
    talk(40);
    assertThat(ownTcs(30)).isEmpty();
  }

  @Test
  void theFishEyeBeginsAfterThirtyTwoTurns() {
    voice(LEFT, IntList.of());
    List<Integer> ttls = ownTcs(250).stream().map(LqTc::ttl).toList();
    int first = ttls.indexOf(2);
    assertThat(first).as("the first turn may have nothing to list").isBetween(31, 32);
    assertThat(ttls.subList(0, first)).containsOnly(255);
    assertThat(ttls.subList(first, first + 10)).containsExactly(2, 8, 2, 16, 2, 8, 2, 255, 2, 8);
  }

  @ParameterizedTest
  @CsvSource({"fish-eye=false, 250", "tc-interval=200s, 8000"})
  void withoutTheFishEyeEveryTcGoesToAll(String pair, int seconds) {
    bootEtx(pair);
    voice(LEFT, IntList.of());
    assertThat(ownTcs(seconds)).hasSizeGreaterThan(36).allMatch(tc -> tc.ttl() == 255);
  }

  @Test
  void aTcThatDoesNotFitIsSplitAtBorders() {
    bootEtx("mtu=64");
    perfectNeighbours(1, 2, 3, 4, 5);
    assertThat(ownTcs(10))
        .map(tc -> tc.lowerBorder() + " " + tc.advertised() + " " + tc.upperBorder())
        .as("10.0.0.3 and .4 first differ in the third bit, and .5 and .6 in the second")
        .containsSequence("255 [1, 2] 3", "3 [3, 4] 2", "2 [5] 255");
  }

  @Test
  void aPartReplacesTheLinksWithinItsBordersAlone() {
    chain(1, 1);
    IntStream.rangeClosed(6, 15).forEach(each -> advertise(each, IntList.of(FAR)));
    hear(LEFT, numbered(FAR, 2, 2, LEFT, 6, 7, 8, 9, 10, 11, 15));
    hear(LEFT, numbered(FAR, 3, 2, LEFT, 6, 7, 8, 9, 10, 11, 15));
    hear(LEFT, new LqTc(LONG, FAR, 9, 1, 4, 3, 4, 3, IntList.of(8), IntList.of(PERFECT)));
    talk(2);
    assertThat(IntStream.rangeClosed(6, 15).filter(each -> nextHop(each) == LEFT))
        .as("the part is complete from 10.0.0.8 to 10.0.0.11")
        .containsExactly(6, 8, 11, 15);
  }

  @Test
  void aNewLinkIsUsedFromTheSecondTcThatListsIt() {
    chain(1, 1);
    hear(LEFT, numbered(FAR, 2, 2, LEFT));
    assertThat(List.of(isTaken(3, 3), isTaken(4, 3))).containsExactly(false, true);
  }

  @Test
  void aLinkIsUsedOnlyIfBothEndsListIt() {
    perfectNeighbours(LEFT);
    assertThat(nextHop(LEFT)).isEqualTo(NONE);
    advertise(LEFT, IntList.of(SELF, FAR));
    talk(2);
    assertThat(List.of(nextHop(LEFT), nextHop(FAR))).containsExactly(LEFT, NONE);
    advertise(FAR, IntList.of(LEFT));
    talk(2);
    assertThat(hops(FAR)).isEqualTo(2);
    advertise(FAR, IntList.of());
    talk(2);
    assertThat(nextHop(FAR)).isEqualTo(NONE);
  }

  @ParameterizedTest
  @CsvSource({"128, 2, 1", "127, 1, 2"})
  void theRouteHasTheLeastEtxEvenToANeighbour(int direct, int nextHop, int hops) {
    voice(RIGHT, IntList.of(), QualityPair.of(direct, 255));
    perfectNeighbours(LEFT);
    advertise(LEFT, IntList.of(SELF, RIGHT));
    advertise(RIGHT, IntList.of(SELF, LEFT));
    talk(2);
    assertThat(node.route(RIGHT)).contains(new Route(RIGHT, nextHop, hops));
  }

  @Test
  void aLinkCostsWhatItsNearEndSaysAndRoutesFollowOnceASecond() {
    perfectNeighbours(LEFT, RIGHT);
    advertise(LEFT, IntList.of(FAR, SELF));
    advertise(RIGHT, IntList.of(FAR, SELF), QualityPair.of(200, 200));
    advertise(FAR, IntList.of(LEFT, RIGHT), QualityPair.of(30, 30));
    pass(0);
    assertThat(nextHop(FAR)).isEqualTo(LEFT);
    advertise(LEFT, IntList.of(FAR, SELF), QualityPair.of(100, 200));
    pass(0.99);
    assertThat(nextHop(FAR)).isEqualTo(LEFT);
    pass(0.01);
    assertThat(nextHop(FAR)).isEqualTo(RIGHT);
  }

  @Test
  void aBrokenLinkIsNotUsedEvenIfThereIsNoOther() {
    chain(1, 1);
    advertise(LEFT, IntList.of(FAR, SELF), QualityPair.of(24, 255));
    talk(2);
    assertThat(nextHop(FAR)).isEqualTo(NONE);
  }

  @Test
  void whatATcSaysLapses() {
    chain(1, 1);
    advertise(LEFT, IntList.of(SELF, FAR));
    talk(285);
    assertThat(nextHop(FAR)).isEqualTo(LEFT);
    talk(2);
    assertThat(List.of(nextHop(LEFT), nextHop(FAR))).containsExactly(LEFT, NONE);
  }

  @Test
  void aTcFromANodeThatIsNoSymmetricNeighbourIsIgnored() {
    chain(1, 1);
    hear(RIGHT, numbered(FAR, 2, 2, LEFT, OTHER));
    talk(2);
    assertThat(nextHop(OTHER)).isEqualTo(NONE);
    assertThat(isTaken(2, 2)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "65535, 300, false",
    "65534, 299, false",
    "0, 300, true",
    "8191, 1323, true",
    "8192, 300, false",
    "0, 1324, false",
    "0, 299, false"
  })
  void aTcIsTakenIfItsNumbersAreALittleAhead(int sequence, int ansn, boolean taken) {
    chain(65_535, 300);
    assertThat(isTaken(sequence, ansn)).isEqualTo(taken);
  }

  @Test
  void aSecondTcWithStrangeNumbersShowsAReboot() {
    chain(100, 300);
    assertThat(List.of(isTaken(30_000, 1), isTaken(30_000, 1), isTaken(30_001, 1)))
        .containsExactly(false, false, true);
  }

  @Test
  void soDoThirtyThreeOldOnes() {
    chain(100, 30);
    assertThat(IntStream.rangeClosed(1, 32).filter(each -> isTaken(each, 1))).isEmpty();
    assertThat(isTaken(33, 1)).isTrue();
  }
}
