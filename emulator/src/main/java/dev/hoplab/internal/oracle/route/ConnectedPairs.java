package dev.hoplab.internal.oracle.route;

import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.LiveNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** The pairs that need a route: those that links of the least quality connect, through relays. */
public final class ConnectedPairs {
  private final LiveNetwork network;
  private final IntPredicate relays;
  private final double minQuality;
  private int[] components;

  /** By a component's label, its nodes and the nodes that do not relay but have a link into it. */
  private final Map<Integer, BitSet> served = new HashMap<>();

  public ConnectedPairs(LiveNetwork network, IntPredicate relays, double minQuality) {
    this.network = network;
    this.relays = relays;
    this.minQuality = minQuality;
    components = Connectivity.label(network, relays, minQuality);
  }

  public boolean contains(int source, int destination) {
    if (components[source] == components[destination]) {
      return source != destination;
    }
    if (!relays.test(source)) {
      return anyNeighbour(
          source,
          other -> other == destination || (relays.test(other) && contains(destination, other)));
    }
    return !relays.test(destination)
        && anyNeighbour(destination, other -> components[other] == components[source]);
  }

  /** All the destinations that {@link #contains} has for this source, in a set of their own. */
  public BitSet destinations(int source) {
    BitSet all = new BitSet();
    if (relays.test(source)) {
      all.or(servedBy(source));
    } else {
      for (int i = 0; i < network.degree(source); i++) {
        int other = network.neighbour(source, i);
        if (network.usableAt(source, i, minQuality)) {
          all.set(other);
          all.or(relays.test(other) ? servedBy(other) : new BitSet());
        }
      }
    }
    all.clear(source);
    return all;
  }

  private BitSet servedBy(int relay) {
    return served.computeIfAbsent(
        components[relay],
        label -> {
          BitSet nodes = new BitSet();
          for (int node = 0; node < components.length; node++) {
            nodes.set(node, node == relay || contains(relay, node));
          }
          return nodes;
        });
  }

  private boolean anyNeighbour(int node, IntPredicate test) {
    for (int i = 0; i < network.degree(node); i++) {
      if (network.usableAt(node, i, minQuality) && test.test(network.neighbour(node, i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Follows a change of the network. Each pair that came or went has an end among those returned.
   */
  public IntList update() {
    served.clear();
    int[] before = components;
    components = Connectivity.label(network, relays, minQuality);
    IntList changed = new IntArrayList();
    for (int node = 0; node < before.length; node++) {
      if (before[node] != components[node] || !relays.test(node)) {
        changed.add(node);
      }
    }
    return changed;
  }
}
