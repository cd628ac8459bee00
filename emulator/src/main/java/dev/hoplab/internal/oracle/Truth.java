package dev.hoplab.internal.oracle;

import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.net.LiveNetwork;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Questions about the true network, and about where the reported routes lead in it. */
final class Truth {
  static final int FAILS = -1;

  final LiveNetwork network;
  final RouteTables tables;
  private int @Nullable [] components;

  Truth(LiveNetwork network, RouteTables tables) {
    this.network = network;
    this.tables = tables;
  }

  int nodeCount() {
    return network.nodeCount();
  }

  void apply(Change change, long now) {
    network.apply(change, now);
    components = null;
  }

  /** The lowest address in the node's part of the network. */
  int component(int node) {
    if (components == null) {
      components = label();
    }
    return components[node];
  }

  boolean connected(int a, int b) {
    return network.isUp(a) && component(a) == component(b);
  }

  private int[] label() {
    int[] labels = new int[nodeCount()];
    Arrays.fill(labels, -1);
    IntArrayList stack = new IntArrayList();
    for (int first = 0; first < labels.length; first++) {
      if (labels[first] < 0) {
        labels[first] = first;
        stack.add(first);
      }
      while (!stack.isEmpty()) {
        int node = stack.popInt();
        for (int i = 0; i < network.degree(node); i++) {
          int other = network.neighbour(node, i);
          if (labels[other] < 0 && network.usableAt(node, i)) {
            labels[other] = first;
            stack.add(other);
          }
        }
      }
    }
    return labels;
  }

  /**
   * Hops from {@code source} to other nodes, searching no further out than {@code target}, if any.
   */
  Int2IntOpenHashMap hopsFrom(int source, int target) {
    Int2IntOpenHashMap hops = new Int2IntOpenHashMap();
    hops.defaultReturnValue(FAILS);
    hops.put(source, 0);
    IntArrayList queue = IntArrayList.of(source);
    for (int head = 0; head < queue.size() && queue.getInt(head) != target; head++) {
      int node = queue.getInt(head);
      int further = hops.get(node) + 1;
      for (int i = 0; i < network.degree(node); i++) {
        int other = network.neighbour(node, i);
        if (network.usableAt(node, i) && hops.putIfAbsent(other, further) == FAILS) {
          queue.add(other);
        }
      }
    }
    return hops;
  }

  /** The number of hops in which the routes lead from one node to another, or {@link #FAILS}. */
  int walk(int source, int destination) {
    int node = source;
    int marker = source;
    int hops = 0;
    while (node != destination) {
      int next = tables.nextHop(node, destination);
      if (next == RouteTables.NONE || next == marker || !network.usable(node, next)) {
        return FAILS;
      }
      node = next;
      // Brent's test for a cycle: move the marker up at every power of two.
      marker = Integer.bitCount(++hops) == 1 ? node : marker;
    }
    return hops;
  }

  /** What stops the routes from leading from one node to another. */
  Problem obstacle(int source, int destination) {
    IntSet seen = new IntOpenHashSet();
    for (int node = source; seen.add(node); ) {
      int next = tables.nextHop(node, destination);
      if (next == RouteTables.NONE) {
        return node == source ? Problem.MISSING : Problem.DEAD_END;
      }
      if (!network.usable(node, next)) {
        return Problem.BROKEN_LINK;
      }
      node = next;
    }
    return Problem.LOOP;
  }
}
