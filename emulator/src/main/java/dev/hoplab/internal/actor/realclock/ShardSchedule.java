package dev.hoplab.internal.actor.realclock;

import dev.hoplab.Time;
import dev.hoplab.internal.Numbers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** One shard's part of a {@link RaceSchedule}. Only that shard moves it on. */
public final class ShardSchedule {
  /** Steps that are not the number of a node's turn. */
  public static final long ADVANCE = -1;

  public static final long REPORT = -2;

  /** Steps and their times, side by side. */
  private final LongArrayList replayed = new LongArrayList();

  private final LongArrayList recorded = new LongArrayList();
  private final boolean recording;
  private final AtomicBoolean abandoned;
  private final AtomicInteger next = new AtomicInteger();

  /** All shards share {@code abandoned}, since one that goes another way takes the others along. */
  ShardSchedule(boolean recording, AtomicBoolean abandoned) {
    this.recording = recording;
    this.abandoned = abandoned;
  }

  void read(String line) {
    String[] parts = line.split(" ", 2);
    replayed.add(Numbers.whole(parts[0], REPORT, Long.MAX_VALUE));
    replayed.add(parts.length < 2 ? 0 : Numbers.whole(parts[1], 0, 2 * Time.LIMIT));
  }

  public boolean isReplaying() {
    return !abandoned.get() && next.get() < replayed.size();
  }

  public long step() {
    return replayed.getLong(next.get());
  }

  public long time() {
    return replayed.getLong(next.get() + 1);
  }

  public void stepDone() {
    next.addAndGet(2);
  }

  /**
   * The run has gone another way, as it does if nodes share state or the scenario has changed, or
   * has outlasted the schedule.
   */
  public void abandon() {
    abandoned.set(true);
  }

  public void record(long step, long time) {
    if (recording) {
      recorded.add(step);
      recorded.add(time);
    }
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < recorded.size(); i += 2) {
      text.append(recorded.getLong(i))
          .append(recorded.getLong(i) < 0 ? "" : " " + recorded.getLong(i + 1))
          .append('\n');
    }
    return text.toString();
  }
}
