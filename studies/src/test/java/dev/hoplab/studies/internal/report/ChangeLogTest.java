package dev.hoplab.studies.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChangeLogTest {
  private static final long EXACT = 1234 * Time.MILLISECOND;

  @Test
  void aThinnedLogIsNeverBetterThanTheTruthAndExactAtTheEndOfEveryStep() {
    ChangeLog log = new ChangeLog(600, value -> value[0], () -> EXACT);
    Random random = new Random(1);
    List<long[]> all = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      long[] change = {i * Time.MILLISECOND, random.nextInt(5), random.nextInt(1000)};
      all.add(change);
      log.add(change[0], (int) change[1], (int) change[2]);
    }
    long[] packed = log.packed().toLongArray();
    List<long[]> kept = new ArrayList<>();
    long time = 0;
    for (int i = 0; i < packed.length; i += 3) {
      time += packed[i] * Time.MICROSECOND;
      kept.add(new long[] {time, packed[i + 1], packed[i + 2]});
    }
    assertThat(kept).hasSizeBetween(50, 200);
    assertThat(valuesBefore(EXACT + 1, kept)).isEqualTo(valuesBefore(EXACT + 1, all));
    for (long now = 0; now < 5 * Time.SECOND; now += 17 * Time.MILLISECOND) {
      Map<Long, Long> shown = valuesBefore(now, kept);
      valuesBefore(now, all)
          .forEach((key, truth) -> assertThat(shown.get(key)).isGreaterThanOrEqualTo(truth));
    }
    for (long end = log.step(); end < 6 * Time.SECOND; end += log.step()) {
      assertThat(valuesBefore(end, kept)).isEqualTo(valuesBefore(end, all));
    }
  }

  private static Map<Long, Long> valuesBefore(long time, List<long[]> changes) {
    Map<Long, Long> values = new HashMap<>();
    changes.stream()
        .filter(change -> change[0] < time)
        .forEach(change -> values.put(change[1], change[2]));
    return values;
  }
}
