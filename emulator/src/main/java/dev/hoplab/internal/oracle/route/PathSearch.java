package dev.hoplab.internal.oracle.route;

import dev.hoplab.internal.net.LiveNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Dijkstra's search for the cheapest paths over the usable links, through nodes that relay. */
public final class PathSearch {
  public static final double NO_PATH = Double.POSITIVE_INFINITY;

  private record Entry(double cost, int node) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return cost != other.cost
          ? Double.compare(cost, other.cost)
          : Integer.compare(node, other.node);
    }
  }

  private final LiveNetwork network;
  private final IntPredicate relays;
  private final LinkCost cost;
  private final double minQuality;
  private final double[] costs;
  private final int[] reachedFrom;

  /** So that a local search on a large network clears only what it touched. */
  private final IntArrayList reached = new IntArrayList();

  public PathSearch(LiveNetwork network, IntPredicate relays, LinkCost cost, double minQuality) {
    this.network = network;
    this.relays = relays;
    this.cost = cost;
    this.minQuality = minQuality;
    costs = new double[network.nodeCount()];
    reachedFrom = new int[network.nodeCount()];
    Arrays.fill(costs, NO_PATH);
  }

  /** By node, the least cost to the destination. It is good until the next search. */
  public IntToDoubleFunction towards(int destination) {
    search(destination, true, -1);
    return node -> costs[node];
  }

  /** By node, the least cost from the source. It is good until the next search. */
  public IntToDoubleFunction awayFrom(int source) {
    search(source, false, -1);
    return node -> costs[node];
  }

  public double between(int source, int destination) {
    search(destination, true, source);
    return costs[source];
  }

  /** The nodes of a cheapest path with both ends, or none if there is no path. */
  public IntList path(int source, int destination) {
    between(source, destination);
    return pathToStart(source);
  }

  /** From a node to the one at which the latest search began, or none if it was not reached. */
  public IntList pathToStart(int from) {
    IntList path = new IntArrayList();
    if (costs[from] != NO_PATH) {
      path.add(from);
      for (int node = from; reachedFrom[node] != node; node = reachedFrom[node]) {
        path.add(reachedFrom[node]);
      }
    }
    return path;
  }

  /** The second node of {@link #pathToStart}. */
  public int nextToStart(int node) {
    return reachedFrom[node];
  }

  private void search(int start, boolean inwards, int stopAt) {
    reached.forEach((int node) -> costs[node] = NO_PATH);
    reached.clear();
    PriorityQueue<Entry> queue = new PriorityQueue<>();
    reach(start, start, 0, queue);
    for (Entry next = queue.poll(); next != null && next.node != stopAt; next = queue.poll()) {
      int node = next.node;
      if (next.cost > costs[node] || (node != start && !relays.test(node))) {
        continue;
      }
      for (int i = 0, degree = network.degree(node); i < degree; i++) {
        int other = network.neighbour(node, i);
        if (costs[other] > next.cost && network.usableAt(node, i, minQuality)) {
          double out = network.qualityAt(node, i);
          double back = network.reverseQualityAt(node, i);
          reach(
              other, node, next.cost + (inwards ? cost.of(back, out) : cost.of(out, back)), queue);
        }
      }
    }
  }

  private void reach(int node, int from, double total, PriorityQueue<Entry> queue) {
    if (total < costs[node]) {
      if (costs[node] == NO_PATH) {
        reached.add(node);
      }
      costs[node] = total;
      reachedFrom[node] = from;
      queue.add(new Entry(total, node));
    }
  }
}
