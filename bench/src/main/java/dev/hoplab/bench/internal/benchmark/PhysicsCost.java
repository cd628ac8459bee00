package dev.hoplab.bench.internal.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What links by gain and batteries cost, in whole processes. */
final class PhysicsCost {
  private static final int ROUNDS = 3;

  /** At 10 m between the nodes of a grid, each then has links to about 20 others. */
  private static final List<String> GAIN =
      List.of("--set=propagation.model=log-distance", "--set=propagation.exponent=4");

  private static final int NODE_SECONDS = 1_200_000;

  private PhysicsCost() {}

  static List<Measurement> measure(Path folder) {
    Path byQuality = folder.resolve("by-quality.csv");
    TimedProcess.launch(
        "", "topology", with(GAIN, "grid:32x32", "--radio=csma", "--out=" + byQuality));
    List<String> batteries = with(GAIN, "--set=energy.battery=2500");
    List<TimedProcess> runs =
        TimedProcess.medians(
            ROUNDS,
            List.of(
                () -> run(List.of(), byQuality.toString(), 32),
                () -> run(GAIN, "grid:32x32", 32),
                () -> run(batteries, "grid:32x32", 32),
                () -> run(GAIN, "grid:10x10", 10),
                () -> run(GAIN, "grid:100x100", 100)));
    return List.of(
        perFrame("By gain against by quality, on 1,024 nodes", runs.get(1), runs.get(0), 2),
        perFrame("By gain, 10,000 nodes against 100", runs.get(4), runs.get(3), 1),
        perFrame("With batteries against without", runs.get(2), runs.get(1), 1.1));
  }

  private static List<String> with(List<String> options, String... more) {
    return Stream.concat(options.stream(), Stream.of(more)).toList();
  }

  private static TimedProcess run(List<String> options, String topology, int side) {
    return TimedProcess.hoplab(
        "",
        with(
            options,
            "--protocol=anycast-tree",
            "--radio=csma",
            "--threads=1",
            "--topology=" + topology,
            "--until=" + NODE_SECONDS / (side * side)));
  }

  /** A retry is a frame too, since it is as much work. */
  private static Measurement perFrame(
      String name, TimedProcess run, TimedProcess other, double most) {
    double[] costs =
        Stream.of(run, other)
            .mapToDouble(
                each ->
                    each.seconds()
                        / (each.result().frames().sent() + each.result().frames().retries()))
            .toArray();
    return Measurement.atMost(
        name + ", per frame",
        costs[0] / costs[1],
        most,
        Benchmarks.nanos(costs[0]) + " against " + Benchmarks.nanos(costs[1]));
  }
}
