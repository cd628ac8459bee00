package dev.hoplab.internal.oracle.section;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import java.util.List;

/** What a section tells the oracle unasked. */
public sealed interface Observation {
  long time();

  /** The counts have changed by this much. */
  record CountsChanged(long time, RouteCounts change) implements Observation {}

  /**
   * On demand: the counts of the flows that this epoch has tested have changed by this much.
   *
   * @param waitsAgain whether a flow has begun a wait that is not its first in the epoch
   */
  record FlowsChanged(long time, RouteCounts change, boolean waitsAgain) implements Observation {}

  /** The number of routes that are left to nodes out of reach has changed by this much. */
  record StaleChanged(long time, long change) implements Observation {}

  record DroppedDespiteRoute(long time, SectionCommand.CheckDrop drop) implements Observation {}

  /** The next hops of these nodes now lead round in a circle. */
  record LoopFormed(long time, int destination, List<Integer> nodes) implements Observation {}

  /** Names the loop by the first of its nodes. */
  record LoopEnded(long time, int destination, int node) implements Observation {}

  /** Only while someone listens. */
  record Rerouted(Event.RouteChanged event) implements Observation {
    @Override
    public long time() {
      return event.time();
    }
  }
}
