package dev.hoplab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.studies.internal.figure.Unit;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static Statistic of(Unit unit, double... values) {
    return Statistics.of(DoubleStream.of(values), unit).orElseThrow();
  }

  @Test
  void anIntervalStaysInsideWhatTheFigureCanBe() {
    assertThat(of(Unit.SHARE, 0.1, 0.9))
        .extracting(Statistic::low, Statistic::high)
        .containsExactly(0.0, 1.0);
    assertThat(of(Unit.STRETCH, 1, 1.4).low()).isEqualTo(1);
    Statistic time = of(Unit.SECONDS, 1, 3);
    assertThat(time.low()).isZero();
    assertThat(time.high()).isCloseTo(2 + 12.7062, within(1e-4));
  }

  @Test
  void oneRunHasNoInterval() {
    assertThat(of(Unit.SECONDS, 5)).isEqualTo(new Statistic(1, 5, 5, 5, null, null));
  }
}
