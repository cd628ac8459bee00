package dev.hoplab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Time;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  private static final Scenario GRID =
      Scenario.defaults().topology("grid:3x3").with("flows", "random:4");

  @TempDir Path folder;

  private static Comparison brief(Scenario base, String... protocols) {
    return Comparison.of(base)
        .protocols(List.of(protocols))
        .seeds(2)
        .warmUp(Duration.ofSeconds(40))
        .firstWindow(Duration.ofSeconds(30))
        .secondWindow(Duration.ofSeconds(50))
        .faultSpread(Duration.ZERO);
  }

  private Result result(int run) throws IOException {
    return Result.fromJson(Files.readString(folder.resolve("results/run-" + run + ".json")));
  }

  @Test
  void underOneSeedEveryProtocolMeetsTheSameNetworkFlowsAndFault() throws IOException {
    brief(GRID.topology("random:20"), "aodv", "olsr", "pico-dv").run(folder);
    for (int run = 2; run < 6; run++) {
      for (String key : List.of("topology", "seed", "flows", "faults", "until")) {
        assertThat(result(run).scenario().get(key))
            .isNotNull()
            .isEqualTo(result(run % 2).scenario().get(key));
      }
      assertThat(result(run).traffic().offered()).isEqualTo(4 * 45);
    }
    assertThat(result(0).scenario().get("flows")).isNotEqualTo(result(1).scenario().get("flows"));
  }

  @Test
  void theWindowsCountThePacketsThatWereOfferedInThem() {
    // The only link fails, at 70 s.
    ComparisonResult result = brief(GRID.topology("chain:2"), "olsr").run(folder);
    Map<String, Statistic> figures = result.row("olsr").figures();
    assertThat(figures.get("delivered").mean()).isOne();
    assertThat(figures.get("deliveredAfterFault").mean()).isZero();
    assertThat(figures).containsKey("latency").doesNotContainKey("latencyAfterFault");
    assertThat(result.split()).contains("split into 1 and 1 nodes at 70 s");
  }

  @Test
  void theFiguresAreThoseOfTheRunThatIsKept() throws IOException {
    Map<String, Statistic> figures = brief(GRID, "olsr").seeds(1).run(folder).row("olsr").figures();
    Result again = Scenario.read(folder.resolve("results/run-0.json")).run();
    assertThat(again.digest()).isEqualTo(result(0).digest());
    assertThat(again.goal()).isEqualTo("arriving");
    assertThat(figures.get("timeTo90").mean()).isEqualTo(again.timeTo().get("90"));
    assertThat(figures.get("timeTo99AfterFault").mean())
        .isPositive()
        .isEqualTo(again.epochs().get(1).repairTo().get("99"));
    double inPhases =
        40 * figures.get("controlInWarmUp").mean()
            + 30 * figures.get("controlBeforeFault").mean()
            + 50 * figures.get("controlAfterFault").mean();
    // The run's last 10 s are in no phase.
    assertThat(9 * inPhases / again.frames().controlBytes()).isBetween(0.88, 0.96);
  }

  @Test
  void timesCountFromPowerOnAndALateProtocolIsMarkedAndNotWaitedFor() throws IOException {
    ComparisonResult result =
        brief(GRID, "pico-dv").firstWindow(Duration.ofSeconds(400)).seeds(1).run(folder);
    ComparisonResult.Row row = result.row("pico-dv");
    assertThat(row.figures().get("timeTo90").mean())
        .isCloseTo(
            result(0).epochs().get(0).startedAt() + result(0).timeTo().get("90"), within(1e-6))
        .isGreaterThan(40);
    assertThat(row.remarks())
        .containsExactly("needs the radio wifi", "not ready when the flows began");
    assertThat(result.toText())
        .contains("pico-dv      not ready on wifi: under 90 % of its routes in 40 s\n")
        .doesNotContain("Routes between");
  }

  @Test
  void eachRowCanBeWaitedForAndIsThenMeasuredAtWork() {
    ComparisonResult result =
        brief(GRID, "pico-dv", "olsr", "aodv")
            .warmUpUntilReady(Duration.ofMinutes(10))
            .firstWindow(Duration.ofSeconds(400))
            .seeds(1)
            .run(folder);
    for (String name : List.of("pico-dv", "olsr")) {
      Map<String, Statistic> figures = result.row(name).figures();
      assertThat(figures.get("windowOpensAt").mean())
          .isEqualTo(Math.ceil(figures.get("timeTo90").mean()));
      assertThat(figures.get("faultAt").mean())
          .isEqualTo(figures.get("windowOpensAt").mean() + 400);
      assertThat(result.row(name).notReady()).isZero();
    }
    assertThat(result.row("aodv").figures().get("windowOpensAt").mean()).isOne();
    // Rows share a table only if their radios and their pairs are the same.
    assertThat(result.toText().lines().filter(line -> line.contains(", on the radio")))
        .containsExactly(
            "Packets, on the radio ideal",
            "Routes between all pairs, on the radio ideal",
            "Routes of the flows, found on demand, on the radio ideal",
            "Packets, on the radio wifi",
            "Routes between all pairs, on the radio wifi");
    assertThat(
            brief(GRID, "pico-dv")
                .warmUpUntilReady(Duration.ofSeconds(50))
                .run(folder.resolve("short"))
                .row("pico-dv")
                .notReady())
        .isEqualTo(2);
  }

  @Test
  void eachSeedHasItsOwnTimeForTheFaultInAllRowsAndNodesPowerOnApart() throws IOException {
    brief(GRID, "olsr", "aodv").faultSpread(Duration.ofMinutes(1)).seeds(6).run(folder);
    List<Double> times = new ArrayList<>();
    for (int run = 0; run < 12; run++) {
      times.add(result(run).epochs().get(1).startedAt());
      assertThat(result(run).endedAt()).isEqualTo(times.get(run) + 60);
      assertThat(result(run).scenario().get("set").toString()).contains("boot.spread=1s");
    }
    assertThat(times).allMatch(time -> time >= 70 && time < 130);
    assertThat(times.subList(6, 12)).isEqualTo(times.subList(0, 6));
    assertThat(Set.copyOf(times)).hasSizeGreaterThan(3);
  }

  @Test
  void aTreesRowSaysThatItsTimesAreOfFewerRoutesWhateverTheGoal() {
    for (Scenario base : List.of(GRID, GRID.with("oracle.goal", "shortest"))) {
      ComparisonResult result =
          brief(base, "anycast-tree", "olsr")
              .seeds(1)
              .run(folder.resolve("" + base.settings().given().size()));
      assertThat(result.row("anycast-tree").remarks())
          .anyMatch(remark -> remark.contains("the root only"));
      assertThat(result.row("olsr").remarks()).isEmpty();
    }
  }

  @Test
  void whatWasHeldEqualIncludesLossAndMovement() {
    Scenario walking =
        GRID.topology("random-waypoint:6:100x100").with("range", "90").with("loss", "0.1");
    ComparisonResult result = brief(walking, "olsr").seeds(1).run(folder);
    assertThat(result.heldEqual()).contains("a further loss of 0.1", "the same movement");
    assertThat(result.caveats()).anyMatch(caveat -> caveat.startsWith("The nodes move"));
  }

  @Test
  void aNetworkInPartsIsSaidToBeSoAndTheWarmUpDilutesNoControl() throws IOException {
    Path network =
        Files.writeString(folder.resolve("net.csv"), "source,target\na,b\nb,c\nc,a\nx,y\n");
    ComparisonResult result =
        brief(GRID.topology(network.toString()), "aodv", "olsr")
            .seeds(1)
            .run(folder.resolve("out"));
    assertThat(result.toText()).startsWith("In 2 of 2 runs the network ");
    Map<String, Statistic> figures = result.row("aodv").figures();
    assertThat(figures.get("controlPayloadInWindows").mean())
        .isGreaterThan(1.25 * figures.get("controlPayloadBytesPerNodeSecond").mean());
  }

  @Test
  void aTimeThatNeverCameIsNoNumber() {
    ComparisonResult result =
        brief(GRID.topology("ring:8"), "pico-dv", "babel")
            .secondWindow(Duration.ofSeconds(5))
            .run(folder);
    assertThat(result.row("pico-dv").figures())
        .doesNotContainKeys("timeTo90", "timeTo90AfterFault");
    assertThat(result.toText()).containsPattern("babel .* >5 +>5 +>5 ");
  }

  @Test
  void aProtocolThatCannotRunSaysSoAndStopsNoOther() {
    ComparisonResult result =
        brief(GRID.topology("ring:300"), "polywog", "aodv").seeds(1).run(folder);
    assertThat(result.row("polywog").remarks())
        .singleElement()
        .asString()
        .contains("1 of 1 run failed", "254");
    assertThat(result.row("aodv").figures()).containsKey("delivered");
    assertThat(result.failures()).hasSize(1);
  }

  @Test
  void runsOnTheRealClockGoOneAtATime() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    ProtocolProvider counted =
        new ProtocolProvider() {
          @Override
          public String name() {
            return "counted";
          }

          @Override
          public Plan plan(Deployment deployment) {
            most.accumulateAndGet(running.incrementAndGet(), Math::max);
            Plan real =
                Hoplab.protocols().stream()
                    .filter(each -> each.name().equals("aodv"))
                    .findFirst()
                    .orElseThrow()
                    .plan(deployment);
            return new Plan() {
              @Override
              public Goal goal() {
                return real.goal();
              }

              @Override
              public Protocol create(NodeContext context) {
                return real.create(context);
              }

              @Override
              public void close() {
                running.decrementAndGet();
              }
            };
          }
        };
    Scenario real = GRID.with("clock", "real").with("speed", "400").threads(2);
    assertThat(brief(real, "counted").add(counted).run(folder).row("counted").remarks())
        .contains("ran on the real clock");
    assertThat(most).hasValue(1);
  }

  @Test
  void whatItWouldIgnoreOrMisreadIsRefused() {
    assertThatThrownBy(() -> Comparison.of(GRID.with("until", "5s")))
        .hasMessageContaining("takes no until");
    assertThatThrownBy(() -> Comparison.of(GRID).warmUp(Duration.ofMillis(1500)))
        .hasMessageContaining("whole number of seconds");
    assertThatThrownBy(() -> brief(GRID, "olsr", "olsr").run(folder))
        .hasMessageContaining("named twice");
    assertThatThrownBy(() -> brief(GRID, "olsr:loss=0").run(folder))
        .hasMessageContaining("olsr.loss");
    assertThatThrownBy(() -> brief(GRID, "olsr").failLink("0", "8").run(folder))
        .hasMessageContaining("no link between");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void givenFlowsThatWaitForConvergenceStartTogetherWhenTheWarmUpEnds() throws IOException {
    brief(
            Scenario.defaults()
                .topology("grid:3x3")
                .flow(new Flow("0", "8", Flow.CONVERGED, 70, Time.SECOND, 32)),
            "babel",
            "olsr")
        .run(folder);
    for (int run = 0; run < 4; run++) {
      Result.Traffic traffic = result(run).traffic();
      assertThat(traffic.offered()).isEqualTo(70);
      assertThat(
              traffic.timeline().stream()
                  .filter(each -> each.offered() > 0)
                  .findFirst()
                  .orElseThrow()
                  .t())
          .isEqualTo(40);
    }
  }
}
