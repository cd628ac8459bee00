package dev.hoplab.internal.oracle;

import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.RouteState.Reason;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Joins the causes that the sections found, in an order that does not depend on their number. */
final class RouteCauses {
  private record Place(int node, int peer, Reason reason) {}

  private static final Comparator<RouteCause> MOST_FIRST =
      Comparator.comparingLong(RouteCause::routes)
          .reversed()
          .thenComparingInt(RouteCause::node)
          .thenComparingInt(RouteCause::peer)
          .thenComparing(RouteCause::reason);

  private static final Comparator<RouteCause> BY_EXAMPLE =
      Comparator.comparingInt(RouteCause::destination).thenComparingInt(RouteCause::source);

  private RouteCauses() {}

  static List<RouteCause> ranked(List<RouteCause> found) {
    Collection<RouteCause> directed =
        join(found, cause -> new Place(cause.node(), cause.peer(), cause.reason()), BY_EXAMPLE);
    return join(directed, RouteCauses::link, MOST_FIRST).stream().sorted(MOST_FIRST).toList();
  }

  /** A detour is one node's choice, and so has a direction. */
  private static Place link(RouteCause cause) {
    return cause.reason() == Reason.DETOUR || cause.node() < cause.peer() || cause.peer() < 0
        ? new Place(cause.node(), cause.peer(), cause.reason())
        : new Place(cause.peer(), cause.node(), cause.reason());
  }

  /** Of two causes in one place, the first in the order gives the names and the example. */
  private static Collection<RouteCause> join(
      Collection<RouteCause> causes,
      Function<RouteCause, Place> place,
      Comparator<RouteCause> order) {
    Map<Place, RouteCause> joined = new HashMap<>();
    for (RouteCause cause : causes) {
      joined.merge(
          place.apply(cause), cause, (a, b) -> order.compare(a, b) <= 0 ? sum(a, b) : sum(b, a));
    }
    return joined.values();
  }

  private static RouteCause sum(RouteCause first, RouteCause second) {
    return new RouteCause(
        first.node(),
        first.peer(),
        first.reason(),
        first.routes() + second.routes(),
        first.stale() + second.stale(),
        first.source(),
        first.destination());
  }
}
