package dev.hoplab.bench.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.emulation.Hoplab;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The figures are of emulated time, so they are the same on any machine. */
class RplComparisonTest {
  @Test
  void theTreeGrowsAtCoojasPaceAndWithAsManyMessages() {
    try (Hoplab hoplab = Hoplab.start()) {
      assertThat(RplComparison.startUp(hoplab, 2)).hasSize(14).allMatch(Measurement::met);
    }
  }

  @Test
  @Tag("slow")
  void itRepairsAndFailsOnThePoorGridAsInCooja() {
    try (Hoplab hoplab = Hoplab.start()) {
      assertThat(RplComparison.measure(hoplab)).hasSize(17).allMatch(Measurement::met);
    }
  }
}
