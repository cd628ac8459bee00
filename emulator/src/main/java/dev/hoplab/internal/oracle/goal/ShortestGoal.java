package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;

/** {@link Goal#SHORTEST}. */
final class ShortestGoal extends GoalDefinition {
  @Override
  PathRule rule(RoutedNetwork routed, Criteria criteria, Plan plan, int root) {
    return judgesWholePaths(criteria)
        ? new LeastCostRule(routed, criteria, cost(plan), 1, root)
        : new ShortestHopRule(routed, plan);
  }

  /** A next hop can be judged by itself only if every node is judged, and over every link. */
  @Override
  public boolean judgesWholePaths(Criteria criteria) {
    return criteria.minQuality() > 0 || !criteria.allPairs();
  }

  @Override
  public LinkCost cost(Plan plan) {
    return LinkCost.of(plan);
  }

  @Override
  public int longestHop(Plan plan) {
    return LinkCost.ofPlan(plan, 0);
  }

  @Override
  public String bestPathWording() {
    return "a shortest";
  }
}
