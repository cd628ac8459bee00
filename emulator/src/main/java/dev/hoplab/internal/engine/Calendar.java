package dev.hoplab.internal.engine;

import dev.hoplab.Time;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.AirSignal;
import dev.hoplab.protocol.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A shard's clock and the events to come: its own, and those that it has for other shards. */
final class Calendar {
  private final Partition partition;
  private final int shard;
  private final int shards;
  private final long lookahead;
  private final LiveNetwork network;
  private final DueQueue queue = new DueQueue();

  /** Two counters for each node: of what its requests caused, and of what its radio caused. */
  private final long[] counters;

  private List<List<Due>> outgoing = List.of();
  private long now;
  private int rank = Due.BY_RADIO;

  Calendar(Blueprint blueprint, int shard, LiveNetwork network) {
    this.shard = shard;
    this.network = network;
    partition = blueprint.partition();
    shards = blueprint.shards();
    lookahead = blueprint.radio().lookahead();
    counters = new long[2 * network.nodeCount()];
  }

  long now() {
    return now;
  }

  /** Time may go back within a window, since the nodes' turns follow the radios' part of it. */
  void moveTo(long time, int causeRank) {
    now = time;
    rank = causeRank;
  }

  /** The time of the next event that will really happen, so that silence is exact. */
  long nextAt() {
    while (queue.firstTime() != Time.NEVER && isVoid(queue.first())) {
      queue.remove();
    }
    return queue.firstTime();
  }

  private boolean isVoid(Due due) {
    return (due.kind == Due.Kind.STEP || due.kind == Due.Kind.TIMER)
        && (due.withdrawn || due.stamp != network.life(due.node));
  }

  Due takeNext() {
    Due due = queue.remove();
    // Under the real clock, a late node may have scheduled something for the past.
    moveTo(Math.max(now, due.time), Due.BY_RADIO);
    return due;
  }

  void add(Due due) {
    queue.add(due);
  }

  List<List<Due>> takeOutgoing() {
    List<List<Due>> taken = outgoing;
    outgoing = List.of();
    return taken;
  }

  long serial(int node) {
    return Due.order(rank, node, counters[2 * node + rank - Due.BY_REQUEST]++);
  }

  Timer later(int node, long delay, Runnable step) {
    Due due = new Due(Due.Kind.STEP, now + delay, node, step);
    due.order = serial(node);
    due.stamp = network.life(node);
    queue.add(due);
    return () -> due.withdrawn = true;
  }

  void signal(int from, int to, long delay, AirSignal signal) {
    Due due = new Due(Due.Kind.SIGNAL, afterLookahead(delay), to, signal);
    due.order = serial(from);
    send(due, partition.shardOf(to));
  }

  void signalNeighbours(int from, long delay, AirSignal signal) {
    // Its own shard always gets one, so that an event exists however the nodes are dealt out.
    long reached = 1L << shard;
    for (int i = shards > 1 ? network.degree(from) - 1 : -1; i >= 0; i--) {
      reached |= 1L << partition.shardOf(network.neighbour(from, i));
    }
    long order = serial(from);
    for (; reached != 0; reached &= reached - 1) {
      Due due = new Due(Due.Kind.FAN_OUT, afterLookahead(delay), from, signal);
      due.order = order;
      due.stamp = now;
      send(due, Long.numberOfTrailingZeros(reached));
    }
  }

  private long afterLookahead(long delay) {
    if (delay < lookahead) {
      throw new IllegalArgumentException("a signal may not be faster than the lookahead");
    }
    return now + delay;
  }

  private void send(Due due, int to) {
    if (to == shard) {
      queue.add(due);
      return;
    }
    if (outgoing.isEmpty()) {
      outgoing = Stream.<List<Due>>generate(ArrayList::new).limit(shards).toList();
    }
    outgoing.get(to).add(due);
  }
}
