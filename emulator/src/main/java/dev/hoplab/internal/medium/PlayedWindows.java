package dev.hoplab.internal.medium;

import dev.hoplab.internal.radio.FrameCounters;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The windows of one report, with what stood at the end of each. A violation in one of them can
 * then keep all that came after it out of the result.
 *
 * @param snapshots the frame counters after each window but the last
 */
public record PlayedWindows(long[] marks, long[] snapshots) {
  private static final int START = 0;
  private static final int FACTS = 1;
  private static final int LAST_EVENT_AT = 2;
  private static final int BACKLOG_CHANGE = 3;
  private static final int SNAPSHOT = 4;
  private static final int STRIDE = 5;

  /** Gathers the windows since a shard's last report. */
  static final class Log {
    private final LongArrayList marks = new LongArrayList();
    private final LongArrayList snapshots = new LongArrayList();

    void endWindow(long start, int facts, long lastEventAt, long backlogChange) {
      marks.add(start);
      marks.add(facts);
      marks.add(lastEventAt);
      marks.add(backlogChange);
      marks.add(snapshots.size());
    }

    /** Another window follows the one that has just ended. */
    void keep(FrameCounters counters) {
      counters.writeTo(snapshots);
    }

    PlayedWindows take() {
      PlayedWindows taken = new PlayedWindows(marks.toLongArray(), snapshots.toLongArray());
      marks.clear();
      snapshots.clear();
      return taken;
    }
  }

  public int count() {
    return marks.length / STRIDE;
  }

  public long start(int window) {
    return marks[STRIDE * window + START];
  }

  /** A window's facts are those from here up to the next window's first. */
  public int firstFact(int window) {
    return window == 0 ? 0 : (int) marks[STRIDE * (window - 1) + FACTS];
  }

  public long lastEventAt(int window) {
    return marks[STRIDE * window + LAST_EVENT_AT];
  }

  /** How many more receptions and timers are pending after it than before the report's first. */
  public long backlogChange(int window) {
    return marks[STRIDE * window + BACKLOG_CHANGE];
  }

  FrameCounters countersAfter(int window, FrameCounters atEnd) {
    return window == count() - 1
        ? atEnd
        : atEnd.earlier(snapshots, (int) marks[STRIDE * window + SNAPSHOT]);
  }
}
