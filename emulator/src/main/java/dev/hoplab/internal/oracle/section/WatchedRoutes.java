package dev.hoplab.internal.oracle.section;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.emulation.RouteState.Verdict;
import dev.hoplab.internal.oracle.goal.Judge;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notes which of the routes to some destinations may be in another state than was last told. */
final class WatchedRoutes {
  private final RoutedNetwork routed;
  private final Judge judge;
  private final boolean judgesTraffic;
  private final int[] destinations;

  /** This and the sets are by {@link #key}. */
  private final @Nullable Verdict[] told;

  private final BitSet rerouted = new BitSet();
  private final BitSet inDoubt = new BitSet();

  WatchedRoutes(RoutedNetwork routed, Judge judge, boolean judgesTraffic, List<Integer> wanted) {
    this.routed = routed;
    this.judge = judge;
    this.judgesTraffic = judgesTraffic;
    destinations =
        wanted.stream().mapToInt(to -> to).filter(routed.own::contains).sorted().toArray();
    told = new Verdict[destinations.length * routed.nodeCount()];
    networkChanged();
  }

  /** Routes to one destination stand together, since they share the inspector's search. */
  private int key(int node, int index) {
    return index * routed.nodeCount() + node;
  }

  void routeChanged(int node, int destination) {
    int index = Arrays.binarySearch(destinations, destination);
    if (index >= 0) {
      rerouted.set(key(node, index));
    }
  }

  /** A flow's verdict can change while no route does. */
  void countsChanged(int node) {
    for (int index = 0; judgesTraffic && index < destinations.length; index++) {
      inDoubt.set(key(node, index));
    }
  }

  void networkChanged() {
    inDoubt.set(0, told.length);
  }

  /** Has every route whose entry or state has changed since this was last called, and some more. */
  List<RouteState> take(RouteInspector inspector) {
    if (rerouted.isEmpty() && inDoubt.isEmpty()) {
      return List.of();
    }
    inDoubt.or(upstreamOfRerouted());
    List<RouteState> states = new ArrayList<>();
    for (int key = inDoubt.nextSetBit(0); key >= 0; key = inDoubt.nextSetBit(key + 1)) {
      int node = key % routed.nodeCount();
      int destination = destinations[key / routed.nodeCount()];
      Verdict verdict = judge.verdict(node, destination);
      boolean verdictSaysAll =
          !routed.hasRoute(node, destination) || (verdict == Verdict.RIGHT && !judgesTraffic);
      if (node != destination && (rerouted.get(key) || verdict != told[key] || !verdictSaysAll)) {
        told[key] = verdict;
        states.add(inspector.route(node, destination, verdict));
      }
    }
    rerouted.clear();
    inDoubt.clear();
    return states;
  }

  private BitSet upstreamOfRerouted() {
    BitSet found = (BitSet) rerouted.clone();
    IntArrayList stack = IntArrayList.toList(rerouted.stream());
    while (!stack.isEmpty()) {
      int key = stack.popInt();
      int index = key / routed.nodeCount();
      routed.forEachPrevious(
          key % routed.nodeCount(),
          destinations[index],
          previous -> {
            if (!found.get(key(previous, index))) {
              found.set(key(previous, index));
              stack.add(key(previous, index));
            }
          });
    }
    return found;
  }
}
