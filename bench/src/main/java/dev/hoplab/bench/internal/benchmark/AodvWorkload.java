package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.Rng;
import dev.hoplab.internal.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * AODV flows of ten 64-byte packets between random nodes of a square grid, four starting a second.
 */
record AodvWorkload(int side, int netDiameter, Path flows) {
  static final int SECONDS = 90;

  static AodvWorkload create(Path folder, int side, int netDiameter, int count) {
    Rng random = new Rng(1, "workload", side);
    StringBuilder rows = new StringBuilder("source,target,start,count,interval\n");
    for (int made = 0; made < count; ) {
      int source = random.nextInt(side * side);
      int target = random.nextInt(side * side);
      int hops = Math.abs(source / side - target / side) + Math.abs(source % side - target % side);
      if (hops > 0 && hops <= netDiameter) {
        rows.append(source)
            .append(',')
            .append(target)
            .append(',')
            .append(1 + made++ / 4.0)
            .append(",10,1\n");
      }
    }
    Path file = folder.resolve("flows-" + side + "-" + count + ".csv");
    OutputFile.write(file, rows.toString());
    return new AodvWorkload(side, netDiameter, file);
  }

  TimedProcess run(String javaOptions, String... more) {
    return TimedProcess.hoplab(
        javaOptions, Stream.concat(options().stream(), Stream.of(more)).toList());
  }

  List<String> options() {
    return options(SECONDS);
  }

  List<String> options(int seconds) {
    return List.of(
        "--protocol",
        "aodv",
        "--topology",
        "grid:" + side + "x" + side,
        "--flows",
        flows.toString(),
        "--set",
        "aodv.net-diameter=" + netDiameter,
        "--until",
        seconds + "s");
  }
}
