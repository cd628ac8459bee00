package dev.hoplab.internal.judge;

import dev.hoplab.internal.net.LiveNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** For one destination, the nodes from which next hops lead to it. */
final class Arrivals {
  private final Truth truth;
  private final int destination;
  private final BitSet arriving = new BitSet();

  Arrivals(Truth truth, int destination) {
    this.truth = truth;
    this.destination = destination;
  }

  boolean from(int node) {
    return arriving.get(node);
  }

  /** Walks from one node, and passes a change up to the nodes whose routes run through it. */
  void recheck(int start, IntConsumer onChange) {
    boolean arrives = start != destination && truth.walk(start, destination) != Truth.FAILS;
    if (arrives == from(start)) {
      return;
    }
    LiveNetwork network = truth.network;
    IntArrayList stack = IntArrayList.of(start);
    arriving.set(start, arrives);
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      onChange.accept(node);
      for (int i = 0; i < network.degree(node); i++) {
        int other = network.neighbour(node, i);
        if (from(other) != arrives
            && truth.tables.nextHop(other, destination) == node
            && network.usableAt(node, i)) {
          arriving.set(other, arrives);
          stack.add(other);
        }
      }
    }
  }
}
