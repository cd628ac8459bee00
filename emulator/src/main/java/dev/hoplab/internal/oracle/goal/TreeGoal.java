package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import java.util.function.LongSupplier;

/** {@link Goal#TREE}. */
final class TreeGoal extends GoalDefinition {
  @Override
  public Pairs pairs() {
    return Pairs.ROOT;
  }

  @Override
  public Judge judge(
      RoutedNetwork routed, Criteria criteria, Plan plan, int root, LongSupplier clock) {
    return new TreeJudge(routed, criteria, plan, root);
  }

  @Override
  public String remark() {
    return "its times are of the routes to and from the root only";
  }
}
