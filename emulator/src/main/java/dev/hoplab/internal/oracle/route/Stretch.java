package dev.hoplab.internal.oracle.route;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Averages a route's hops over the fewest that it could have. */
public final class Stretch {
  /**
   * In whole numbers, so that the mean is the same however the routes were split into sections.
   *
   * @param extraHops by the fewest hops
   */
  public record Sum(long routes, List<Long> extraHops) {}

  private final LongArrayList extraHops = new LongArrayList();
  private long routes;

  public void add(int hops, int fewest) {
    if (hops > 0 && fewest > 0) {
      routes++;
      addExtra(fewest, hops - fewest);
    }
  }

  private void addExtra(int fewest, long extra) {
    if (extra != 0) {
      extraHops.size(Math.max(extraHops.size(), fewest + 1));
      extraHops.set(fewest, extraHops.getLong(fewest) + extra);
    }
  }

  public void addRoutesTo(int destination, RoutedNetwork routed) {
    IntUnaryOperator fewest = routed.connectivity.hopsFrom(destination);
    for (int node = 0; node < routed.nodeCount(); node++) {
      add(routed.walk(node, destination), fewest.applyAsInt(node));
    }
  }

  /** If {@code knownShortest}, the routes are only counted, and none is walked. */
  public static Stretch ofAllPairs(RoutedNetwork routed, boolean knownShortest) {
    Stretch stretch = new Stretch();
    for (int destination : routed.own.sample(routed.nodeCount()).toArray()) {
      if (knownShortest) {
        stretch.routes +=
            IntStream.range(0, routed.nodeCount())
                .filter(node -> routed.tables.nextHop(node, destination) != RouteTables.NONE)
                .count();
      } else {
        stretch.addRoutesTo(destination, routed);
      }
    }
    return stretch;
  }

  public Sum sum() {
    return new Sum(routes, List.copyOf(extraHops));
  }

  public static OptionalDouble mean(List<Sum> sums) {
    Stretch all = new Stretch();
    for (Sum sum : sums) {
      all.routes += sum.routes;
      for (int fewest = 1; fewest < sum.extraHops.size(); fewest++) {
        all.addExtra(fewest, sum.extraHops.get(fewest));
      }
    }
    double extra = 0;
    for (int fewest = 1; fewest < all.extraHops.size(); fewest++) {
      extra += (double) all.extraHops.getLong(fewest) / fewest;
    }
    return all.routes == 0 ? OptionalDouble.empty() : OptionalDouble.of(1 + extra / all.routes);
  }
}
