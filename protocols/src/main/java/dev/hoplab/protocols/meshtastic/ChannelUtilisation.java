package dev.hoplab.protocols.meshtastic;

import dev.hoplab.Time;

/** The share of the last minute that a node's radio spent on frames, as the firmware counts it. */
final class ChannelUtilisation {
  private static final int PERIODS = 6;
  private static final long PERIOD = 10 * Time.SECOND;

  private final long[] airtimes = new long[PERIODS];
  private long period;
  private long lastEnd;

  /** A frame that ends now. What it shares with the one before does not count again. */
  void add(long now, long airtime) {
    moveTo(now);
    airtimes[(int) (period % PERIODS)] += Math.min(airtime, now - lastEnd);
    lastEnd = now;
  }

  /** The present period counts as a whole one, however young it is. */
  double share(long now) {
    moveTo(now);
    long sum = 0;
    for (long airtime : airtimes) {
      sum += airtime;
    }
    return (double) sum / (PERIODS * PERIOD);
  }

  private void moveTo(long now) {
    long present = now / PERIOD;
    for (long next = Math.max(period, present - PERIODS) + 1; next <= present; next++) {
      airtimes[(int) (next % PERIODS)] = 0;
    }
    period = present;
  }
}
