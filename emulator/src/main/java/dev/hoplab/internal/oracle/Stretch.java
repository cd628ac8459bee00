package dev.hoplab.internal.oracle;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.OptionalDouble;

/** Averages how much longer routes are than they need be, in hops. */
final class Stretch {
  /** With more nodes, evenly spaced destinations stand for all. */
  private static final int MOST_DESTINATIONS = 500;

  private double sum;
  private long count;

  void add(int hops, int fewest) {
    if (hops > 0 && fewest > 0) {
      sum += (double) hops / fewest;
      count++;
    }
  }

  Stretch addRoutesTo(int destination, Truth truth) {
    Int2IntOpenHashMap fewest = truth.hopsFrom(destination, -1);
    for (int node = 0; node < truth.nodeCount(); node++) {
      add(truth.walk(node, destination), fewest.get(node));
    }
    return this;
  }

  static OptionalDouble ofAllPairs(Truth truth) {
    Stretch stretch = new Stretch();
    int step = 1 + (truth.nodeCount() - 1) / MOST_DESTINATIONS;
    for (int destination = 0; destination < truth.nodeCount(); destination += step) {
      stretch.addRoutesTo(destination, truth);
    }
    return stretch.mean();
  }

  OptionalDouble mean() {
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / count);
  }
}
