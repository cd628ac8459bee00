package dev.hoplab.internal.oracle;

import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Plan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;

/** The cost of a shortest path between every two nodes. A change redoes only what it affects. */
final class Distances {
  static final int UNREACHABLE = Character.MAX_VALUE;

  private final LiveNetwork network;
  private final Plan plan;
  private final boolean[] relays;
  private final char[][] rows;

  /**
   * Per node, its usable links : the neighbour, and then the cost out plus 256 times the cost in.
   */
  private final int[][] links;

  private boolean weighted;

  Distances(LiveNetwork network, Plan plan) {
    this.network = network;
    this.plan = plan;
    int nodes = network.nodeCount();
    relays = new boolean[nodes];
    links = new int[nodes][];
    rows = new char[nodes][];
    for (int node = 0; node < nodes; node++) {
      relays[node] = plan.relays(node);
      relink(node);
    }
    // A search gives a column. With equal costs that is the row too, which saves the transposing.
    Arrays.setAll(rows, this::search);
    for (int node = 0; weighted && node < nodes; node++) {
      for (int other = 0; other < node; other++) {
        char kept = rows[node][other];
        rows[node][other] = rows[other][node];
        rows[other][node] = kept;
      }
    }
  }

  int between(int node, int destination) {
    return rows[node][destination];
  }

  boolean isShortest(int node, int nextHop, int destination) {
    if (!relays[nextHop] && nextHop != destination) {
      return false;
    }
    int[] own = links[node];
    int low = 0;
    int high = own.length / 2 - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (own[2 * middle] < nextHop) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return own.length > 0
        && own[2 * low] == nextHop
        && rows[nextHop][destination] + (own[2 * low + 1] & 255) == rows[node][destination];
  }

  private int cost(double heardQuality) {
    int cost = Math.max(1, Math.min(255, plan.linkCost(Frame.rssiAt(heardQuality))));
    weighted |= cost > 1;
    return cost;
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
  IntList update(IntSet touched, IntSet switched) {
    // A node that reboots within one instant leaves its neighbours' links as they were, not its
    // row.
    int[] changed =
        touched.intStream().filter(node -> relink(node) || !switched.isEmpty()).toArray();
    IntList redone = new IntArrayList();
    for (int destination = 0; destination < rows.length; destination++) {
      if (switched.contains(destination) || !stands(destination, changed, switched)) {
        char[] column = search(destination);
        for (int node = 0; node < column.length; node++) {
          rows[node][destination] = column[node];
        }
        redone.add(destination);
      }
    }
    return redone;
  }

  private boolean stands(int destination, int[] changed, IntSet switched) {
    for (int node : changed) {
      if (switched.contains(node)) {
        rows[node][destination] = (char) bellman(node, destination);
      }
    }
    for (int node : changed) {
      if (node != destination && rows[node][destination] != bellman(node, destination)) {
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
        best = Math.min(best, rows[other][destination] + (links[node][i + 1] & 255));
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
      int[] own = links[node];
      for (int i = 0; i < own.length; i += 2) {
        int distance = found[node] + (own[i + 1] >> 8);
        if (distance < found[own[i]]) {
          found[own[i]] = (char) distance;
          if (relays[own[i]]) {
            queue.add(own[i]);
          }
        }
      }
    }
    return found;
  }
}
