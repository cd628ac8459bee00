package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import java.util.Optional;
import java.util.function.LongSupplier;

/** {@link Goal#DELIVERY}. */
final class DeliveryGoal extends GoalDefinition {
  @Override
  public Pairs pairs() {
    return Pairs.NONE;
  }

  /** It is told of no flow, and so demands no route. */
  @Override
  public Judge judge(
      RoutedNetwork routed, Criteria criteria, Plan plan, int root, LongSupplier clock) {
    return new OnDemandJudge(routed, clock);
  }

  @Override
  public Optional<String> fixedFor() {
    return Optional.of("a protocol that is judged by its deliveries");
  }

  @Override
  public String remark() {
    return "keeps no routes; copies of packets do not count as control";
  }
}
