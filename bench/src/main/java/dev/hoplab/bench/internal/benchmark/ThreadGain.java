package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.internal.Format;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The default choice of threads against one thread and two, whole process. */
final class ThreadGain {
  private static final int ROUNDS = 3;

  /** A run of a few seconds varies by more than the slowdown that is allowed. */
  private static final int ROUNDS_OF_A_SHORT_RUN = 7;

  private static final double GAIN = 1.5;
  private static final double GREATEST_SLOWDOWN = 1.1;

  private ThreadGain() {}

  /** For a run's first ten seconds the JIT takes a second core, so only a long one shows a gain. */
  static List<Measurement> ofLongRun(Path folder) {
    List<String> options = AodvWorkload.create(folder, 100, 200, 1200).options(330);
    Timings runs = Timings.of(options, ROUNDS);
    Supplier<TimedProcess> single = () -> withThreads(options, 1);
    CompletableFuture<TimedProcess> other =
        CompletableFuture.supplyAsync(single, work -> new Thread(work).start());
    double both = Math.max(single.get().seconds(), other.join().seconds());
    return List.of(
        Measurement.atLeast(
            "A long run of AODV, the default faster than one thread",
            runs.one.seconds() / runs.automatic.seconds(),
            GAIN,
            runs.figures()
                + "; two such processes at once gain "
                + Format.digits(2 * runs.one.seconds() / both)),
        runs.slowdown("A long run of AODV"));
  }

  static List<Measurement> ofShortRuns(Path folder) {
    return List.of(
        Timings.of(AodvWorkload.create(folder, 32, 64, 200).options(), ROUNDS_OF_A_SHORT_RUN)
            .slowdown("AODV 32x32"),
        Timings.of(AodvWorkload.create(folder, 100, 200, 200).options(), ROUNDS)
            .slowdown("AODV 100x100"),
        Timings.of(AodvWorkload.create(folder, 1000, 200, 50).options(), ROUNDS)
            .slowdown("AODV 1000x1000"),
        slowdown("Babel 32x32", "--protocol babel --topology grid:32x32 --until 120s"),
        slowdown("pico-dv 50x50", "--topology grid:50x50"),
        slowdown(
            "anycast-tree on csma",
            "--protocol anycast-tree --radio csma --topology geometric:5000 --until 5m"));
  }

  private static Measurement slowdown(String name, String options) {
    return Timings.of(BaselineComparison.words(options), ROUNDS).slowdown(name);
  }

  private static TimedProcess withThreads(List<String> options, int threads) {
    return TimedProcess.hoplab(
        "", Stream.concat(options.stream(), Stream.of("--threads=" + threads)).toList());
  }

  private record Timings(TimedProcess automatic, TimedProcess one, TimedProcess two) {
    static Timings of(List<String> options, int rounds) {
      List<TimedProcess> all =
          TimedProcess.medians(
              rounds,
              List.of(
                  () -> TimedProcess.hoplab("", options),
                  () -> withThreads(options, 1),
                  () -> withThreads(options, 2)));
      if (all.stream().map(run -> run.result().digest()).distinct().count() > 1) {
        throw new IllegalStateException("the digest depends on the number of threads");
      }
      return new Timings(all.get(0), all.get(1), all.get(2));
    }

    Measurement slowdown(String name) {
      return Measurement.atMost(
          name + ", the default's time against the better of one and two threads",
          automatic.seconds() / Math.min(one.seconds(), two.seconds()),
          GREATEST_SLOWDOWN,
          figures());
    }

    String figures() {
      return automatic.time()
          + " against "
          + one.time()
          + " on one and "
          + two.time()
          + " on two, with "
          + Format.percent(
              Objects.requireNonNullElse(automatic.result().host().parallelShare(), 0.0))
          + " of the events side by side";
    }
  }
}
