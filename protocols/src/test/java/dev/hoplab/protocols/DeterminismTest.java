package dev.hoplab.protocols;

import static dev.hoplab.protocols.Runs.outsideHost;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeterminismTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "protocol=pico-dv",
        "pico-dv.variant=repaired wifi.radios=2 churn.count=3 until=2000",
        "pico-dv.variant=sequenced churn.count=3 churn.downtime=400 until=2000",
        "protocol=aodv churn.count=9 churn.interval=1s churn.start=1 churn.of=both",
        "protocol=aodv radio=csma csma.interference-range=25 aodv.hello=true",
        "protocol=aodv radio=lora",
        "protocol=rpl radio=csma churn.count=4 churn.start=100 random-flows.start=100 until=400",
        "protocol=meshtastic meshtastic.router-share=0.2 churn.count=9 churn.start=20 until=600",
        "protocol=babel churn.count=4 churn.start=20 churn.interval=10 until=100",
        "protocol=olsr olsr.metric=etx churn.count=4 churn.start=20 churn.interval=5 until=60",
        "protocol=olsr churn.count=4 churn.start=10 churn.interval=5 until=40",
        "protocol=aodv radio=adhoc adhoc.rts=true mobility=random-waypoint churn.count=9 until=30",
        "protocol=aodv mobility=random-waypoint range=15 propagation.model=log-distance"
            + " mobility.step=100ms until=20",
        "protocol=anycast-tree radio=contikimac churn.count=4 churn.start=50 until=400",
        "protocol=polywog radio=csma mobility=random-waypoint until=200",
        "protocol=gateway radio=contikimac medium.delay-chance=0.1 medium.duplicate-chance=0.1"
            + " until=200"
      })
  void theResultDependsOnTheScenarioAndSeedAlone(String words) {
    Scenario scenario = Runs.scenario(words + " topology=grid:6x5 loss=0.1 flows=random:8");
    Result one = Runs.run(scenario.threads(1));
    assertThat(one.frames().received()).isGreaterThan(100);
    assertThat(outsideHost(Runs.run(scenario.threads(2)))).isEqualTo(outsideHost(one));
    assertThat(outsideHost(Runs.run(scenario.threads(5)))).isEqualTo(outsideHost(one));
    assertThat(outsideHost(Runs.run(scenario))).isEqualTo(outsideHost(one));
    assertThat(Runs.run(scenario.seed(2)).digest()).isNotEqualTo(one.digest());
    assertThat(outsideHost(Runs.run(Scenario.parse(one.toJson(), Path.of("")))))
        .isEqualTo(outsideHost(one));
    assertThat(outsideHost(Result.fromJson(one.toJson()))).isEqualTo(outsideHost(one));
    try (Emulation watched = Runs.HOPLAB.open(scenario)) {
      watched.listen(Event.class, event -> {});
      IntStream.range(0, 300).forEach(i -> watched.advance(Duration.ofNanos(7_654_321)));
      Result stepped = watched.finish();
      assertThat(stepped)
          .usingRecursiveComparison()
          .ignoringFields("host", "scenario")
          .isEqualTo(one);
      assertThat(stepped.scenario()).containsAllEntriesOf(one.scenario());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "topology=pico5 speed=100",
        "topology=grid:10x10 speed=1000",
        "topology=grid:10x10 speed=1000 threads=3",
        "topology=grid:10x10 speed=1000 protocol=polywog",
        "topology=grid:4x4 speed=1000 protocol=polywog radio=adhoc",
        "topology=grid:4x4 speed=100 protocol=gateway radio=csma"
      })
  void underTheRealClockTablesComeOutRight(String words) {
    Result result =
        Runs.assertShortestTables(
            Runs.scenario(words + " clock=real check.medium=true"), topology -> topology);
    assertThat(result.violations()).isEmpty();
    assertThat(result.host().wallSeconds())
        .isGreaterThan(0.9 * result.endedAt() / (Double) result.scenario().get("speed"));
  }

  @ParameterizedTest
  @CsvSource({
    "ideal, 1",
    "ideal, 4",
    "adhoc, 1",
    "adhoc, 3",
    "csma, 2",
    "contikimac, 1",
    "lora, 3"
  })
  void aRealRunDiffersFromTheNextButReplaysExactly(String radio, int shards, @TempDir Path folder)
      throws IOException {
    Scenario scenario =
        Runs.scenario(
                "protocol=aodv topology=grid:5x5 clock=real speed=1e6 medium.stall-max=1ms loss=0.1"
                    + " check.medium=true churn.count=100 churn.start=0.01 churn.downtime=20ms"
                    + " churn.interval=20ms")
            .radio(radio);
    try (Emulation emulation =
        Runs.HOPLAB.open(scenario.threads(shards), Set.of(Detail.SCHEDULE))) {
      Result first = emulation.finish();
      assertThat(first.violations()).isEmpty();
      Result replayed =
          Runs.run(
              scenario.with(
                  "replay",
                  Files.writeString(folder.resolve("schedule"), emulation.schedule()).toString()));
      assertThat(replayed)
          .usingRecursiveComparison()
          .ignoringFields("host", "scenario")
          .isEqualTo(first);
      assertThat(Runs.run(scenario).digest()).isNotEqualTo(first.digest());
      String beginning = emulation.schedule().lines().limit(8).collect(Collectors.joining("\n"));
      Path cut = Files.writeString(folder.resolve("cut"), beginning);
      assertThat(Runs.run(scenario.with("replay", cut.toString())).notes())
          .anyMatch(note -> note.contains("outlasted the schedule"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "protocol=aodv flows=random:40 loss=0.1 churn.count=9 churn.start=1 churn.interval=1s",
        "protocol=anycast-tree radio=csma until=20"
      })
  void movingShardsBetweenThreadsOrHavingMoreThanCoresChangesNothing(String words) {
    Scenario scenario = Runs.scenario(words + " topology=grid:30x30");
    Result one = Runs.run(scenario.threads(1));
    assertThat(one.host().parallelShare()).isZero();
    assertThat(outsideHost(Runs.run(scenario))).isEqualTo(outsideHost(one));
    int many = Math.min(64, 4 * Runtime.getRuntime().availableProcessors());
    assertThat(outsideHost(Runs.run(scenario.threads(many)))).isEqualTo(outsideHost(one));
  }

  @Test
  void aLinkThatComesUpJustAfterABroadcastDoesNotCarryItOnAnyThreads() {
    for (int threads : List.of(1, 2)) {
      Scenario scenario =
          Runs.scenario("protocol=aodv topology=chain:2 aodv.jitter=0")
              .fault(Fault.linkDown(0, "0", "1"))
              .threads(threads);
      try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
        emulation.listen(
            Event.Sent.class, sent -> emulation.inject(Fault.linkUp(Fault.NOW, "0", "1")));
        emulation.send("0", "1", 8);
        emulation.advance(Duration.ofMillis(10));
        assertThat(emulation.result().frames())
            .extracting(Result.Frames::sent, Result.Frames::received)
            .containsExactly(1L, 0L);
      }
    }
  }

  @Test
  void theSettingForSplittingShardsIsAcceptedAndChangesNothing() {
    assertThat(Runs.run(Runs.scenario("medium.split-every=3")).digest())
        .isEqualTo(Runs.run(Scenario.defaults()).digest());
  }

  @Test
  void threadsThatHadNoNodeAreNotCounted() {
    for (int run = 0; run < 20; run++) {
      assertThat(Runs.run(Runs.scenario("topology=chain:3").threads(16)).host().threads())
          .isBetween(1, 3);
    }
  }
}
