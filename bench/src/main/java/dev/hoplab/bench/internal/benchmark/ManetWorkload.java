package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.Rng;
import dev.hoplab.internal.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The classic comparison of ad hoc routing, in files that both hoplab and ns-3 read: 50 nodes in
 * 1,500 m by 300 m, and ten flows of four 64-byte packets a second from 50 s to 190 s.
 */
record ManetWorkload(boolean moving, boolean byGain, Path movement, Path flows) {
  private static final int NODES = 50;
  private static final int WIDTH = 1500;
  private static final int HEIGHT = 300;
  private static final int RANGE = 250;
  private static final int SECONDS = 200;
  private static final int FLOWS = 10;
  private static final double LOWEST_SPEED = 1;
  private static final double HIGHEST_SPEED = 20;

  static ManetWorkload create(Path folder, boolean moving, boolean byGain) {
    ManetWorkload workload =
        new ManetWorkload(
            moving,
            byGain,
            folder.resolve(moving ? "manet-moving.ns2" : "manet-still.ns2"),
            folder.resolve("manet-flows.csv"));
    OutputFile.write(
        workload.movement,
        IntStream.range(0, NODES).mapToObj(workload::waypoints).collect(Collectors.joining()));
    OutputFile.write(
        workload.flows,
        IntStream.range(0, FLOWS)
            .mapToObj(flow -> line("%d,%d,%.3f,560,0.25,64", FLOWS + flow, flow, 50 + 0.107 * flow))
            .collect(Collectors.joining("", "source,target,start,count,interval,bytes\n", "")));
    return workload;
  }

  /** Random waypoints without pauses. */
  private String waypoints(int node) {
    Rng random = new Rng(1, "manet", node);
    double x = WIDTH * random.nextDouble();
    double y = HEIGHT * random.nextDouble();
    StringBuilder lines =
        new StringBuilder(line("$node_(%d) set X_ %.2f", node, x))
            .append(line("$node_(%d) set Y_ %.2f", node, y));
    for (double time = 0; moving && time < SECONDS; ) {
      double nextX = WIDTH * random.nextDouble();
      double nextY = HEIGHT * random.nextDouble();
      double speed = LOWEST_SPEED + (HIGHEST_SPEED - LOWEST_SPEED) * random.nextDouble();
      lines.append(
          line(
              "$ns_ at %.3f \"$node_(%d) setdest %.2f %.2f %.3f\"",
              time, node, nextX, nextY, speed));
      time += Math.hypot(nextX - x, nextY - y) / speed;
      x = nextX;
      y = nextY;
    }
    return lines.toString();
  }

  private static String line(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }

  /** For {@code hoplab run} or {@code hoplab sweep}. */
  List<String> options(String protocol, String... more) {
    List<String> options =
        new ArrayList<>(
            List.of(
                "--protocol=" + protocol,
                "--radio=adhoc",
                "--topology=" + movement,
                byGain ? "--set=propagation.model=two-ray" : "--range=" + RANGE,
                "--flows=" + flows,
                "--until=" + SECONDS));
    if (moving) {
      options.add("--mobility=" + movement);
    }
    options.addAll(List.of(more));
    return options;
  }

  TimedProcess runOnNs3(Path folder, String protocol) {
    return Ns3Driver.build(
            folder, "ns3-manet", "aodv", "olsr", "wifi", "mobility", "propagation", "energy")
        .run(protocol, NODES, byGain ? 0 : RANGE, movement, flows, SECONDS);
  }
}
