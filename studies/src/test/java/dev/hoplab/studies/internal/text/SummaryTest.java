package dev.hoplab.studies.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Runs whose summary could easily say more, or less, than is true. */
class SummaryTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final long CUT = 20_500 * Time.MILLISECOND;

  @AfterAll
  static void stop() {
    HOPLAB.close();
  }

  private static Scenario on(String protocol, String topology) {
    return Scenario.defaults().protocol(protocol).topology(topology);
  }

  private static Flow everySecond(String source, String target, int count) {
    return Flow.of(source, target, Time.SECOND, count, Time.SECOND);
  }

  private static String summary(Scenario scenario) {
    return Summary.of(HOPLAB.run(scenario));
  }

  @Test
  void aPauseBetweenTwoPacketsIsNoSilence() {
    Scenario scenario =
        on("aodv", "ring:9").flow(everySecond("0", "1", 30)).fault(Fault.linkDown(CUT, "4", "5"));
    Result stopped = HOPLAB.run(scenario.with("until", "25.5"));
    assertThat(stopped.silentAt()).isNull();
    assertThat(stopped.epochs()).extracting(Result.Epoch::timeToSilence).containsOnlyNulls();
    assertThat(Summary.of(stopped)).doesNotContain("silent");
    assertThat(HOPLAB.run(scenario.with("until", "100")).silentAt()).isEqualTo(30.001);
  }

  @Test
  void flowsThatNeverHadARouteAreToldFromThoseThatLostTheirs() {
    Scenario scenario =
        on("aodv", "ring:80")
            .flow(everySecond("0", "1", 30))
            .flow(everySecond("5", "45", 30))
            .flow(everySecond("2", "3", 30));
    assertThat(summary(scenario))
        .contains("of 3 flows, 1 waited in vain for a route that arrives\n");
    Scenario lossy = on("aodv", "chain:3").loss(0.6).flow(everySecond("0", "2", 30));
    assertThat(
            IntStream.rangeClosed(1, 20)
                .mapToObj(seed -> HOPLAB.run(lossy.seed(seed)))
                .filter(result -> !result.converged() && result.timeTo().get("100") != null))
        .isNotEmpty()
        .allSatisfy(
            result ->
                assertThat(result.decidingEpoch().reason())
                    .contains("; of 1 flow, 1 had a route, but ended without one"));
  }

  @Test
  void theShareOfWaitingFlowsIsSaidToBeOfTheTimeAfterTheFault() {
    // The one flow has its route for half a second after the cut, and then waits as long.
    assertThat(
            summary(
                on("aodv", "ring:40")
                    .flow(everySecond("0", "1", 30))
                    .fault(Fault.linkDown(CUT, "0", "1"))
                    .with("until", "21.5")))
        .contains(
            "did NOT converge: after the fault, on average 50 % of the sending flows were waiting",
            "1 got none, so these times are lower bounds");
  }

  @Test
  void aTimeThatALongerRunMightTakeBackSaysSo() {
    Scenario scenario = on("olsr", "grid:3x3");
    assertThat(summary(scenario.with("until", "15"))).contains("though it had not yet settled");
    assertThat(summary(scenario)).contains("converged in").doesNotContain("not yet settled");
  }

  @Test
  void aShareThatTheFirstEpochMissedIsNotSaidOfTheWholeRun() {
    assertThat(
            summary(
                on("olsr", "grid:5x5")
                    .loss(0.3)
                    .fault(Fault.linkDown(CUT, "2", "3"))
                    .with("until", "30")))
        .containsPattern("at first [^;]* not before the next fault");
  }

  @Test
  void whatWaitedInVainForConvergenceIsToldFromWhatWasDueTooLate() {
    Result result =
        HOPLAB.run(
            on("olsr", "ring:5")
                .loss(1)
                .fault(Fault.linkDown(Fault.CONVERGED, "0", "1"))
                .fault(Fault.linkUp(Fault.CONVERGED, "0", "1"))
                .fault(Fault.nodeDown(Time.MINUTE, "2"))
                .fault(Fault.nodeUp(Fault.CONVERGED, "2"))
                .fault(Fault.nodeDown(Fault.CONVERGED, "3"))
                .flow(Flow.of("0", "2", Flow.CONVERGED, 1, 0))
                .flow(Flow.of("0", "2", Time.MINUTE, 1, 0))
                .with("until", "10"));
    assertThat(Summary.of(result))
        .contains(
            "--loss takes 100 % of the frames on every link",
            "2 faults never happened, because the network did not converge and settle",
            "3 faults never happened, because the run ended first",
            "1 flow had not started, because the network did not converge and settle",
            "1 flow had not started when the run ended");
  }

  @Test
  void anUntestedLastEpochHasItsReason() {
    assertThat(summary(on("anycast-tree", "grid:3x3").fault(Fault.nodeDown(Fault.CONVERGED, "0"))))
        .contains("was not tested", "after the last fault, no node needed a route");
  }
}
