package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.PathSearch;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntToDoubleFunction;

/** A route may cost some multiple of the least that the links which are not optional allow. */
final class LeastCostRule implements PathRule {
  /** Least costs are kept as floats, and a tie must not be lost to their rounding. */
  private static final double ROUNDING = 1 + 1e-6;

  private final RoutedNetwork routed;
  private final LinkCost cost;
  private final PathSearch search;
  private final double tolerance;
  private final boolean allPairs;
  private final int root;

  /** By destination and then source. A tree needs only the root's. */
  private final Int2ObjectOpenHashMap<float[]> towards = new Int2ObjectOpenHashMap<>();

  private float[] fromRoot = new float[0];

  LeastCostRule(
      RoutedNetwork routed, Criteria criteria, LinkCost cost, double tolerance, int root) {
    this.routed = routed;
    this.root = root;
    this.cost = cost;
    this.tolerance = tolerance;
    allPairs = criteria.allPairs();
    search = routed.search(cost, criteria.minQuality());
    searchAll();
  }

  private void searchAll() {
    if (allPairs) {
      routed.own.stream().forEach(to -> towards.put(to, keep(search.towards(to))));
    } else {
      towards.put(root, keep(search.towards(root)));
      fromRoot = keep(search.awayFrom(root));
    }
  }

  private float[] keep(IntToDoubleFunction costs) {
    float[] kept = new float[routed.nodeCount()];
    for (int node = 0; node < kept.length; node++) {
      kept[node] = (float) costs.applyAsDouble(node);
    }
    return kept;
  }

  @Override
  public boolean accepts(int node, int destination) {
    float[] costs = towards.get(destination);
    double least = costs == null ? fromRoot[destination] : costs[node];
    // In the middle of a change of the network, a route that is marked as arriving may not.
    return routed.walk(node, destination) != RoutedNetwork.FAILS
        && routed.costOf(routed.path(node, destination), cost) <= tolerance * least * ROUNDING;
  }

  @Override
  public boolean looksPastNextHop() {
    return true;
  }

  @Override
  public IntList networkChanged(IntSet touched, IntSet switched) {
    searchAll();
    return new IntArrayList(routed.own.stream().toArray());
  }
}
