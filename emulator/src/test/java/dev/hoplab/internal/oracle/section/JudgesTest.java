package dev.hoplab.internal.oracle.section;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.goal.FlowWaits;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.RouteProblem;
import dev.hoplab.internal.oracle.route.RouteTables;
import dev.hoplab.internal.oracle.route.WrongPair;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Each judge by itself, on a square 0-1-2-3-0 whose link 0-1 passes half of the frames each way.
 */
class JudgesTest {
  private static final Topology SQUARE =
      new TopologyBuilder(4).link(0, 1, 0.5, 0.5).link(1, 2).link(2, 3).link(3, 0).build();

  private final List<Observation> observed = new ArrayList<>();
  private Section section;

  private void judgeBy(Goal goal, double minQuality) {
    Plan plan = Plan.of(goal, context -> null);
    section =
        new Section(
            new OracleConfig(
                SQUARE,
                plan,
                0,
                new Criteria(goal, goal, 1, minQuality, 1.25),
                node -> true,
                LinkCost.risk(1, 0),
                true),
            0,
            1,
            observed::add);
  }

  /** Gives each node of the path a route to the last, by way of the next. */
  private void route(int... path) {
    for (int i = path.length - 2; i >= 0; i--) {
      section
          .routes()
          .setRoute(path[i], path[path.length - 1], path[i + 1], path.length - 1 - i, Time.NEVER);
    }
  }

  private void cut(int a, int b) {
    section.change(List.of(new NetworkChange.Link(a, b, 0, 0)));
  }

  private RouteProblem problemOf(int node, int destination) {
    return section
        .judge()
        .wrongRoutes()
        .filter(pair -> pair.node() == node && pair.destination() == destination)
        .map(WrongPair::problem)
        .findFirst()
        .orElse(null);
  }

  @Test
  void arrivingFollowsAChangeFurtherAlongTheRoute() {
    judgeBy(Goal.ARRIVING, 0);
    assertThat(section.judge().wrong()).isEqualTo(12);
    section.routes().setRoute(0, 1, 3, 3, Time.NEVER);
    assertThat(problemOf(0, 1)).isEqualTo(RouteProblem.DEAD_END);
    route(3, 2, 1);
    assertThat(section.judge().right()).isEqualTo(3);
    cut(2, 1);
    assertThat(section.judge().right()).isZero();
    assertThat(problemOf(0, 1)).isEqualTo(RouteProblem.BROKEN_LINK);
  }

  @Test
  void aRouteToANodeOutOfReachIsWrongUntilItGoes() {
    judgeBy(Goal.ARRIVING, 0);
    route(0, 1);
    section.change(List.of(new NetworkChange.Power(1, false)));
    assertThat(problemOf(0, 1)).isEqualTo(RouteProblem.UNREACHABLE);
    section.routes().setRoute(0, 1, RouteTables.NONE, 0, 0);
    assertThat(section.judge().wrong()).isEqualTo(6);
  }

  @Test
  void shortestAcceptsADetourOnceTheShortcutIsGone() {
    judgeBy(Goal.SHORTEST, 0);
    route(0, 3, 2, 1);
    assertThat(problemOf(0, 1)).isEqualTo(RouteProblem.DETOUR);
    cut(0, 1);
    assertThat(problemOf(0, 1)).isNull();
  }

  @Test
  void shortestAcceptsAnOptionalLinkAndAWayRoundIt() {
    judgeBy(Goal.SHORTEST, 0.6);
    route(0, 3, 2, 1);
    route(1, 0);
    assertThat(section.judge().right()).isEqualTo(4);
  }

  @Test
  void leastEtxPrefersThreeGoodLinksToOneThatCostsFour() {
    judgeBy(Goal.LEAST_ETX, 0);
    route(0, 1);
    assertThat(problemOf(0, 1)).isEqualTo(RouteProblem.DETOUR);
    route(0, 3, 2, 1);
    assertThat(problemOf(0, 1)).isNull();
  }

  @Test
  void aTreeNeedsTheWayUpAndTheWayDownAndNothingElse() {
    judgeBy(Goal.TREE, 0);
    route(1, 2);
    assertThat(section.judge().right()).isZero();
    route(1, 2, 3, 0);
    assertThat(section.judge().right()).isEqualTo(3);
    route(0, 1, 2);
    assertThat(section.judge().countsOf(2)).isEqualTo(new RouteCounts(2, 0));
    assertThat(section.judge().wrong()).isEqualTo(2);
  }

  @Test
  void aLoopIsSeenWhenItFormsAndWhenARouteInItLapses() {
    judgeBy(Goal.ARRIVING, 0);
    section.routes().setRoute(0, 2, 1, 2, Time.NEVER);
    section.advanceTo(5);
    section.routes().setRoute(1, 2, 0, 3, 9);
    assertThat(problemOf(0, 2)).isEqualTo(RouteProblem.LOOP);
    section.advanceTo(20);
    assertThat(observed)
        .contains(
            new Observation.LoopFormed(5, 2, List.of(1, 0)), new Observation.LoopEnded(9, 2, 1));
  }

  @Test
  void aFlowWaitsFromItsPacketUntilTheWholeRouteArrives() {
    judgeBy(Goal.ON_DEMAND, 0);
    section.advanceTo(10);
    section.flows().offered(0, 0, 2);
    section.routes().setRoute(0, 2, 1, 2, 50);
    assertThat(section.judge().wrong()).isEqualTo(1);
    section.advanceTo(17);
    route(1, 2);
    section.advanceTo(60);
    assertThat(section.judge().wrong()).as("a route that lapses unused").isZero();
    section.flows().offered(0, 0, 2);
    assertThat(section.flows().outcomes()).containsExactly(new FlowWaits.Outcome(7, true));
    section.flows().settled(0, true, false);
    assertThat(section.flows().outcomes()).containsExactly(new FlowWaits.Outcome(7, false));
  }

  @Test
  void aDropIsAViolationOnlyIfTheSameRouteHasArrivedSinceThePacketWasOffered() {
    judgeBy(Goal.ARRIVING, 0);
    section.advanceTo(10);
    route(0, 1, 2);
    section.advanceTo(30);
    section.checkDrop(new SectionCommand.CheckDrop(1, 0, 2, 5));
    assertThat(observed).noneMatch(Observation.DroppedDespiteRoute.class::isInstance);
    section.checkDrop(new SectionCommand.CheckDrop(1, 0, 2, 20));
    assertThat(observed).anyMatch(Observation.DroppedDespiteRoute.class::isInstance);
  }
}
