package dev.hoplab.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import org.junit.jupiter.api.Test;

class SplitPolicyTest {

  /**
   * The work done before the first split, or -1 if there is none in ten seconds of such windows.
   */
  private static long splitsAfter(SplitPolicy policy, long events, long nanos) {
    for (long work = nanos; work <= 10 * Time.SECOND; work += nanos) {
      policy.played(events, nanos);
      if (policy.splits()) {
        return work;
      }
    }
    return -1;
  }

  @Test
  void largeWindowsSplitOnceTheCodeIsWarmAndSoonAgain() {
    SplitPolicy policy = new SplitPolicy(0);
    assertThat(splitsAfter(policy, 300, Time.MILLISECOND)).isEqualTo(2200 * Time.MILLISECOND);
    assertThat(splitsAfter(policy, 150, Time.MILLISECOND / 2)).isEqualTo(200 * Time.MILLISECOND);
  }

  @Test
  void shortWindowsAndThoseOfOneSlowEventNeverSplit() {
    assertThat(splitsAfter(new SplitPolicy(0), 10, 15 * Time.MICROSECOND)).isEqualTo(-1);
    assertThat(splitsAfter(new SplitPolicy(0), 1, Time.MILLISECOND)).isEqualTo(-1);
  }

  @Test
  void aPauseDoesNotMakeSmallWindowsLookLarge() {
    SplitPolicy policy = new SplitPolicy(0);
    for (int window = 1; window <= 100_000; window++) {
      policy.played(10, window % 1000 == 0 ? Time.SECOND : 15 * Time.MICROSECOND);
      assertThat(policy.splits()).isFalse();
    }
  }

  @Test
  void aForcedPeriodIgnoresTheWork() {
    assertThat(splitsAfter(new SplitPolicy(7), 1, 1)).isEqualTo(7);
  }
}
