package dev.hoplab.internal.oracle;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps count of the right and wrong routes under one goal. The goal holds when none is wrong. */
interface Judge {
  /** One route that stands in the way of the goal. */
  record Wrong(int node, int destination, Problem problem) {}

  long right();

  long wrong();

  /** The tables have a new next hop, or none, for this pair. */
  void routeChanged(int node, int destination);

  default void networkWillChange() {}

  /**
   * The network has changed.
   *
   * @param touched the nodes whose links may differ in usability or cost
   * @param switched those of them that went up or down
   */
  void networkChanged(IntSet touched, IntSet switched);

  /** Lazily, and in an order that depends on the run alone. */
  Stream<Wrong> wrongRoutes();

  /** The mean of a route's length over the shortest one's, among routes that arrive. */
  OptionalDouble stretch();

  /** The share of one node's routes that are right. */
  double shareAt(int node);

  /** The pairs that a change of this route can make right or wrong belong to these nodes. */
  default IntStream affectedBy(int node, int destination) {
    return IntStream.of(node);
  }
}
