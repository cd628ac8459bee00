package dev.hoplab.studies.explain;

import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.LossReason;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.metrics.PacketLedger.Drop;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.PathSearch;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where floods stopped. No one node loses a flooded packet, so it is charged to the link at which
 * its copies got furthest along the best path to its target. One for all nodes is charged once, on
 * the way to the nearest node that missed it.
 */
final class FloodEdges {
  private static final String NOT_RELAYED = "not-relayed";

  /** {@code beyondLimit} is a clause, if the hop limit alone would have kept it from arriving. */
  record Stop(Drop edge, int source, @Nullable String beyondLimit) {}

  /** The copies of one packet that is under way. */
  private static final class Flood {
    final int source;
    final int target;

    /** To each node, when it set out. */
    final int[] hops;

    final BitSet holders = new BitSet();
    final BitSet senders = new BitSet();
    final BitSet delivered = new BitSet();

    /** The latest on each link to a node that has no copy. */
    final Map<Long, LossReason> losses = new HashMap<>();

    /** How many nodes that it could reach have yet to get it. */
    long missing;

    Flood(int source, int target, int[] hops) {
      this.hops = hops;
      this.source = source;
      this.target = target;
      holders.set(source);
      delivered.set(source);
    }
  }

  private final Replay replay;
  private final PathSearch search;
  private final HopCounts hopCounts;
  private final LongPredicate follows;
  private final Map<Long, Flood> underWay = new HashMap<>();
  private final Map<Long, Stop> drops = new TreeMap<>();

  /** For each lost packet, the nodes that missed it, since a late copy may make up for that. */
  private final Map<Long, BitSet> missedBy = new HashMap<>();

  FloodEdges(Replay replay, LongPredicate follows) {
    this.follows = follows;
    hopCounts = new HopCounts(replay);
    this.replay = replay;
    search = replay.search(LinkCost.ETX, replay.criteria().minQuality());
    replay.watch(Event.Offered.class, this::offered);
    replay.watch(
        Event.Sent.class, sent -> update(sent.message(), flood -> flood.senders.set(sent.node())));
    replay.watch(
        Event.Received.class,
        heard -> update(heard.message(), flood -> flood.holders.set(heard.node())));
    replay.watch(Event.Lost.class, this::lost);
    replay.watch(Event.Delivered.class, this::delivered);
    replay.watch(Event.Dropped.class, this::dropped);
  }

  private void offered(Event.Offered event) {
    if (!follows.test(event.packet().id())) {
      return;
    }
    Flood flood = new Flood(event.node(), event.target(), hopCounts.from(event.node()));
    flood.missing =
        event.target() >= 0
            ? 1
            : replay
                .run
                .oracle()
                .addressees(event.node(), IntStream.range(0, replay.network().nodeCount()))
                .count();
    underWay.put(event.packet().id(), flood);
  }

  private void update(Message message, Consumer<Flood> change) {
    Packet packet = message.packet();
    Flood flood = packet == null ? null : underWay.get(packet.id());
    if (flood != null) {
      change.accept(flood);
    }
  }

  private void lost(Event.Lost lost) {
    update(
        lost.message(),
        flood -> {
          if (!flood.holders.get(lost.node())) {
            flood.losses.put(NodePair.of(lost.peer(), lost.node()), lost.reason());
          }
        });
  }

  private void delivered(Event.Delivered event) {
    long id = event.packet().id();
    Flood flood = underWay.get(id);
    BitSet missed = missedBy.get(id);
    if (flood != null) {
      flood.delivered.set(event.node());
      if (--flood.missing <= 0) {
        underWay.remove(id);
      }
    } else if (missed != null) {
      missed.clear(event.node());
      if (missed.isEmpty()) {
        missedBy.remove(id);
        drops.remove(id);
      }
    }
  }

  private void dropped(Event.Dropped event) {
    long id = event.packet().id();
    Flood flood = underWay.remove(id);
    if (flood == null) {
      return;
    }
    IntToDoubleFunction costs = search.awayFrom(flood.source);
    BitSet missed = new BitSet();
    (flood.target >= 0
            ? IntStream.of(flood.target)
            : IntStream.range(0, replay.network().nodeCount())
                .filter(node -> costs.applyAsDouble(node) != PathSearch.NO_PATH))
        .filter(node -> !flood.delivered.get(node))
        .forEach(missed::set);
    List<Integer> back =
        missed.stream()
            .boxed()
            .min(Comparator.comparingDouble(costs::applyAsDouble))
            .<List<Integer>>map(search::pathToStart)
            .orElse(List.of());
    Drop edge = flood.senders.isEmpty() ? null : edge(id, flood, back);
    missedBy.put(id, missed);
    drops.put(
        id,
        new Stop(
            edge != null ? edge : new Drop(id, event.node(), -1, event.reason(), back.isEmpty()),
            flood.source,
            edge == null
                ? null
                : hopCounts.beyondLimit(flood.source, back.get(0), flood.hops[back.get(0)])));
  }

  /** {@code back} leads from the node that missed it to the source. */
  private static @Nullable Drop edge(long id, Flood flood, List<Integer> back) {
    for (int i = 1; i < back.size() && !flood.holders.get(back.get(0)); i++) {
      int holder = back.get(i);
      int next = back.get(i - 1);
      if (flood.holders.get(holder)) {
        // A signal that is too weak even to be sensed leaves no event.
        LossReason loss =
            Objects.requireNonNullElse(
                flood.losses.get(NodePair.of(holder, next)), LossReason.WEAK);
        return new Drop(
            id, holder, next, flood.senders.get(holder) ? Choices.name(loss) : NOT_RELAYED, false);
      }
    }
    return null;
  }

  long underWay() {
    return underWay.values().stream().filter(flood -> flood.missing > 0).count();
  }

  Stream<Stop> stops() {
    return drops.values().stream();
  }
}
