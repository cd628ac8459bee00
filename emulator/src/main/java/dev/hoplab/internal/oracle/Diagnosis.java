package dev.hoplab.internal.oracle;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says why a goal does not hold, as far as the true network shows it. */
final class Diagnosis {
  private static final int EXAMINED = 2000;
  private static final int SHOWN = 5;

  /** A link is called poor if a frame and its answer both get across less often than this. */
  private static final double POOR = 0.25;

  private final Truth truth;
  private final Topology topology;
  private final Plan plan;
  private final Claims claims;
  private final int root;
  private final List<Judge.Wrong> wrong;

  Diagnosis(Truth truth, Topology topology, Plan plan, Claims claims, int root, Judge judge) {
    this.truth = truth;
    this.topology = topology;
    this.plan = plan;
    this.claims = claims;
    this.root = root;
    wrong = judge.wrongRoutes().limit(EXAMINED).toList();
  }

  List<Result.WrongRoute> examples() {
    return wrong.stream()
        .limit(SHOWN)
        .map(
            route -> {
              int nextHop = truth.tables.nextHop(route.node(), route.destination());
              return new Result.WrongRoute(
                  topology.name(route.node()),
                  topology.name(route.destination()),
                  nextHop == RouteTables.NONE ? null : topology.name(nextHop),
                  Choices.name(route.problem()));
            })
        .toList();
  }

  String cause(boolean routingBegan, boolean afterFault) {
    List<String> causes = new ArrayList<>();
    if (!routingBegan) {
      causes.add(plan.goal() == Goal.ON_DEMAND ? "no flow had started" : "routing had not begun");
    }
    if (plan.claimsIds()) {
      nodesWithoutId(causes);
    }
    if (routingBegan && !wrong.isEmpty()) {
      beyondHopLimit(causes);
      commonestProblem(causes, afterFault);
      poorLinks(causes);
    }
    return String.join("; ", causes);
  }

  private void nodesWithoutId(List<String> causes) {
    Map<Boolean, List<String>> byReach =
        IntStream.range(0, truth.nodeCount())
            .filter(node -> truth.network.isUp(node) && claims.id(node) < 0)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    node -> truth.connected(node, root),
                    Collectors.mapping(topology::name, Collectors.toList())));
    byReach.forEach(
        (reachable, names) -> {
          if (!names.isEmpty()) {
            causes.add(
                Text.count(names.size(), "node")
                    + (reachable ? "" : " in a partition away from the root")
                    + " never got an ID"
                    + (reachable ? " or lost it" : "")
                    + " ("
                    + some(names)
                    + ")");
          }
        });
  }

  private void beyondHopLimit(List<String> causes) {
    if (plan.maxHops() >= truth.nodeCount()) {
      return;
    }
    for (Judge.Wrong route : spread()) {
      int hops = truth.hopsFrom(route.node(), route.destination()).get(route.destination());
      if (hops > plan.maxHops()) {
        causes.add(
            topology.name(route.destination())
                + " is "
                + hops
                + " hops from "
                + topology.name(route.node())
                + ", beyond the hop limit of "
                + plan.maxHops());
        return;
      }
    }
  }

  /** A few of the wrong routes, for the checks that cost a search each. */
  private List<Judge.Wrong> spread() {
    int step = 1 + wrong.size() / (2 * SHOWN);
    return IntStream.iterate(0, i -> i < wrong.size(), i -> i + step).mapToObj(wrong::get).toList();
  }

  private void commonestProblem(List<String> causes, boolean afterFault) {
    Map<Problem, Long> counts =
        wrong.stream()
            .collect(
                Collectors.groupingBy(Judge.Wrong::problem, TreeMap::new, Collectors.counting()));
    Problem commonest = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    causes.add((counts.size() == 1 ? "the" : "most") + " wrong routes " + commonest.plural);
    if (afterFault && !plan.recovers()) {
      causes.add("this protocol does not recover from faults");
    }
  }

  /** Names the poor links that wrong routes would have had to take as their first hop. */
  private void poorLinks(List<String> causes) {
    LiveNetwork network = truth.network;
    Set<String> poor = new LinkedHashSet<>();
    for (int node = 0; node < truth.nodeCount() && poor.size() <= EXAMINED; node++) {
      for (int i = 0; i < network.degree(node); i++) {
        int other = network.neighbour(node, i);
        double out = network.qualityAt(node, i);
        double back = network.reverseQualityAt(node, i);
        if (node < other
            && network.usableAt(node, i)
            && out * back < POOR
            && isShunned(node, other)) {
          poor.add(
              String.format(
                  Locale.ROOT,
                  "%s-%s at %.2f/%.2f",
                  topology.name(node),
                  topology.name(other),
                  out,
                  back));
        }
      }
    }
    if (!poor.isEmpty()) {
      causes.add(
          Text.count(poor.size(), "link")
              + (poor.size() == 1 ? " is" : " are")
              + " too poor to use ("
              + some(List.copyOf(poor))
              + ")");
    }
  }

  /** Where all pairs have routes, a link is shunned if its two ends do not route over it. */
  private boolean isShunned(int a, int b) {
    if (plan.goal() == Goal.SHORTEST || plan.goal() == Goal.ARRIVING) {
      return truth.tables.nextHop(a, b) != b || truth.tables.nextHop(b, a) != a;
    }
    return wrong.stream()
            .anyMatch(
                route ->
                    route.node() == a
                        || route.node() == b
                        || route.destination() == a
                        || route.destination() == b)
        && truth.tables.nextHop(a, b) != b
        && truth.tables.nextHop(b, a) != a;
  }

  private static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(SHOWN, names.size())))
        + (names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "");
  }
}
