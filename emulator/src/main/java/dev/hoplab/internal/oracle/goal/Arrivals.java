package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.oracle.route.DestinationRange;
import dev.hoplab.internal.oracle.route.RouteTables;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/** Whether next hops lead from each node to each of some destinations, kept up without walking. */
final class Arrivals {
  /** Told of a route that began or ceased to arrive because of a change further along it. */
  interface Listener {
    void changed(int node, int destination);
  }

  private static final int NO_ROUTE = 0;
  private static final int STRANDED = 1;
  private static final int ARRIVES = 2;

  private final RoutedNetwork routed;
  private final Listener listener;
  private final TwoBitMatrix states;
  private final int first;

  /** By destination. While there is none, a new route cannot complete any other. */
  private final int[] stranded;

  Arrivals(RoutedNetwork routed, DestinationRange destinations, Listener listener) {
    this.routed = routed;
    this.listener = listener;
    states = new TwoBitMatrix(routed.nodeCount(), destinations);
    first = destinations.first();
    stranded = new int[destinations.size()];
  }

  boolean arrives(int node, int destination) {
    return states.get(node, destination) == ARRIVES;
  }

  /** Call this after the node's next hop or its links have changed. */
  void recheck(int node, int destination, boolean looped) {
    int next = routed.tables.nextHop(node, destination);
    boolean arrives =
        next != RouteTables.NONE
            && !looped
            && (next == destination || arrives(next, destination))
            && routed.canHop(node, next, destination);
    int before =
        set(node, destination, arrives ? ARRIVES : next == RouteTables.NONE ? NO_ROUTE : STRANDED);
    if (arrives != (before == ARRIVES) && (!arrives || stranded[destination - first] > 0)) {
      passUpstream(node, destination, arrives ? ARRIVES : STRANDED);
    }
  }

  private int set(int node, int destination, int state) {
    int before = states.set(node, destination, state);
    stranded[destination - first] += (state == STRANDED ? 1 : 0) - (before == STRANDED ? 1 : 0);
    return before;
  }

  private void passUpstream(int start, int destination, int state) {
    IntArrayList stack = IntArrayList.of(start);
    IntConsumer update =
        node -> {
          if (set(node, destination, state) != state) {
            stack.add(node);
            listener.changed(node, destination);
          }
        };
    while (!stack.isEmpty()) {
      routed.forEachPrevious(stack.popInt(), destination, update);
    }
  }
}
