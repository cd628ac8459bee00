package dev.hoplab.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links by gain, wires and deaths give one result however the run is divided or stopped. */
class PhysicsDeterminismTest {
  private static Topology field(double spacing) {
    TopologyBuilder builder =
        new TopologyBuilder(16).link(0, 15).wire(0, 15).link(3, 12, 0.8, 0.9).wire(3, 12);
    IntStream.range(0, 16)
        .forEach(node -> builder.position(node, spacing * (node % 4), spacing * (node / 4)));
    return builder.build();
  }

  @ParameterizedTest
  @CsvSource({
    "adhoc, 45, 0.35, adhoc.rts=true phy.fading=nakagami",
    "adhoc, 45, 0.35, mobility=random-waypoint mobility.speed-max=20 mobility.step=200ms",
    "csma, 35, 0.18, phy.fading=rayleigh churn.count=5 churn.start=3s churn.interval=3s"
        + " churn.downtime=2s",
    "contikimac, 35, 0.015, mobility=random-waypoint",
    "lora, 2000, 0.05, lora.listen=true lora.duty-cycle=0.1 lora.duty-window=20s"
  })
  void oneResultOnAnyNumberOfThreads(String radio, double spacing, String battery, String words) {
    Scenario scenario =
        Runs.scenario(
                "protocol=aodv flows=random:5 until=40s propagation.model=log-distance"
                    + " propagation.shadowing=3 check.medium=true check.stopping=true "
                    + words)
            .topology(field(spacing))
            .radio(radio)
            .with("energy.battery", battery)
            .fault(Fault.partition(8 * Time.SECOND, "0", "10"))
            .fault(Fault.heal(10 * Time.SECOND));
    Result alone = Runs.run(scenario.threads(1));
    assertThat(alone.traffic().delivered()).isPositive();
    assertThat(alone.energy().firstDeath()).isNotNull();
    assertThat(Runs.outsideHost(Runs.run(scenario.threads(3)))).isEqualTo(Runs.outsideHost(alone));
  }

  @Test
  void theRealClockHasThemToo() {
    Result result =
        Runs.run(
            Runs.scenario(
                    "protocol=aodv flows=random:3 until=10s clock=real speed=20 radio=csma"
                        + " propagation.model=log-distance energy.battery=0.04 check.medium=true")
                .topology(field(35)));
    assertThat(result.traffic().delivered()).isPositive();
    assertThat(result.energy().firstDeath()).isCloseTo(0.04 * 3600 / 18.8, within(0.1));
  }
}
