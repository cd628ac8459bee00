package dev.hoplab.internal.oracle.goal;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.oracle.route.PathSurvey;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.Stretch;
import dev.hoplab.internal.oracle.route.WrongPair;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Counts a section's right and wrong routes under one goal. */
public interface Judge {
  long right();

  long wrong();

  /**
   * The routes that do not arrive, between pairs that need none. On demand they are not counted.
   */
  default long stale() {
    return 0;
  }

  /** Whether next hops are known to lead there. A judge that does not keep this says no. */
  default boolean knowsArrival(int node, int destination) {
    return false;
  }

  /** The tables have a new next hop, or none, for this pair; {@code looped} if it closed a loop. */
  void routeChanged(int node, int destination, boolean looped);

  /**
   * The network has changed.
   *
   * @param touched the nodes whose links may differ in usability or cost
   * @param switched those of them that went up or down
   */
  void networkChanged(IntSet touched, IntSet switched);

  /** Lazily, and in the order of rank. */
  Stream<WrongPair> wrongRoutes();

  /** Told of one route. */
  interface Visitor {
    void visit(int node, int destination);
  }

  /** The same routes as {@link #wrongRoutes}, with those to one destination together. */
  void forEachWrong(Visitor visitor);

  /** The destination must be one of the section's. */
  RouteState.Verdict verdict(int node, int destination);

  /** Of the routes that arrive. */
  Stretch stretch();

  List<PathTotals> paths(PathSurvey survey);

  RouteCounts countsOf(int node);

  /** From now on, tells of each node whose {@link #countsOf} may have changed. */
  void onNodeChanged(IntConsumer listener);
}
