package dev.hoplab.internal.oracle.goal;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;

/** What a goal asks of a route beyond that it arrives. */
interface PathRule {
  PathRule ANY_PATH = (node, destination) -> true;

  /** Ask only of a route that is needed and arrives. */
  boolean accepts(int node, int destination);

  /** Whether a change further along a route can change the answer. */
  default boolean looksPastNextHop() {
    return false;
  }

  /** Whether routes that it accepts at every node have the fewest hops. */
  default boolean countsHopsAlone() {
    return false;
  }

  /** Returns the destinations towards which any node's answer may have changed, touched or not. */
  default IntList networkChanged(IntSet touched, IntSet switched) {
    return IntList.of();
  }
}
