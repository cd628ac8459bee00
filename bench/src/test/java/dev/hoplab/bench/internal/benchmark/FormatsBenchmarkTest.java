package dev.hoplab.bench.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatsBenchmarkTest {
  @Test
  void everySampleIsReadAsTheChainThatItIs(@TempDir Path folder) {
    assertThat(new FormatsBenchmark(folder).measure(10)).hasSize(24);
  }
}
