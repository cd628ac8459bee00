package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;

/** {@link Goal#LEAST_ETX}. */
final class LeastEtxGoal extends GoalDefinition {
  @Override
  PathRule rule(RoutedNetwork routed, Criteria criteria, Plan plan, int root) {
    return new LeastCostRule(routed, criteria, cost(plan), criteria.tolerance(), root);
  }

  @Override
  public boolean judgesWholePaths(Criteria criteria) {
    return true;
  }

  @Override
  public boolean usesTolerance() {
    return true;
  }

  @Override
  public String detourWording(Criteria criteria) {
    return "arrived at over " + Numbers.format(criteria.tolerance()) + " times the least ETX";
  }
}
