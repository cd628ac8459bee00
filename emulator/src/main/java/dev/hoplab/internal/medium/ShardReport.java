package dev.hoplab.internal.medium;

import dev.hoplab.internal.radio.FrameCounters;
import dev.hoplab.internal.radio.energy.Currents;
import java.util.List;

/**
 * What one shard did in one window, or in several if no other shard had a part in them.
 *
 * @param nextAt the time of the first event left in its queue
 * @param outgoing events for other shards
 * @param needsController whether the next window must wait until this has been taken in
 */
public record ShardReport(
    int shard,
    long nextAt,
    List<EventBatch> outgoing,
    PlayedWindows windows,
    Facts facts,
    FrameCounters counters,
    boolean needsController,
    Effort effort,
    List<RadioTime> radioTimes) {
  public ShardReport withOutgoing(List<EventBatch> batches) {
    return new ShardReport(
        shard, nextAt, batches, windows, facts, counters, needsController, effort, radioTimes);
  }

  /** The counts of its windows up to and including this one. */
  public FrameCounters countersAfter(int window) {
    return windows.countersAfter(window, counters);
  }

  /** How many more receptions and timers are pending than before. */
  public long backlogChange() {
    return windows.backlogChange(windows.count() - 1);
  }

  /**
   * The events, and by {@link System#nanoTime} when they were handled; 0 if there is only one
   * shard.
   */
  public record Effort(long events, long startedAt, long nanos) {}

  /** How one node's radio spent the time for which it had power. */
  public record RadioTime(int node, long up, long on, long transmitting, long busy) {
    /** In mA times nanoseconds. */
    public double charge(Currents currents) {
      return currents.charge(up, on, transmitting);
    }
  }
}
