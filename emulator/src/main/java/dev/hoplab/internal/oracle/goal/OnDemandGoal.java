package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import java.util.Optional;
import java.util.function.LongSupplier;

/** {@link Goal#ON_DEMAND}. */
final class OnDemandGoal extends GoalDefinition {
  @Override
  public Pairs pairs() {
    return Pairs.FLOWS;
  }

  @Override
  public Judge judge(
      RoutedNetwork routed, Criteria criteria, Plan plan, int root, LongSupplier clock) {
    return new OnDemandJudge(routed, clock);
  }

  @Override
  public Optional<String> fixedFor() {
    return Optional.of(
        "a protocol that finds routes on demand, which is judged by its flows' waits");
  }

  @Override
  public String remark() {
    return "on demand: its times are the flows' waits for a route";
  }
}
