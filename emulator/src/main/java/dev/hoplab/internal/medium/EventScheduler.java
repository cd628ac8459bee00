package dev.hoplab.internal.medium;

import dev.hoplab.Time;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.RadioSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A shard's clock and the events to come: its own, and those that it has for other shards. */
public final class EventScheduler {
  private final ShardMap partition;
  private final int shard;
  private final long lookahead;
  private final LiveNetwork network;

  /** The links along which a signal to all neighbours goes. */
  private final LiveNetwork reach;

  private final EventQueue queue;

  /** Two counters for each node: of what its requests caused, and of what its radio caused. */
  private final long[] counters;

  private final List<List<ScheduledEvent>> outgoing;

  /** A bit for each shard that has something in {@link #outgoing}. */
  private long addressed;

  private long firstOutgoingAt = Time.NEVER;
  private long now;
  private long backlogChange;
  private int rank = ScheduledEvent.BY_RADIO;

  EventScheduler(EngineConfig config, int shard, LiveNetwork network, LiveNetwork reach) {
    this.reach = reach;
    partition = config.partition();
    this.shard = shard;
    this.network = network;
    lookahead = config.radio().lookahead();
    queue = new EventQueue(lookahead);
    counters = new long[2 * network.nodeCount()];
    outgoing =
        Stream.<List<ScheduledEvent>>generate(ArrayList::new).limit(config.shards()).toList();
  }

  public long now() {
    return now;
  }

  /** Time may go back within a window, since the nodes' turns follow the radios' part of it. */
  void moveTo(long time, int causeRank) {
    now = time;
    rank = causeRank;
  }

  /** The time of the next event that will really happen, so that silence is exact. */
  public long nextAt() {
    while (queue.firstTime() != Time.NEVER && isVoid(queue.first())) {
      queue.remove();
    }
    return queue.firstTime();
  }

  private boolean isVoid(ScheduledEvent event) {
    return (event.kind == ScheduledEvent.Kind.STEP
            || event.kind == ScheduledEvent.Kind.TIMER
            || event.kind == ScheduledEvent.Kind.EXTERNAL)
        && (event.withdrawn || event.life != network.life(event.node));
  }

  ScheduledEvent takeNext() {
    ScheduledEvent event = queue.remove();
    event.queued = false;
    backlogChange -=
        event.kind != ScheduledEvent.Kind.FAN_OUT
            ? 1
            : partition.shardOf(event.node) == shard ? reach.degree(event.node) : 0;
    // Under the real clock, a late node may have scheduled something for the past.
    moveTo(Math.max(now, event.time), ScheduledEvent.BY_RADIO);
    return event;
  }

  /** Adds what another shard has sent. */
  public void receive(ScheduledEvent event) {
    queue.add(event);
  }

  public void schedule(ScheduledEvent timer) {
    timer.queued = true;
    backlogChange++;
    queue.add(timer);
  }

  public void withdraw(ScheduledEvent timer) {
    backlogChange -= timer.queued ? 1 : 0;
    timer.queued = false;
    timer.withdrawn = true;
  }

  /** Counted so that the sum over all shards does not depend on how many there are. */
  long backlogChange() {
    return backlogChange;
  }

  void resetBacklogChange() {
    backlogChange = 0;
  }

  /** When the first of the events for other shards is due. */
  long firstOutgoingAt() {
    return firstOutgoingAt;
  }

  List<EventBatch> takeOutgoing() {
    if (addressed == 0) {
      return List.of();
    }
    List<EventBatch> batches = new ArrayList<>(Long.bitCount(addressed));
    for (; addressed != 0; addressed &= addressed - 1) {
      int to = Long.numberOfTrailingZeros(addressed);
      batches.add(EventBatch.of(shard, to, new ArrayList<>(outgoing.get(to))));
      outgoing.get(to).clear();
    }
    firstOutgoingAt = Time.NEVER;
    return batches;
  }

  long serial(int node) {
    return ScheduledEvent.order(
        rank, node, counters[2 * node + rank - ScheduledEvent.BY_REQUEST]++);
  }

  ScheduledEvent later(int node, long delay, Runnable step) {
    ScheduledEvent event = new ScheduledEvent(ScheduledEvent.Kind.STEP, now + delay, node, step);
    event.order = serial(node);
    event.life = network.life(node);
    schedule(event);
    return event;
  }

  void signal(int from, int to, long delay, RadioSignal signal) {
    ScheduledEvent event =
        new ScheduledEvent(ScheduledEvent.Kind.SIGNAL, afterLookahead(delay), to, signal);
    event.order = serial(from);
    backlogChange++;
    send(event, partition.shardOf(to));
  }

  void signalNeighbours(int from, long delay, RadioSignal signal) {
    // Its own shard always gets one, so that an event exists however the nodes are dealt out.
    long reached = 1L << shard;
    for (int i = outgoing.size() > 1 ? reach.degree(from) - 1 : -1; i >= 0; i--) {
      reached |= 1L << partition.shardOf(reach.neighbour(from, i));
    }
    long order = serial(from);
    backlogChange += reach.degree(from);
    for (; reached != 0; reached &= reached - 1) {
      send(
          fanOut(afterLookahead(delay), from, signal, order, reach.version()),
          Long.numberOfTrailingZeros(reached));
    }
  }

  private static ScheduledEvent fanOut(
      long time, int from, Object signal, long order, long networkVersion) {
    ScheduledEvent event = new ScheduledEvent(ScheduledEvent.Kind.FAN_OUT, time, from, signal);
    event.order = order;
    event.networkVersion = networkVersion;
    return event;
  }

  private long afterLookahead(long delay) {
    if (delay < lookahead) {
      throw new IllegalArgumentException("a signal may not be faster than the lookahead");
    }
    return now + delay;
  }

  private void send(ScheduledEvent event, int to) {
    if (to == shard) {
      queue.add(event);
      return;
    }
    addressed |= 1L << to;
    firstOutgoingAt = Math.min(firstOutgoingAt, event.time);
    outgoing.get(to).add(event);
  }
}
