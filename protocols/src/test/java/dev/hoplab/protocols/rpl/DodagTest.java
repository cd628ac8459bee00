package dev.hoplab.protocols.rpl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One test for each rule of the way up. Numbers in names are sections of RFC 6550. */
class DodagTest extends Mote {
  @Test
  void s7_2_aLollipopCounterRunsOnceThroughItsStickAndThenRound() {
    assertThat(List.of(Lollipop.next(240), Lollipop.next(255), Lollipop.next(127)))
        .containsExactly(241, 0, 0);
    // The RFC's two examples.
    assertThat(Lollipop.isNewer(240, 5)).isTrue();
    assertThat(Lollipop.isNewer(5, 250)).isTrue();
    assertThat(Lollipop.isNewer(2, 126)).isTrue();
    assertThat(Lollipop.isNewer(40, 5) || Lollipop.isNewer(5, 40)).isFalse();
    for (int pair = 0; pair < 1 << 16; pair++) {
      assertThat(Lollipop.isNewer(pair >> 8, pair & 255) && Lollipop.isNewer(pair & 255, pair >> 8))
          .isFalse();
    }
  }

  @Test
  void aNodeWithoutAParentSendsADisEvery15To45Seconds() {
    run(10 * MINUTE);
    assertThat(gaps(toAll("dis")))
        .hasSizeGreaterThan(12)
        .allMatch(gap -> gap >= 15 * SECOND && gap <= 45 * SECOND);
    settle(128);
    run(5 * MINUTE);
    assertThat(sent("dis")).isEmpty();
  }

  @Test
  void aFirstParentMustHaveHadFourTransmissions() {
    dio(1, 128);
    while (parent() < 0) {
      assertThat(probes()).hasSizeLessThan(4);
      run(SECOND / 10);
    }
    assertThat(probes()).hasSize(4).allMatch(probe -> probe.receiver() == 1);
    assertThat(gaps(probes())).allMatch(gap -> gap <= 4.1 * SECOND);
  }

  @Test
  void aNodeSendsNoDioToAllUntilItsDaoIsAcknowledged() {
    rootAnswers = false;
    trusted(1, 128);
    hear(9, new Body.Dis());
    run(12 * SECOND);
    assertThat(toAll("dio")).isEmpty();
    hear(1, new Body.DaoAck(((Body.Dao) body(sent("dao").get(0))).sequence()));
    run(4200 * Time.MILLISECOND);
    assertThat(toAll("dio")).extracting(Mote::body).containsExactly(new Body.Dio(240, 256, 240));
  }

  @Test
  void s8_3_theDioIntervalDoublesEightTimesFromFourSeconds() {
    boot(ROOT);
    run(70 * MINUTE);
    long start = 0;
    assertThat(toAll("dio")).hasSizeBetween(10, 11);
    for (int i = 0; i < 10; i++) {
      long interval = 4096 * Time.MILLISECOND << Math.min(i, 8);
      assertThat(toAll("dio").get(i).time()).isBetween(start + interval / 2, start + interval);
      start += interval;
    }
  }

  @Test
  void s8_3_aDisToAllResetsTheTimerAndOneForThisNodeIsAnswered() {
    settle(128);
    assertThat(ownDio().rank()).isEqualTo(256);
    run(13 * SECOND);
    assertThat(toAll("dio")).hasSizeLessThan(2);
    sent.clear();
    hear(9, new Body.Dis());
    run(13 * SECOND);
    assertThat(toAll("dio")).hasSize(2);
  }

  @Test
  void aResetInTheShortestIntervalDoesNotPutTheDioOff() {
    boot(ROOT);
    for (int second = 0; second < 5; second++) {
      hear(9, new Body.Dis());
      run(SECOND);
    }
    assertThat(toAll("dio")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "2, 0"})
  void diosThatItHearsSuppressItsOwnOnlyIfThatIsSet(int redundancy, int expected) {
    boot(SELF, "dio-redundancy=" + redundancy);
    trusted(1, 128);
    for (int i = 0; i < 140; i++) {
      dio(1, 128);
      run(SECOND / 2);
    }
    assertThat(toAll("dio")).hasSize(expected);
  }

  @Test
  void theEtxStartsFromTheRssi() {
    assertThat(DoubleStream.of(-95, -90, -78, -60, -40).mapToInt(Neighbour::guessEtx))
        .containsExactly(256, 256, 307, 384, 384);
  }

  @Test
  void theEtxIsAveragedByAQuarterUntilFreshThenByATenthAndALossCountsTwelveMore() {
    Neighbour link = new Neighbour(1, 256);
    link.transmitted(1, true, 0);
    assertThat(link.etx).isEqualTo(224);
    link.transmitted(3, true, 0);
    assertThat(link.etx).isEqualTo((224 * 9 + 384) / 10);
    link.transmitted(8, false, 0);
    assertThat(link.etx).isEqualTo((240 * 9 + 20 * 128) / 10);
  }

  @Test
  void aLinkGoesStaleAfterTenMinutesOrByHalving() {
    Neighbour link = new Neighbour(1, 256);
    link.transmitted(4, true, 0);
    assertThat(List.of(link.isFresh(10 * MINUTE - 1), link.isFresh(10 * MINUTE)))
        .containsExactly(true, false);
    link.halveFreshness();
    assertThat(link.isFresh(0)).isFalse();
  }

