package dev.hoplab.internal.oracle.section;

import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** The invariant that no packet is dropped for want of a route while one stands that arrives. */
final class DropCheck {
  private final RoutedNetwork routed;
  private final Long2LongOpenHashMap routeChangedAt = new Long2LongOpenHashMap();
  private long networkChangedAt = -1;

  DropCheck(RoutedNetwork routed) {
    this.routed = routed;
  }

  void routeChanged(int node, int destination, long now) {
    routeChangedAt.put(NodePair.of(node, destination), now);
  }

  void networkChanged(long now) {
    networkChangedAt = now;
  }

  /** Whether the same path has arrived, on the same network, since before that time. */
  boolean hasArrivedSince(long time, int source, int destination) {
    return networkChangedAt < time
        && routed.walk(source, destination) != RoutedNetwork.FAILS
        && routed
            .path(source, destination)
            .intStream()
            .allMatch(node -> routeChangedAt.get(NodePair.of(node, destination)) < time);
  }
}
