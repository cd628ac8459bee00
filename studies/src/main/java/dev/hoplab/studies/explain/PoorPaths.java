package dev.hoplab.studies.explain;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.PathSearch;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** For each packet that is dropped for want of a route, the poorest link of its best path then. */
final class PoorPaths {
  static final String NO_ROUTE = "no-route";

  /** {@code text} names it, with the qualities that it had. */
  record Link(int node, int peer, String text) {}

  private final Replay replay;
  private final PathSearch search;
  private final Map<Long, Integer> targets = new HashMap<>();
  private final Map<Long, Optional<Link>> byPair = new HashMap<>();
  private final Map<Long, Link> byPacket = new HashMap<>();
  private long version = -1;

  PoorPaths(Replay replay) {
    this.replay = replay;
    search = replay.search(LinkCost.ETX, 0);
    replay.watch(Event.Offered.class, event -> targets.put(event.packet().id(), event.target()));
    replay.watch(Event.Delivered.class, event -> targets.remove(event.packet().id()));
    replay.watch(Event.Dropped.class, this::dropped);
  }

  /** Null if no link of its path was poor, or it was lost for another reason. */
  @Nullable Link of(long packet) {
    return byPacket.get(packet);
  }

  private void dropped(Event.Dropped event) {
    long id = event.packet().id();
    int target = targets.getOrDefault(id, -1);
    byPacket.remove(id);
    if (target < 0 || !event.reason().equals(NO_ROUTE)) {
      return;
    }
    if (version != replay.network().version()) {
      version = replay.network().version();
      byPair.clear();
    }
    byPair
        .computeIfAbsent(
            NodePair.of(event.node(), target), key -> poorest(search.path(event.node(), target)))
        .ifPresent(link -> byPacket.put(id, link));
  }

  private Optional<Link> poorest(List<Integer> path) {
    return IntStream.range(1, path.size())
        .boxed()
        .filter(i -> replay.wording().isPoor(path.get(i - 1), path.get(i)))
        .max(Comparator.comparingDouble(i -> etx(path.get(i - 1), path.get(i))))
        .map(i -> link(path.get(i - 1), path.get(i)));
  }

  private Link link(int node, int peer) {
    return new Link(node, peer, replay.wording().link(node, peer));
  }

  private double etx(int node, int peer) {
    LiveNetwork network = replay.network();
    return LinkCost.ETX.of(network.quality(node, peer), network.quality(peer, node));
  }
}
