package dev.hoplab.protocols.oracle;

import static dev.hoplab.protocols.oracle.NaiveOracleTest.NODES;
import static dev.hoplab.protocols.oracle.NaiveOracleTest.PERCENTS;
import static dev.hoplab.protocols.oracle.NaiveOracleTest.assertClose;
import static dev.hoplab.protocols.oracle.NaiveOracleTest.pick;
import static dev.hoplab.protocols.oracle.NaiveOracleTest.setting;
import static dev.hoplab.protocols.oracle.NaiveOracleTest.troubled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Holds the figures of the goal on-demand against their definitions, on seeded scenarios. */
class NaiveWaitsTest {
  /**
   * From fast ones to those whose routes lapse between two packets. All start before the first
   * fault.
   */
  static Scenario onDemand(Rng random) {
    Scenario scenario =
        troubled(
            "protocol=aodv radio="
                + pick(random, List.of("ideal", "ideal", "csma", "adhoc", "lora")),
            random,
            10);
    for (int left = 1 + random.nextInt(5); left > 0; left--) {
      int source = random.nextInt(NODES);
      long interval = pick(random, List.of(300L, 1000L, 10_000L, 45_000L)) * Time.MILLISECOND;
      scenario =
          scenario.flow(
              Flow.of(
                  "" + source,
                  "" + (source + 1 + random.nextInt(NODES - 1)) % NODES,
                  random.between(Time.SECOND, 30 * Time.SECOND),
                  1 + (int) (random.between(0, 400 * Time.SECOND) / interval),
                  interval));
    }
    return scenario;
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void aProtocolOnDemand(@ForAll long seed) {
    Scenario scenario = onDemand(new Rng(seed, "test", 0));
    double share = setting(scenario, "oracle.share");
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      NaiveWaits naive = new NaiveWaits(emulation, setting(scenario, "oracle.min-quality"), share);
      Result result = emulation.finish();
      naive.finish(emulation.now());
      assertThat(result.violations()).isEmpty();
      assertThat(result.epochs()).hasSameSizeAs(naive.epochs);
      for (int i = 0; i < naive.epochs.size(); i++) {
        compare(result.epochs().get(i), naive.epochs.get(i), share, i == 0);
      }
      List<Double> waits = naive.waits.stream().sorted().map(Time::seconds).toList();
      assertClose(
          result.waits(),
          new Result.Waits(
              waits.size(),
              naive.unfinished,
              waits.isEmpty()
                  ? null
                  : waits.stream().mapToDouble(each -> each).average().orElseThrow(),
              rank(waits, 0.5),
              rank(waits, 0.99),
              rank(waits, 1)));
    }
  }

  private static void compare(
      Result.Epoch epoch, NaiveWaits.Epoch naive, double share, boolean first) {
    assertThat(epoch.untested()).isEqualTo(naive.trials.isEmpty());
    assertThat(epoch.repairTo()).isEqualTo(epoch.timeTo());
    assertThat(epoch.timeToWithdraw()).isNull();
    assertThat(epoch.timeToConvergence()).isEqualTo(rank(firstWaits(naive, true), share));
    for (String percent : PERCENTS) {
      assertThat(epoch.timeTo().get(percent))
          .isEqualTo(rank(firstWaits(naive, false), Integer.parseInt(percent) / 100.0));
    }
    if (!epoch.untested()) {
      assertThat(epoch.relapses()).isEqualTo(naive.relapses);
      assertThat(epoch.lowestShare()).isEqualTo(first ? null : naive.lowestShare);
      assertClose(
          epoch.meanRoutesCorrect(),
          naive.sendingTime == 0 ? epoch.meanRoutesCorrect() : naive.rightTime / naive.sendingTime);
    }
  }

  /**
   * Sorted, with null for those that never ended, and perhaps for flows that end the epoch failing.
   */
  private static List<Double> firstWaits(NaiveWaits.Epoch epoch, boolean failingNeverEnd) {
    return epoch.trials.values().stream()
        .map(trial -> failingNeverEnd && trial.failing ? NaiveWaits.NEVER : trial.firstWait)
        .sorted()
        .map(wait -> wait == NaiveWaits.NEVER ? null : (Double) Time.seconds(wait))
        .toList();
  }

  private static Double rank(List<Double> sorted, double share) {
    return sorted.isEmpty() ? null : sorted.get((int) Math.ceil(share * sorted.size() - 1e-9) - 1);
  }
}
