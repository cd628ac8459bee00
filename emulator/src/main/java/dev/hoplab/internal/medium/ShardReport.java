package dev.hoplab.internal.medium;

import dev.hoplab.internal.radio.FrameCounters;
import java.util.List;

/**
 * What one shard did in one window.
 *
 * @param nextAt the time of the first event left in its queue
 * @param outgoing events for other shards
 * @param backlogChange how many more receptions and timers are pending than before
 */
public record ShardReport(
    int shard,
    long nextAt,
    List<EventBatch> outgoing,
    List<Fact.Logged> facts,
    FrameCounters counters,
    Effort effort,
    long backlogChange,
    List<RadioTime> radioTimes) {
  public ShardReport withOutgoing(List<EventBatch> batches) {
    return new ShardReport(
        shard, nextAt, batches, facts, counters, effort, backlogChange, radioTimes);
  }

  /**
   * The events of a window, and by {@link System#nanoTime} when they were handled; 0 if there is
   * only one shard.
   */
  public record Effort(long events, long startedAt, long nanos) {}

  /** How one node's radio spent the time for which it had power. */
  public record RadioTime(int node, long up, long on, long transmitting) {}
}
