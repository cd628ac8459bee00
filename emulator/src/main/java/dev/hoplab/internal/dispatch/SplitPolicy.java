package dev.hoplab.internal.dispatch;

import dev.hoplab.Time;

/**
 * Says when the shards have enough to do in a window to be split in two. A shard costs a little in
 * every window, even when all run on one thread, so a run whose windows stay small keeps one.
 */
public final class SplitPolicy {

  /**
   * Until then the JIT has use for the spare cores, and cold code makes every window look large.
   */
  private static final long WARM_UP = 2 * Time.SECOND;

  private static final long STINT = 200 * Time.MILLISECOND;

  /** Half of such a window is still worth a few handovers. */
  private static final long LARGE_WINDOW = 60 * Time.MICROSECOND;

  private static final int FEWEST_EVENTS_TO_SHARE = 4;

  private final int forcedPeriod;
  private long windows;
  private boolean warm;
  private long work;
  private long events;
  private long eventsInLargeWindows;

  /** With a period above 0, it asks for a split after every so many windows, whatever they hold. */
  public SplitPolicy(int forcedPeriod) {
    this.forcedPeriod = forcedPeriod;
  }

  /** One shard's part of a window. Events are weighed, since a collector's pause inflates time. */
  public void played(long count, long nanos) {
    work += nanos;
    events += count;
    eventsInLargeWindows += count >= FEWEST_EVENTS_TO_SHARE && nanos >= LARGE_WINDOW ? count : 0;
  }

  /** Call this once after each window. */
  public boolean splits() {
    if (forcedPeriod > 0) {
      return ++windows % forcedPeriod == 0;
    }
    if (work < (warm ? STINT : WARM_UP)) {
      return false;
    }
    boolean large = warm && 2 * eventsInLargeWindows > events;
    warm = true;
    work = 0;
    events = 0;
    eventsInLargeWindows = 0;
    return large;
  }
}
