package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.internal.Format;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The failure of each node of the Leipzig map, with the defaults, two at a time. */
final class WhatIfBenchmark {
  private static final String MEASURE = "what-if for each node of Leipzig under Babel";
  private static final double MOST_SECONDS = 600;

  private WhatIfBenchmark() {}

  static List<Measurement> measure(Path folder, Path maps) {
    Path leipzig = maps.resolve(BabelOnMaps.LEIPZIG);
    if (!Files.exists(leipzig)) {
      return List.of(
          new Measurement(
              MEASURE,
              "not run, since " + maps.toAbsolutePath().normalize() + " lacks the map",
              "--maps names a folder with " + BabelOnMaps.LEIPZIG,
              false));
    }
    TimedProcess study =
        TimedProcess.launch(
            "",
            "what-if",
            TimedProcess.intoNewFolder(
                folder,
                List.of(
                    "--protocol=babel", "--topology=" + leipzig, "--fail=nodes", "--threads=2")));
    return List.of(
        new Measurement(
            MEASURE,
            study.time(),
            "at most " + Format.seconds(MOST_SECONDS) + " on two cores",
            study.seconds() <= MOST_SECONDS));
  }
}
