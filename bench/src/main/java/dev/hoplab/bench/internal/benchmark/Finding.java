package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.bench.internal.io.Format;

/** One line of the benchmark's output. */
public record Finding(String measure, String figures, String target, boolean met) {
  static Finding atLeast(String measure, double ratio, double least, String figures) {
    return new Finding(
        measure,
        Format.digits(ratio) + " times: " + figures,
        "at least " + Format.digits(least),
        ratio >= least);
  }

  static Finding atMost(String measure, double ratio, double most, String figures) {
    return new Finding(
        measure,
        Format.digits(ratio) + " times: " + figures,
        "at most " + Format.digits(most),
        ratio <= most);
  }
}
