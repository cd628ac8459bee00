package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.route.DestinationRange;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.RouteTables;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.internal.oracle.route.SourceRoutes;
import dev.hoplab.protocol.Plan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A next hop must lie on a shortest path. It keeps all distances, and a change redoes only what it
 * affects.
 */
final class ShortestHopRule implements PathRule {
  private static final int UNREACHABLE = Character.MAX_VALUE;

  /** Searches give columns. This many are written together, to fill a cache line of each row. */
  private static final int COLUMNS_AT_ONCE = 32;

  private final RouteTables tables;
  private final SourceRoutes sourceRoutes;
  private final LiveNetwork network;
  private final DestinationRange own;
  private final int first;
  private final Plan plan;
  private final boolean[] relays;
  private final char[][] rows;

  /** Per node and usable link: the neighbour, then the cost out plus 256 times the cost in. */
  private final int[][] links;

  ShortestHopRule(RoutedNetwork routed, Plan plan) {
    tables = routed.tables;
    sourceRoutes = routed.sourceRoutes;
    own = routed.own;
    first = own.first();
    network = routed.network;
    this.plan = plan;
    int nodes = network.nodeCount();
    relays = new boolean[nodes];
    links = new int[nodes][];
    rows = new char[nodes][own.size()];
    for (int node = 0; node < nodes; node++) {
      relays[node] = plan.relays(node);
      relink(node);
    }
    searchAgain(new IntArrayList(own.stream().toArray()));
  }

  private void searchAgain(IntList destinations) {
    for (int from = 0; from < destinations.size(); from += COLUMNS_AT_ONCE) {
      int[] some =
          destinations
              .subList(from, Math.min(destinations.size(), from + COLUMNS_AT_ONCE))
              .toIntArray();
      char[][] columns = Arrays.stream(some).mapToObj(this::search).toArray(char[][]::new);
      for (int node = 0; node < rows.length; node++) {
        for (int i = 0; i < some.length; i++) {
          rows[node][some[i] - first] = columns[i][node];
        }
      }
    }
  }

  private int between(int node, int destination) {
    return rows[node][destination - first];
  }

  @Override
  public boolean countsHopsAlone() {
    return cost(0) == 1
        && cost(1) == 1
        && IntStream.range(0, relays.length).allMatch(node -> relays[node]);
  }

  @Override
  public boolean accepts(int node, int destination) {
    int[] carried = sourceRoutes.path(node, destination);
    if (carried == null) {
      return isOnShortestPath(node, tables.nextHop(node, destination), destination);
    }
    return IntStream.range(0, carried.length)
        .allMatch(i -> isOnShortestPath(i == 0 ? node : carried[i - 1], carried[i], destination));
  }

  private boolean isOnShortestPath(int node, int nextHop, int destination) {
    int[] usable = links[node];
    int low = 0;
    int high = usable.length / 2 - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (usable[2 * middle] < nextHop) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return usable.length > 0
        && usable[2 * low] == nextHop
        && between(nextHop, destination) + (usable[2 * low + 1] & 255)
            == between(node, destination);
  }

  private int cost(double heardQuality) {
    return LinkCost.ofPlan(plan, heardQuality);
  }

  /** Returns whether the node's links differ from before. */
  private boolean relink(int node) {
    IntArrayList usable = new IntArrayList();
    for (int i = 0; i < network.degree(node); i++) {
      if (network.usableAt(node, i)) {
        usable.add(network.neighbour(node, i));
        usable.add(cost(network.reverseQualityAt(node, i)) | cost(network.qualityAt(node, i)) << 8);
      }
    }
    int[] before = links[node];
    links[node] = usable.toIntArray();
    return !Arrays.equals(before, links[node]);
  }

  /**
   * Bellman's equations have one solution. So a destination's distances still stand if the
   * equations hold at every touched node, and only the others are searched again.
   *
   * @return the destinations that were searched again
   */
  @Override
  public IntList networkChanged(IntSet touched, IntSet switched) {
    // A reboot within one instant leaves the links as they were, but not the row.
    int[] changed =
        touched.intStream().filter(node -> relink(node) || !switched.isEmpty()).toArray();
    IntList redone = new IntArrayList();
    for (int destination = first; destination < own.end(); destination++) {
      if (switched.contains(destination) || !stands(destination, changed, switched)) {
        redone.add(destination);
      }
    }
    searchAgain(redone);
    return redone;
  }

  private boolean stands(int destination, int[] changed, IntSet switched) {
    for (int node : changed) {
      if (switched.contains(node)) {
        rows[node][destination - first] = (char) bellman(node, destination);
      }
    }
    for (int node : changed) {
      if (node != destination && between(node, destination) != bellman(node, destination)) {
        return false;
      }
    }
    return true;
  }

  private int bellman(int node, int destination) {
    int best = UNREACHABLE;
    for (int i = 0; i < links[node].length; i += 2) {
      int other = links[node][i];
      if (relays[other] || other == destination) {
        best = Math.min(best, between(other, destination) + (links[node][i + 1] & 255));
      }
    }
    return best;
  }

  /** Breadth first. With unequal costs a node may be improved, and is then visited again. */
  private char[] search(int source) {
    char[] found = new char[links.length];
    Arrays.fill(found, (char) UNREACHABLE);
    found[source] = 0;
    IntArrayList queue = new IntArrayList(links.length);
    queue.add(source);
    for (int head = 0; head < queue.size(); head++) {
      int node = queue.getInt(head);
      int[] usable = links[node];
      for (int i = 0; i < usable.length; i += 2) {
        int distance = found[node] + (usable[i + 1] >> 8);
        if (distance < found[usable[i]]) {
          found[usable[i]] = (char) distance;
          if (relays[usable[i]]) {
            queue.add(usable[i]);
          }
        }
      }
    }
    return found;
  }
}
