package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How fast RPL runs, and how that scales. */
final class RplCost {
  /** What Cooja took for the same network and traffic, on a machine of the kind in the docs. */
  private static final double COOJA_SECONDS = 95;

  private RplCost() {}

  static List<Measurement> againstCooja(Path folder) {
    Path file = folder.resolve("rpl.conf");
    try {
      Files.writeString(file, RplComparison.scenario("grid:16x16", 256).toHocon());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    TimedProcess run =
        TimedProcess.medians(5, List.of(() -> TimedProcess.hoplab("", List.of(file.toString()))))
            .get(0);
    return List.of(
        Measurement.atLeast(
            "rpl on 256 nodes, faster than Cooja's 95 s",
            COOJA_SECONDS / run.seconds(),
            20,
            run.time() + " for " + Text.count(run.result().frames().sent(), "frame")));
  }

  /** The small network runs under many seeds, so that its time is not mostly the JVM's start. */
  static List<Measurement> scale(Path folder) {
    TimedProcess large = TimedProcess.hoplab("-Xmx8g", joining(100_000));
    Result result = large.result();
    Path out = folder.resolve("rpl-small");
    List<String> options = new ArrayList<>(joining(1000));
    options.addAll(List.of("--seeds=150", "--out=" + out));
    TimedProcess small = TimedProcess.launch("-Xmx8g", "sweep", options);
    double largeCost = large.seconds() / result.frames().sent();
    double smallCost = small.seconds() / framesOf(out.resolve("runs.csv"));
    return List.of(
        new Measurement(
            "rpl on 100,000 nodes in 8 GB",
            Format.percent(result.routesCorrect())
                + " of routes after "
                + Text.count(result.frames().sent(), "frame")
                + ", in "
                + large.time(),
            "99 % join",
            result.converged()),
        Measurement.atMost(
            "rpl, per frame, 100,000 nodes against 1,000",
            largeCost / smallCost,
            3,
            Benchmarks.nanos(largeCost) + " against " + Benchmarks.nanos(smallCost)));
  }

  /** No cell before the column of frames has a comma in it. */
  private static long framesOf(Path runs) {
    try {
      List<String> lines = Files.readAllLines(runs);
      int column = List.of(lines.get(0).split(",", -1)).indexOf("framesSent");
      return lines.stream()
          .skip(1)
          .mapToLong(line -> Long.parseLong(line.split(",", -1)[column]))
          .sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> joining(int nodes) {
    return List.of(
        "--protocol=rpl",
        "--topology=geometric:" + nodes + ":degree=20",
        "--threads=1",
        "--set=oracle.share=0.99",
        "--set=oracle.settle=1s");
  }
}
