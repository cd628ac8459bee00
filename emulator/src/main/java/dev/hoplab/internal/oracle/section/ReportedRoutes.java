package dev.hoplab.internal.oracle.section;

import dev.hoplab.Time;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.RouteExpiries;
import dev.hoplab.internal.oracle.route.RouteTables;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.protocol.NodeContext;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Enters the routes that nodes report into a section's tables, and tells of each change. */
final class ReportedRoutes {
  /** Told once the tables hold the change. */
  interface Listener {
    /** {@code rerouted} unless only the number of hops differs. */
    void changed(int node, int destination, int oldNextHop, int oldHops, boolean rerouted);
  }

  private final RoutedNetwork routed;
  private final LongSupplier clock;
  private final Listener listener;
  private final RouteExpiries expiries = new RouteExpiries();

  ReportedRoutes(RoutedNetwork routed, LongSupplier clock, Listener listener) {
    this.routed = routed;
    this.clock = clock;
    this.listener = listener;
  }

  /** No route lapses before this. */
  long nextLapse() {
    return expiries.nextAt();
  }

  void lapseFirst() {
    expiries.takeFirst().ifPresent(route -> remove(NodePair.first(route), NodePair.second(route)));
  }

  void setRoute(int node, int destination, int nextHop, int hops, long expiresAt) {
    boolean valid = nextHop != RouteTables.NONE && expiresAt > clock.getAsLong();
    expiries.set(node, destination, valid ? expiresAt : Time.NEVER);
    if (valid) {
      enter(node, destination, nextHop, hops, null);
    } else {
      remove(node, destination);
    }
  }

  void setSourceRoute(int node, int[] path) {
    int destination = path[path.length - 1];
    expiries.set(node, destination, Time.NEVER);
    enter(node, destination, destination, path.length, path);
  }

  void setDefaultRoute(int node, int nextHop) {
    int[] withoutOwn =
        Arrays.stream(routed.defaultRoutes.covered())
            .filter(to -> !routed.hasRoute(node, to) || routed.defaultRoutes.isInUse(node, to))
            .toArray();
    routed.defaultRoutes.set(node, nextHop);
    for (int destination : withoutOwn) {
      remove(node, destination);
    }
  }

  /** The node has lost power. */
  void forget(int node) {
    if (routed.defaultRoutes.has(node)) {
      setDefaultRoute(node, RouteTables.NONE);
    }
    for (int destination : routed.tables.destinations(node)) {
      setRoute(node, destination, RouteTables.NONE, 0, Time.NEVER);
    }
  }

  private void remove(int node, int destination) {
    enter(node, destination, RouteTables.NONE, NodeContext.UNKNOWN_HOPS, null);
  }

  private void enter(int node, int destination, int ownNextHop, int hops, int @Nullable [] path) {
    boolean lacksRoute = ownNextHop == RouteTables.NONE;
    boolean wasDefault = routed.defaultRoutes.isInUse(node, destination);
    int byDefault = routed.defaultRoutes.use(node, destination, lacksRoute);
    int nextHop = lacksRoute ? byDefault : ownNextHop;
    int oldNextHop = routed.tables.nextHop(node, destination);
    int oldHops = routed.tables.hops(node, destination);
    boolean otherPath = routed.sourceRoutes.put(node, destination, path);
    boolean rerouted =
        otherPath || nextHop != oldNextHop || wasDefault != (byDefault != RouteTables.NONE);
    if (rerouted || hops != oldHops) {
      routed.tables.put(node, destination, nextHop, hops);
      listener.changed(node, destination, oldNextHop, oldHops, rerouted);
    }
  }
}
