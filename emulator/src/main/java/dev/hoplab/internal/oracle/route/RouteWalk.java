package dev.hoplab.internal.oracle.route;

import dev.hoplab.emulation.RouteState.Reason;
import dev.hoplab.internal.net.LiveNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.jspecify.annotations.Nullable;

/**
 * The way of a packet along the reported routes, as far as it goes.
 *
 * @param failure null if it arrives
 * @param peer the next hop that the last node names in vain, or -1
 */
public record RouteWalk(IntList path, @Nullable Reason failure, int peer) {
  /**
   * The tables hold default routes only towards the destinations that the goal needs them for.
   *
   * @param anyDefault whether to follow them towards any other too
   */
  public static RouteWalk of(
      RoutedNetwork routed, int source, int destination, boolean anyDefault) {
    IntList path = IntArrayList.of(source);
    IntSet seen = new IntOpenHashSet(4);
    int[] carried = null;
    int carriedHops = 0;
    for (int node = source; node != destination; ) {
      if (carried == null) {
        seen.add(node);
        carried = routed.sourceRoutes.path(node, destination);
      }
      int next =
          carried == null ? routed.tables.nextHop(node, destination) : carried[carriedHops++];
      if (next == RouteTables.NONE && anyDefault) {
        next = routed.defaultRoutes.nextHop(node);
      }
      Reason failure =
          next == RouteTables.NONE ? Reason.NO_ROUTE : ofHop(routed.network, node, next);
      if (failure != null || (carried == null && seen.contains(next))) {
        return new RouteWalk(path, failure == null ? Reason.LOOP : failure, next);
      }
      path.add(next);
      if (!routed.accepts(next, destination)) {
        return new RouteWalk(path, Reason.NO_ROUTE, -1);
      }
      node = next;
    }
    return new RouteWalk(path, null, -1);
  }

  private static @Nullable Reason ofHop(LiveNetwork network, int node, int next) {
    if (network.usable(node, next)) {
      return null;
    } else if (!network.isUp(next)) {
      return Reason.NEXT_HOP_DOWN;
    }
    return network.quality(node, next) > 0 || network.quality(next, node) > 0
        ? Reason.ONE_WAY
        : Reason.LINK_DOWN;
  }

  public int last() {
    return path.getInt(path.size() - 1);
  }
}
