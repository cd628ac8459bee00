package dev.hoplab.protocols.oracle;

import static dev.hoplab.Time.MILLISECOND;
import static dev.hoplab.Time.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens at one instant belongs to the epoch that begins there. */
class InstantTest {
  private static Scenario lapsingAtTen(String words) {
    return Scripted.scenario(
        "topology=chain:2 " + words,
        node -> node.route(1 - node.address(), 1 - node.address(), 1, 10 * SECOND));
  }

  @Test
  void aMoveAtAFaultsInstantDoesNotSpoilTheEpochBefore() {
    Scenario walk =
        Runs.scenario(
            "protocol=olsr range=60 until=150 mobility=src/test/resources/verdicts/walk.ns2");
    Result.Epoch on =
        Runs.run(walk.fault(Fault.linkQuality(100 * SECOND, "0", "1", 0.99))).epochs().get(0);
    Result.Epoch before =
        Runs.run(walk.fault(Fault.linkQuality(99_999 * MILLISECOND, "0", "1", 0.99)))
            .epochs()
            .get(0);
    assertThat(on.timeToConvergence()).isNotNull().isEqualTo(before.timeToConvergence());
    assertThat(on.relapses()).isZero();
  }

  @Test
  void aRouteThatLapsesAtAFaultDoesSoInTheNewEpoch() {
    Result result =
        Runs.run(lapsingAtTen("until=20").fault(Fault.linkQuality(10 * SECOND, "0", "1", 0.9)));
    assertThat(result.epochs()).extracting(Result.Epoch::routesCorrect).containsExactly(1.0, 0.0);
    assertThat(result.epochs()).extracting(Result.Epoch::relapses).containsOnly(0);
    assertThat(result.timeline())
        .containsExactly(new Result.Sample(0, 1), new Result.Sample(10, 0));
  }

  @Test
  void aRouteThatLapsesAsTheRunEndsStoodToTheEnd() {
    Result result = Runs.run(lapsingAtTen("until=10"));
    assertThat(result.converged()).isTrue();
    assertThat(result.timeline()).containsExactly(new Result.Sample(0, 1));
  }

  @Test
  void aPauseAtALapseChangesNothing() {
    try (Emulation emulation = Runs.HOPLAB.open(lapsingAtTen("until=20"))) {
      emulation.advance(Duration.ofSeconds(10));
      assertThat(emulation.result().converged()).isTrue();
      assertThat(emulation.finish().epochs())
          .isEqualTo(Runs.run(lapsingAtTen("until=20")).epochs());
    }
  }

  @Test
  void aLoopThatIsOpenedForNoTimeIsOneLoop() {
    Result result =
        Runs.run(
            Scripted.scenario(
                "topology=chain:3 until=10",
                node -> {
                  if (node.address() < 2) {
                    node.route(2, 1 - node.address(), 2);
                    node.after(
                        4 * SECOND,
                        () -> {
                          node.removeRoute(2);
                          node.route(2, 1 - node.address(), 3);
                        });
                  }
                }));
    assertThat(Runs.last(result).loops()).isEqualTo(new Result.Loops(1, 10, 10));
  }

  @Test
  void aWaitThatOutlastsAFaultIsJudgedByItsEnd() {
    Scenario scenario =
        Runs.scenario("protocol=aodv topology=chain:4 check.stopping=true")
            .flow(Flow.of("0", "3", SECOND, 1, SECOND));
    Result spared = Runs.run(scenario.fault(Fault.linkQuality(1010 * MILLISECOND, "0", "1", 0.99)));
    assertThat(spared.timeToConvergence()).isNotNull().isEqualTo(spared.waits().longest());
    assertThat(spared.epochs().get(0).reason()).isNull();
    Result cut = Runs.run(scenario.fault(Fault.linkDown(1010 * MILLISECOND, "0", "1")));
    assertThat(cut.timeToConvergence()).isNull();
  }

  private static Scenario flood(String target) {
    Path source = Path.of(System.getProperty("hoplab.checkout"), "examples/ManagedFlood.java");
    return Runs.scenario("topology=chain:3 check.stopping=true")
        .with("plugin", source.toString())
        .flow(Flow.of("0", target, SECOND, 1, 30 * SECOND));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "*"})
  void aPacketThatOutlastsAFaultAndArrivesWasNotMissed(String target) {
    Result result =
        Runs.run(flood(target).fault(Fault.linkQuality(1010 * MILLISECOND, "0", "1", 0.99)));
    assertThat(result.converged()).isTrue();
    assertThat(result.timeToConvergence()).isEqualTo(Runs.run(flood(target)).timeToConvergence());
    assertThat(result.epochs().get(0).meanRoutesCorrect()).isEqualTo(1);
    assertThat(Runs.last(result).untested()).isTrue();
  }

  @Test
  void aPacketThatOutlastsAFaultAndIsLostWasMissed() {
    Result result = Runs.run(flood("2").fault(Fault.linkDown(1010 * MILLISECOND, "1", "2")));
    assertThat(result.converged()).isFalse();
    assertThat(result.epochs().get(0).reason())
        .contains("missed a packet", "cut off")
        .doesNotContain("given up");
  }
}
