package dev.hoplab.internal.actor.realclock;

/** How late events were, in nanoseconds. Its size is fixed, and its median is at most 3 % high. */
final class LagHistogram {
  private static final int STEP_BITS = 5;
  private static final int STEPS = 1 << STEP_BITS;

  private final long[] counts = new long[Long.SIZE * STEPS];
  private long total;

  void add(long lag) {
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(lag) - 1 - STEP_BITS);
    counts[shift * STEPS + (int) (lag >> shift)]++;
    total++;
  }

  long median() {
    int bucket = 0;
    for (long seen = counts[0]; 2 * seen < total; seen += counts[bucket]) {
      bucket++;
    }
    int shift = Math.max(0, bucket / STEPS - 1);
    return ((bucket - (long) shift * STEPS + 1) << shift) - 1;
  }
}
