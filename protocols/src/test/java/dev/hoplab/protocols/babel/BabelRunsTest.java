package dev.hoplab.protocols.babel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.Ipv6;
import dev.hoplab.protocols.Runs;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs, against what the real babeld did on the same networks. */
class BabelRunsTest {
  /** Per node and second, over the second half of the run. Bytes are UDP payload. */
  private record Measured(Result result, double packets, double bytes) {}

  private static Measured measure(Scenario scenario, int seconds) {
    try (Emulation emulation =
        Runs.HOPLAB.open(scenario.protocol("babel").with("until", seconds + "s"))) {
      List<Integer> sizes = new ArrayList<>();
      emulation.listen(
          Event.Sent.class,
          sent -> {
            if (sent.time() >= seconds * Time.SECOND / 2) {
              sizes.add(sent.message().length() - Ipv6.HEADER_BYTES);
            }
          });
      Result result = emulation.finish();
      assertThat(result.violations()).isEmpty();
      double nodeSeconds = result.nodes() * seconds / 2.0;
      return new Measured(
          result,
          sizes.size() / nodeSeconds,
          sizes.stream().mapToLong(size -> size).sum() / nodeSeconds);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "chain:10, 90, , , , , 0.255, 22.5",
    "ring:12, 200, 80, 0, 1, 38.5, 0.355, 34.5",
    "grid:7x7, 150, 90, 24, 25, 26.5, 0.32, 92"
  })
  void matchesBabeld(
      String topology,
      int seconds,
      Integer cutAt,
      String from,
      String to,
      Double recovery,
      double packets,
      double bytes) {
    Scenario scenario = Scenario.defaults().topology(topology);
    if (cutAt != null) {
      scenario = scenario.fault(Fault.linkDown(cutAt * Time.SECOND, from, to));
    }
    for (int seed = 1; seed <= 4; seed++) {
      Measured run = measure(scenario.seed(seed), seconds);
      assertThat(run.result().timeToConvergence()).isLessThan(17);
      assertThat(run.packets()).isCloseTo(packets, withinPercentage(35));
      assertThat(run.bytes()).isCloseTo(bytes, withinPercentage(35));
      if (recovery != null) {
        assertThat(Runs.last(run.result()).timeToConvergence())
            .isCloseTo(recovery, withinPercentage(30));
      }
    }
  }

  @Test
  void etxGoesRoundAWeakLink() {
    Topology triangle = new TopologyBuilder(3).link(0, 1).link(1, 2).link(0, 2, 0.2, 0.2).build();
    try (Emulation emulation =
        Runs.HOPLAB.open(Runs.scenario("protocol=babel until=200").topology(triangle))) {
      emulation.finish();
      assertThat(emulation.table("0")).contains(new Route(2, 1, 2));
    }
  }

  @Test
  void aOneWayLinkIsNeverUsed() {
    Topology ring =
        new TopologyBuilder(4).link(0, 1).link(1, 2).link(2, 3).link(3, 0, 1, 0).build();
    Runs.assertShortestTables(
        Runs.scenario("protocol=babel").topology(ring), whole -> Topologies.load("chain:4"));
  }

  @Test
  void aRebootWhoseRetractionsAreLostMakesALoopOnlyWithoutSafeRestart() {
    // 1 reboots while 2 cannot hear it, and 0 is gone, so 2's stale route to 0 is the only one.
    Scenario scenario =
        Runs.scenario("protocol=babel topology=chain:3 oracle.loops=all")
            .faults(
                List.of(
                    Fault.nodeDown(60 * Time.SECOND, "0"),
                    Fault.nodeDown(60 * Time.SECOND, "1"),
                    Fault.linkDown(60 * Time.SECOND, "1", "2"),
                    Fault.nodeUp(61 * Time.SECOND, "1"),
                    Fault.linkUp(62 * Time.SECOND, "1", "2")));
    assertThat(Runs.seeds(scenario, 5))
        .allMatch(result -> result.converged() && Runs.last(result).loops().count() == 0);
    assertThat(Runs.seeds(scenario.with("babel.safe-restart", "false"), 5))
        .anyMatch(result -> Runs.last(result).loops().count() > 0);
  }

  @Test
  void withoutSafeRestartANodeThatLostItsSeqnoWaitsUntilItIsForgotten() {
    List<Fault> outage = new ArrayList<>();
    for (int leaf = 1; leaf <= 8; leaf++) {
      outage.add(Fault.nodeDown(10 * Time.SECOND, "" + leaf));
      outage.add(Fault.nodeUp(110 * Time.SECOND, "" + leaf));
    }
    Scenario star = Runs.scenario("protocol=babel topology=star:10 until=400").faults(outage);
    assertThat(Runs.last(Runs.run(star)).timeToConvergence()).isLessThan(25);
    assertThat(Runs.last(Runs.run(star.with("babel.safe-restart", "false"))).timeToConvergence())
        .as("babeld took 152 s")
        .isCloseTo(152, withinPercentage(30));
  }

  @Test
  void anUpdateThatAJammedRadioKeepsForMostOfAMinuteMakesNoLoop() {
    Topology jammed =
        new TopologyBuilder(8)
            .link(0, 1)
            .link(0, 3, 0.6, 0.8)
            .link(0, 7, 0.8, 0)
            .link(1, 3)
            .link(1, 6)
            .link(1, 7)
            .link(2, 3, 0.1, 0.1)
            .link(2, 5)
            .link(2, 7, 0.9, 0.9)
            .link(3, 4, 0.1, 0.2)
            .link(3, 5)
            .link(3, 6)
            .link(3, 7, 0.5, 0.9)
            .build();
    Result result =
        Runs.run(
            Runs.scenario("protocol=babel radio=contikimac babel.hello-interval=1s seed=2 until=90")
                .topology(jammed));
    assertThat(result.frames().refused()).containsKey("queue-full");
    assertThat(result.violations()).isEmpty();
  }

  @Test
  void aTableOfManyFramesFitsThroughASmallRadio() {
    Result result = Runs.run(Runs.scenario("protocol=babel topology=grid:6x6 radio=csma"));
    assertThat(result.converged()).isTrue();
    assertThat(result.frames().refused()).doesNotContainKeys("frame-too-large", "queue-full");
  }

  @Test
  void anIntervalThatThePacketsCannotCarryIsRefused() {
    assertThatThrownBy(() -> Runs.run(Runs.scenario("protocol=babel babel.hello-interval=3m")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("babel.hello-interval can be at most");
  }

  @Test
  void onLeipzigsMeasuredLinksItRoutesAndSendsLikeBabeld() {
    Scenario leipzig = Scenario.defaults().topology(Runs.data("topologies/freifunk-leipzig.json"));
    Measured run = measure(leipzig, 240);
    assertThat(run.bytes()).isCloseTo(895, withinPercentage(35));
    assertThat(run.result().timeTo().get("90")).isCloseTo(26, withinPercentage(30));
    assertThat(run.result().timeTo().get("100")).isNull();
    assertThat(run.result().paths().etxStretch()).isLessThan(1.05);
    assertThat(run.result().paths().expectedDelivery()).isCloseTo(0.925, withinPercentage(5));
  }

  @Test
  void aDenseMeshConvergesAndFallsBackToItsPeriodicPackets() {
    Measured run = measure(Runs.scenario("topology=complete:25 radio=adhoc"), 120);
    assertThat(run.result().frames().collisions()).isPositive();
    assertThat(run.result().converged()).isTrue();
    assertThat(run.packets()).as("about a Hello every 4 s").isLessThan(0.35);
  }
}
