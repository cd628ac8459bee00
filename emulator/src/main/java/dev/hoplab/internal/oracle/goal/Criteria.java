package dev.hoplab.internal.oracle.goal;

import dev.hoplab.protocol.Goal;

/**
 * What the oracle asks of a run's routes.
 *
 * @param scope the protocol's own goal, which says between which nodes routes are needed
 * @param paths says what each of those routes must be; the same as the scope unless the user chose
 * @param share of right routes at which the goal counts as held
 * @param minQuality a link that is poorer in either direction makes no route needed
 * @param tolerance the most ETX that a right route has, as a multiple of the least
 */
public record Criteria(
    GoalDefinition scope, GoalDefinition paths, double share, double minQuality, double tolerance) {
  public Criteria(Goal scope, Goal paths, double share, double minQuality, double tolerance) {
    this(GoalDefinition.of(scope), GoalDefinition.of(paths), share, minQuality, tolerance);
  }

  /** Whether only what the traffic asks for is judged: its routes, or its deliveries. */
  public boolean judgesTraffic() {
    return scope.judgesWaits() || scope.judgesDeliveries();
  }

  public boolean allPairs() {
    return scope.pairs() == GoalDefinition.Pairs.ALL;
  }
}
