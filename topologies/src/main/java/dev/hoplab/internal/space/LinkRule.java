package dev.hoplab.internal.space;

import dev.hoplab.topology.Positions;
import dev.hoplab.topology.TopologyBuilder;

/** Gives a link's strength, from 0 to 1, by the distance between its ends. 0 is no link. */
public interface LinkRule {
  /** No link is longer than this. */
  double reach();

  double strength(int from, int to, double distance);

  /** Links every pair of nodes that reach each other in at least one direction. */
  default void link(Positions positions, TopologyBuilder builder) {
    Propagation.pairsWithin(
        positions,
        reach(),
        (a, b) -> {
          double distance = positions.distance(a, b);
          double out = strength(a, b, distance);
          double back = strength(b, a, distance);
          if (out > 0 || back > 0) {
            builder.link(a, b, out, back);
          }
        });
  }
}
