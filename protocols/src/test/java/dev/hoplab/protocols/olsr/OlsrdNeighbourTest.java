package dev.hoplab.protocols.olsr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.protocols.olsr.ControlMessage.LqHello;
import dev.hoplab.protocols.olsr.ControlMessage.NeighbourType;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of olsrd's link_set.c, process_package.c and lq_mpr.c. */
class OlsrdNeighbourTest extends Olsrd {
  private static final int FAR = 50;

  private static int nlq(int value) {
    return QualityPair.of(value, 255);
  }

  private List<Integer> mprs() {
    return latestHello().hello().groups().stream()
        .filter(group -> group.neighbourType() == NeighbourType.MPR)
        .flatMap(group -> group.addresses().stream())
        .toList();
  }

  @Test
  void hellosLeaveEveryTwoSecondsLessAJitterAndHoldForTwenty() {
    pass(100);
    List<Sent<LqHello>> hellos = sent(LqHello.class);
    assertThat(Time.seconds(hellos.get(0).time())).isBetween(1.5, 2.0);
    assertThat(gaps(hellos)).allMatch(gap -> gap >= 1.5 && gap <= 2).anyMatch(gap -> gap < 1.6);
    assertThat(hellos).allMatch(each -> each.message().validity() == 20 * Time.SECOND);
  }

  @Test
  void theNlqIsTheLqThatTheNeighbourStates() {
    voice(LEFT, IntList.of(), QualityPair.of(100, 7));
    talk(40);
    assertThat(latestHello().qualities().toIntArray()).containsExactly(QualityPair.of(255, 100));
  }

  @Test
  void packetsWithoutAHelloCountToo() {
    voice(LEFT, IntList.of());
    for (int i = 0; i < 60; i++) {
      missPackets(LEFT, 2);
      hear(LEFT, numbered(FAR, i, 1, 9));
      talk(1);
    }
    assertThat(QualityPair.lq(latestHello().qualities().getInt(0))).isCloseTo(127, within(13));
  }

  @Test
  void aSmallChangeWaitsForTheNewsOfAnyLink() {
    voice(LEFT, IntList.of(), nlq(200));
    perfectNeighbours(RIGHT);
    voice(LEFT, IntList.of(), nlq(190));
    talk(2);
    assertThat(latestHello().qualities().getInt(0)).isEqualTo(QualityPair.of(255, 200));
    voice(RIGHT, IntList.of(), nlq(100));
    talk(2);
    assertThat(latestHello().qualities().getInt(0)).isEqualTo(QualityPair.of(255, 190));
  }

  @Test
  void aSilentLinkIsLostAfterTwentySecondsAndForgottenAfterForty() {
    perfectNeighbours(LEFT);
    voices.clear();
    talk(16);
    assertThat(latestHello().hello().groups()).containsExactly(symmetric(LEFT));
    talk(1);
    assertThat(latestHello().hello().groups()).containsExactly(lost(LEFT));
    talk(18);
    assertThat(latestHello().hello().groups()).isEmpty();
  }

  @Test
  void theRelayIsTheFirstHopOfTheCheapestPath() {
    bootEtx("mpr-coverage=1");
    voice(LEFT, IntList.of(FAR), PERFECT, nlq(80));
    voice(RIGHT, IntList.of(FAR), nlq(200), nlq(200));
    voice(THIRD, IntList.of(FAR), nlq(80), PERFECT);
    talk(40);
    assertThat(mprs()).containsExactly(RIGHT);
  }

  @Test
  void eachTwoHopNeighbourGetsSevenRelays() {
    IntStream.rangeClosed(1, 9)
        .forEach(each -> voice(each, IntList.of(FAR), PERFECT, nlq(100 + each)));
    talk(40);
    assertThat(mprs()).containsExactly(3, 4, 5, 6, 7, 8, 9);
  }

  @ParameterizedTest
  @CsvSource({"128, false", "127, true", "25, true", "24, false"})
  void aNeighbourGetsARelayIfTwoHopsCostLessThanALinkThatStillWorks(int direct, boolean relayed) {
    voice(LEFT, IntList.of(RIGHT));
    voice(RIGHT, IntList.of(), nlq(direct));
    talk(40);
    assertThat(mprs()).isEqualTo(relayed ? List.of(LEFT) : List.of());
  }

  @Test
  void noRelayIsChosenOverABrokenOrOneWayLink() {
    voice(LEFT, IntList.of(FAR), PERFECT, nlq(24));
    voices.put(RIGHT, lqHello(RIGHT, 3, List.of(lost(SELF), symmetric(FAR))));
    voices.put(THIRD, lqHello(THIRD, 3, List.of(symmetric(SELF), heard(FAR))));
    talk(40);
    assertThat(mprs()).isEmpty();
  }

  @Test
  void willingnessCountsOnlyAtItsExtremes() {
    voices.put(LEFT, lqHello(LEFT, 0, List.of(symmetric(SELF, FAR))));
    voices.put(RIGHT, lqHello(RIGHT, 7, List.of(symmetric(SELF))));
    voices.put(THIRD, lqHello(THIRD, 6, List.of(symmetric(SELF))));
    talk(40);
    assertThat(mprs()).containsExactly(RIGHT);
  }

  @Test
  void aTwoHopNeighbourStaysUntilItsLastListingLapses() {
    voice(LEFT, IntList.of(FAR));
    talk(40);
    voices.put(LEFT, lqHello(LEFT, 3, List.of(symmetric(SELF), lost(FAR))));
    talk(16);
    assertThat(mprs()).containsExactly(LEFT);
    talk(2);
    assertThat(mprs()).isEmpty();
  }

  @Test
  void aHelloThatDoesNotFitIsSplitWithItsQualities() {
    bootEtx("mtu=68");
    IntStream.rangeClosed(1, 3).forEach(each -> voice(each, IntList.of(), nlq(100 + each)));
    talk(40);
    assertThat(next(LqHello.class))
        .map(hello -> hello.toString().replaceFirst(".*symmetric ", ""))
        .containsExactly("[1 255/101, 2 255/102]]", "[3 255/103]]");
  }

  @Test
  void linkFeedbackEndsARouteAtOnce() {
    bootEtx("link-feedback=true");
    perfectNeighbours(LEFT);
    advertise(LEFT, IntList.of(SELF));
    talk(2);
    node.takeSent();
    node.send(LEFT, 10);
    node.fail(node.takeSent().get(0));
    pass(0);
    assertThat(nextHop(LEFT)).isEqualTo(NONE);
  }

  @ParameterizedTest
  @CsvSource({"tc-redundancy=1, etx needs 2", "mtu=59, etx needs at least 60"})
  void settingsThatCannotWorkAreRefused(String pair, String cause) {
    assertThatThrownBy(() -> bootEtx(pair))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