  @Test
  void linksThatAreNotFreshAreProbedEvery45To135Seconds() {
    settle(128);
    IntStream.range(10, 20).forEach(neighbour -> dio(neighbour, 900));
    run(20 * MINUTE);
    assertThat(gaps(probes()))
        .hasSizeGreaterThan(8)
        .allMatch(gap -> gap >= 45 * SECOND && gap <= 135 * SECOND);
    assertThat(probes())
        .anyMatch(probe -> probe.receiver() == 1)
        .anyMatch(probe -> probe.receiver() >= 10);
  }

  @ParameterizedTest
  @CsvSource({"191, 1", "192, 2"})
  void aParentChangesForAGainOf192(int gain, int expected) {
    settle(512);
    trusted(2, 512 - gain);
    assertThat(parent()).isEqualTo(expected);
  }

  @Test
  void aSmallerGainIsTakenAfterTenMinutes() {
    settle(512);
    trusted(2, 500);
    run(9 * MINUTE);
    tries(2, 1, 1, true);
    assertThat(parent()).isEqualTo(1);
    run(2 * MINUTE);
    assertThat(parent()).isEqualTo(2);
  }

  @Test
  void aBetterNeighbourIsProbedBeforeItIsTaken() {
    settle(900);
    dio(2, 128);
    assertThat(parent()).isEqualTo(1);
    run(17 * SECOND);
    assertThat(probes()).hasSize(4);
    assertThat(parent()).isEqualTo(2);
  }

  @Test
  void aLinkAboveAnEtxOfFourIsRefused() {
    settle(128);
    tries(1, 60, 4, true);
    assertThat(parent()).isEqualTo(1);
    tries(1, 3, 5, true);
    assertThat(parent()).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({"1024, 1", "1025, -1"})
  void s8_2_2_4_theRankMayRiseBy1024OverItsLowest(int rise, int expected) {
    settle(128);
    dio(1, 128 + rise);
    assertThat(parent()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"512, 0", "513, 2"})
  void aRankThatMovesFarIsAdvertisedAtOnce(int rise, int dios) {
    settle(128);
    while (toAll("dio").isEmpty()) {
      run(SECOND);
    }
    sent.clear();
    dio(1, 128 + rise);
    run(13 * SECOND);
    assertThat(toAll("dio")).hasSize(dios);
  }

  @Test
  void of0StepsByThreeTimesTheEtxLessTwoAndHasNoHysteresis() {
    boot(SELF, "objective=of0");
    settle(512);
    assertThat(ownDio().rank()).isEqualTo(768);
    trusted(2, 511);
    assertThat(parent()).isEqualTo(2);
    Neighbour poor = new Neighbour(3, 3 * 128);
    poor.rank = 256;
    assertThat(Objective.OF0.rankVia(poor)).isEqualTo(256 + 7 * 256);
    assertThat(Objective.OF0.accepts(new Neighbour(3, 4 * 128))).isFalse();
  }

  @Test
  void s8_2_2_5_aParentAtInfiniteRankIsDroppedAndTheNodeAsksAgain() {
    settle(128);
    dio(1, Objective.INFINITE_RANK);
    assertThat(ownDio().rank()).isEqualTo(Objective.INFINITE_RANK);
    run(MINUTE);
    assertThat(toAll("dis")).isNotEmpty();
    assertThat(toAll("dio")).isEmpty();
  }

  @Test
  void afterFiveMinutesWithoutAParentItLeavesAndForgetsItsLinks() {
    settle(128);
    dead.add(1);
    tries(1, 9, 4, false);
    run(Dodag.DELAY_BEFORE_LEAVING + SECOND);
    sent.clear();
    dead.clear();
    hear(1, new Header.OnLink(false), new Body.Dis());
    assertThat(sent).isEmpty();
    dio(1, 128);
    run(17 * SECOND);
    assertThat(parent()).isEqualTo(1);
  }

  @Test
  void aParentThatSendsNoDioForEightHoursIsAskedAndThenGivenUp() {
    settle(128);
    run(Dodag.LIFETIME - 3 * MINUTE - SECOND);
    assertThat(sent("dis")).hasSize(4).allMatch(frame -> frame.receiver() == 1);
    sent.clear();
    run(6 * SECOND);
    assertThat(parent()).isEqualTo(-1);
    assertThat(toAll("dio")).extracting(Mote::body).contains(new Body.Dio(240, 0xffff, 240));
  }

  @Test
  void s8_2_2_1_aNewerVersionMakesItChooseAfreshAndAnOlderIsIgnored() {
    settle(128);
    trusted(2, 900);
    hear(2, new Body.Dio(241, 2000, 240));
    assertThat(parent()).isEqualTo(2);
    dio(1, 200);
    assertThat(ownDio()).isEqualTo(new Body.Dio(241, 2128, 240));
  }

  @Test
  void theRootAnswersANewerVersionWithOneNewerStill() {
    boot(ROOT);
    hear(1, new Body.Dio(250, 256, 240));
    assertThat(ownDio()).isEqualTo(new Body.Dio(251, 128, 240));
  }

  @Test
  void aRootWithAnOlderVersionIsToldAtOnce() {
    trusted(1, 256);
    hear(1, new Body.Dio(241, 256, 240));
    run(5 * MINUTE);
    sent.clear();
    dio(ROOT, 128);
    run(13 * SECOND);
    assertThat(toAll("dio")).hasSize(2);
  }

  @Test
  void theRootRepairsGloballyIfThatIsSet() {
    boot(ROOT, "global-repair=10m");
    run(21 * MINUTE);
    assertThat(ownDio().version()).isEqualTo(242);
  }
}
