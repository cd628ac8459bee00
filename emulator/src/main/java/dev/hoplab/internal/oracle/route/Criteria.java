package dev.hoplab.internal.oracle.route;

import dev.hoplab.protocol.Goal;

/**
 * What the oracle asks of a run's routes.
 *
 * @param scope the protocol's own goal, which says between which nodes routes are needed
 * @param goal what each of those routes must be; the same as the scope unless the user chose
 * @param share of right routes at which the goal counts as held
 * @param minQuality a link that is poorer in either direction makes no route needed
 * @param tolerance the most ETX that a right route has, as a multiple of the least
 */
public record Criteria(Goal scope, Goal goal, double share, double minQuality, double tolerance) {
  /** Whether only what the traffic asks for is judged: its routes, or its deliveries. */
  public boolean judgesTraffic() {
    return scope.needsTraffic();
  }

  public boolean allPairs() {
    return scope != Goal.TREE && !judgesTraffic();
  }

  /** Whether a route can be judged only by adding up the costs along its whole path. */
  public boolean judgesWholePaths() {
    return goal == Goal.LEAST_ETX || (goal == Goal.SHORTEST && (minQuality > 0 || !allPairs()));
  }
}
