package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.Choices;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Goal} means: between which nodes it asks for routes, what a path may cost, and the
 * words for both. The defaults are those of {@link Goal#ARRIVING}.
 *
 * <p>A user may judge a protocol by another goal than its own. The pairs are then still those of
 * its own goal, and only the rule for paths is the other's; {@link Criteria} joins the two.
 */
public class GoalDefinition {
  /** The pairs of nodes that need routes. */
  public enum Pairs {
    ALL,
    /** Each node with the root, both ways. */
    ROOT,
    /** The two ends of each flow. */
    FLOWS,
    NONE
  }

  GoalDefinition() {}

  public static GoalDefinition of(Goal goal) {
    return switch (goal) {
      case ARRIVING -> new GoalDefinition();
      case SHORTEST -> new ShortestGoal();
      case LEAST_ETX -> new LeastEtxGoal();
      case TREE -> new TreeGoal();
      case ON_DEMAND -> new OnDemandGoal();
      case DELIVERY -> new DeliveryGoal();
    };
  }

  /** By its name in a result. Results of the first format name none. */
  public static GoalDefinition named(@Nullable String name) {
    return of(
        Stream.of(Goal.values())
            .filter(goal -> Choices.name(goal).equals(name))
            .findFirst()
            .orElse(Goal.ARRIVING));
  }

  public Pairs pairs() {
    return Pairs.ALL;
  }

  /** Whether the verdict is on how long flows wait for a route. */
  public final boolean judgesWaits() {
    return pairs() == Pairs.FLOWS;
  }

  /** Whether the verdict is on packets alone. */
  public final boolean judgesDeliveries() {
    return pairs() == Pairs.NONE;
  }

  /** Whether a default route counts as a route to this destination. */
  public boolean followsDefaultRoutesTo(int destination, int root) {
    return pairs() == Pairs.ALL || pairs() == Pairs.FLOWS || destination == root;
  }

  /** The judge of one section. */
  public Judge judge(
      RoutedNetwork routed, Criteria criteria, Plan plan, int root, LongSupplier clock) {
    return new AllPairsJudge(routed, criteria, plan);
  }

  PathRule rule(RoutedNetwork routed, Criteria criteria, Plan plan, int root) {
    return PathRule.ANY_PATH;
  }

  /** Whether a route can be judged only by adding up the costs along its whole path. */
  public boolean judgesWholePaths(Criteria criteria) {
    return false;
  }

  /** The cost by which one path is better than another. */
  public LinkCost cost(Plan plan) {
    return LinkCost.ETX;
  }

  /** The most that one hop adds to the distances which the oracle keeps. */
  public int longestHop(Plan plan) {
    return 1;
  }

  public boolean usesTolerance() {
    return false;
  }

  /** As in "... path from A to B needs a poor link". */
  public String bestPathWording() {
    return "even the best";
  }

  /** Of routes that arrive and yet are wrong. */
  public String detourWording(Criteria criteria) {
    return "arrived by a longer path than the shortest";
  }

  /** The kind of protocol for which a user cannot choose another goal; empty if one can. */
  public Optional<String> fixedFor() {
    return Optional.empty();
  }

  /** What a comparison says of a row with this goal; empty if nothing. */
  public String remark() {
    return "";
  }
}
