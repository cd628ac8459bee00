package dev.hoplab.studies.explain;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's routes go wrong and its packets were lost. Times are emulated seconds. Later
 * versions add components to these records, so read them and do not construct them.
 *
 * @param t the run's end, or the time that was asked for
 * @param goal what the oracle judges by, such as {@code shortest}
 * @param verdict the run's, in a sentence; null if a time was asked for
 * @param wrongRoutes at that time, which the causes add up to
 * @param causes the one with most routes first
 * @param packets offered until then, with those for all nodes
 * @param underWay how many of them have neither arrived nor been given up
 * @param losses the one with most packets first
 * @param fault the one that did most harm; null if there was none, or a time was asked for
 * @param scenarioFault if that one is an empty battery, the worst of the other faults; or null
 */
public record RunExplanation(
    ExplainedRun run,
    double t,
    String goal,
    @Nullable String verdict,
    long wrongRoutes,
    List<Cause> causes,
    long packets,
    long underWay,
    List<Loss> losses,
    @Nullable FaultImpact fault,
    @Nullable FaultImpact scenarioFault) {

  /**
   * A node or link at which routes go wrong, as in {@link dev.hoplab.emulation.RouteCause}.
   *
   * @param source of one of these routes, to ask about
   * @param text all this in a clause
   */
  public record Cause(
      String node,
      @Nullable String peer,
      long routes,
      RouteState.Reason reason,
      String source,
      String destination,
      String text) {}

  /**
   * A place at which packets were lost.
   *
   * @param peer the neighbour that they did not get to; null if they were not on a link
   * @param detail a clause, where they are charged to a poor link of their best path or to the hop
   *     limit, and not to the place at which they ended
   * @param unreachable how many had no path to their target anyway
   * @param packet the number of the first, to ask about
   */
  public record Loss(
      String node,
      @Nullable String peer,
      long packets,
      String reason,
      @Nullable String detail,
      long unreachable,
      long packet) {}

  /** What {@code hoplab explain --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /** What {@code hoplab explain} prints. */
  public String toText() {
    return RunText.of(this);
  }
}
