package dev.hoplab.internal.actor.realclock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LagHistogramTest {
  @Test
  void theMedianIsNeverLowAndAtMostAThirtySecondHigh() {
    for (long middle = 1; middle < Long.MAX_VALUE / 4; middle += middle / 7 + 1) {
      LagHistogram lags = new LagHistogram();
      LongStream.of(0, Long.MAX_VALUE, middle, middle / 2, 2 * middle).forEach(lags::add);
      assertThat(lags.median()).isBetween(middle, middle + middle / 32);
    }
  }

  @Test
  void noEventMeansNoLag() {
    assertThat(new LagHistogram().median()).isZero();
  }
}
