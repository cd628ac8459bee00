package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.internal.Format;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The default choice of threads against one thread, whole process. */
final class ThreadGain {
  private static final int ROUNDS = 5;

  /** A run of a few seconds varies by more than the slowdown that is allowed. */
  private static final int ROUNDS_OF_A_SHORT_RUN = 15;

  private static final double GAIN = 1.4;
  private static final double GREATEST_SLOWDOWN = 1.1;

  private ThreadGain() {}

  static List<Measurement> measure(Path folder) {
    return List.of(
        gain("AODV 100x100", AodvWorkload.create(folder, 100, 200, 200).options()),
        gain("AODV 1000x1000", AodvWorkload.create(folder, 1000, 200, 50).options()),
        gain(
            "Babel 32x32",
            List.of("--protocol", "babel", "--topology", "grid:32x32", "--until", "120s")),
        slowdown(
            "AODV 32x32",
            AodvWorkload.create(folder, 32, 64, 200).options(),
            ROUNDS_OF_A_SHORT_RUN),
        slowdown("pico-dv 50x50", BaselineComparison.PICO, ROUNDS),
        slowdown("anycast-tree on csma", BaselineComparison.ANYCAST, ROUNDS));
  }

  private static Measurement gain(String name, List<String> options) {
    Pair runs = Pair.of(options, ROUNDS);
    return Measurement.atLeast(
        name + ", the default faster than one thread",
        runs.single.seconds() / runs.automatic.seconds(),
        GAIN,
        runs.figures());
  }

  private static Measurement slowdown(String name, List<String> options, int rounds) {
    Pair runs = Pair.of(options, rounds);
    return Measurement.atMost(
        name + ", the default's time against one thread's",
        runs.automatic.seconds() / runs.single.seconds(),
        GREATEST_SLOWDOWN,
        runs.figures());
  }

  private record Pair(TimedProcess automatic, TimedProcess single) {
    static Pair of(List<String> options, int rounds) {
      List<String> oneThread =
          Stream.concat(options.stream(), Stream.of("--threads", "1")).toList();
      List<TimedProcess> both =
          TimedProcess.medians(
              rounds,
              List.of(
                  () -> TimedProcess.hoplab("", options),
                  () -> TimedProcess.hoplab("", oneThread)));
      if (!both.get(0).result().digest().equals(both.get(1).result().digest())) {
        throw new IllegalStateException("the digest depends on the number of threads");
      }
      return new Pair(both.get(0), both.get(1));
    }

    String figures() {
      return automatic.time()
          + " against "
          + single.time()
          + ", with "
          + Format.percent(
              Objects.requireNonNullElse(automatic.result().host().parallelShare(), 0.0))
          + " of the events side by side";
    }
  }
}
