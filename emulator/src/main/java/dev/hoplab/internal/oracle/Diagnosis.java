package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.PathSearch;
import dev.hoplab.internal.oracle.route.RouteProblem;
import dev.hoplab.internal.oracle.route.WrongPair;
import dev.hoplab.internal.oracle.section.OracleConfig;
import dev.hoplab.internal.oracle.section.SectionQuery;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says why a goal does not hold, as far as the true network shows it. */
public final class Diagnosis {
  private static final int EXAMINED = 2000;
  private static final int SHOWN = 5;
  private static final long MOST_PLACED = 1_000_000;

  /** In nodes, summed over all searches. */
  private static final long MOST_SEARCHED = 5_000_000;

  /** A link is called poor if a frame and its answer both get across less often than this. */
  public static final double POOR = 1 / LinkCost.POOR_ETX;

  private final Topology topology;
  private final Plan plan;
  private final int root;
  private final Connectivity connectivity;
  private final LiveNetwork network;
  private final Claims claims;
  private final Criteria criteria;
  private final RouteCounts counts;
  private final Sections sections;
  private final boolean routingBegan;
  private final boolean afterChange;

  private final List<WrongPair> wrong;

  Diagnosis(
      OracleConfig config,
      Connectivity connectivity,
      Claims claims,
      RouteCounts counts,
      Sections sections,
      boolean routingBegan,
      boolean afterChange) {
    this.routingBegan = routingBegan;
    this.afterChange = afterChange;
    this.connectivity = connectivity;
    this.claims = claims;
    this.counts = counts;
    this.sections = sections;
    criteria = config.criteria();
    topology = config.topology();
    plan = config.plan();
    root = config.root();
    network = connectivity.network();
    wrong =
        sections.ask(new SectionQuery.WrongPairs(EXAMINED)).stream()
            .sorted(Comparator.comparingLong(WrongPair::rank))
            .limit(EXAMINED)
            .toList();
  }

  public List<Result.WrongRoute> examples() {
    return wrong.stream()
        .limit(SHOWN)
        .map(
            route ->
                new Result.WrongRoute(
                    topology.name(route.node()),
                    topology.name(route.destination()),
                    route.nextHop() < 0 ? null : topology.name(route.nextHop()),
                    Choices.name(route.problem())))
        .toList();
  }

  /**
   * Clauses that are each true by themselves.
   *
   * @param last whether it is the run's last epoch, which is worth a look at every wrong route
   */
  public List<String> causes(boolean last) {
    List<String> causes = new ArrayList<>();
    if (!routingBegan) {
      causes.add("routing had not begun");
    }
    if (plan.claimsIds()) {
      nodesWithoutId(causes);
    }
    if (routingBegan && !wrong.isEmpty()) {
      if (canAffordPlaces(last)) {
        causes.add(
            0,
            new CauseWording(topology, network).clause(new RouteSurvey(sections).causes().get(0)));
      }
      causes.add(criteria.judgesTraffic() ? waitingFlows() : wrongRoutes());
      beyondHopLimit(causes);
      poorLink().ifPresent(causes::add);
      if (afterChange && !plan.recovers()) {
        causes.add("this protocol does not repair its routes when the network changes");
      }
    }
    return causes;
  }

  /**
   * It takes a walk for each wrong route, and a search for each destination. On demand an earlier
   * epoch often decides, since no flow is left to test the last.
   */
  private boolean canAffordPlaces(boolean last) {
    return last
        ? counts.wrong() <= MOST_PLACED
            && Math.min(counts.wrong(), network.nodeCount()) * network.nodeCount() <= MOST_SEARCHED
        : criteria.judgesTraffic() && counts.wrong() <= 2 * SHOWN;
  }

  private String waitingFlows() {
    long unrouted =
        sections.ask(new SectionQuery.FlowOutcomes()).stream()
            .filter(flow -> flow.firstWait() == Time.NEVER)
            .count();
    long losing = counts.wrong() - unrouted;
    List<String> parts = new ArrayList<>();
    if (unrouted > 0) {
      parts.add(Text.grouped(unrouted) + " waited in vain for a route that arrives");
    }
    if (losing > 0) {
      parts.add(
          Text.grouped(losing) + " had a route, but ended without one and lost packets meanwhile");
    }
    return "of " + Text.count(counts.total(), "flow") + ", " + String.join(", and ", parts);
  }

  private String wrongRoutes() {
    Map<RouteProblem, Long> byProblem =
        wrong.stream()
            .collect(
                Collectors.groupingBy(WrongPair::problem, TreeMap::new, Collectors.counting()));
    return Text.grouped(counts.wrong())
        + " of "
        + Text.count(counts.total(), "route")
        + (counts.wrong() == 1 ? " was" : " were")
        + " wrong at the end"
        + (wrong.size() < counts.wrong() ? ", and of the first " + Text.grouped(wrong.size()) : "")
        + ": "
        + byProblem.entrySet().stream()
            .sorted(Map.Entry.<RouteProblem, Long>comparingByValue().reversed())
            .map(
                each ->
                    Text.grouped(each.getValue())
                        + " "
                        + describe(each.getKey(), each.getValue() == 1))
            .collect(Collectors.joining(", "));
  }

  private String describe(RouteProblem problem, boolean one) {
    String was = one ? "was" : "were";
    return switch (problem) {
      case MISSING -> was + " not in the node's table at all";
      case DETOUR -> criteria.paths().detourWording(criteria);
      case BROKEN_LINK -> "led to a node that is down or over a link that does not work both ways";
      case UNREACHABLE -> was + " for a node that cannot be reached";
      case DEAD_END -> "led to a node that could neither take the packet nor pass it on";
      case LOOP -> "led into a loop";
    };
  }

  private void nodesWithoutId(List<String> causes) {
    Map<Boolean, List<String>> byReach =
        IntStream.range(0, network.nodeCount())
            .filter(node -> network.isUp(node) && claims.id(node) < 0)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    node -> connectivity.connected(node, root),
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
    if (plan.maxHops() >= network.nodeCount()) {
      return;
    }
    for (WrongPair route : spread()) {
      int hops = connectivity.hopsBetween(route.node(), route.destination());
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
  private List<WrongPair> spread() {
    int step = 1 + wrong.size() / (2 * SHOWN);
    return IntStream.iterate(0, i -> i < wrong.size(), i -> i + step).mapToObj(wrong::get).toList();
  }

  /** A poor link that lies on the very path which the goal holds up for a wrong route. */
  private Optional<String> poorLink() {

    PathSearch search =
        new PathSearch(network, plan::relays, criteria.paths().cost(plan), criteria.minQuality());
    for (WrongPair route : spread()) {
      IntList path = search.path(route.node(), route.destination());
      for (int i = 1; i < path.size(); i++) {
        int from = path.getInt(i - 1);
        int to = path.getInt(i);
        if (network.quality(from, to) * network.quality(to, from) < POOR) {
          return Optional.of(
              String.format(
                  Locale.ROOT,
                  "%s path from %s to %s needs the poor link %s-%s, which passes %s of frames one"
                      + " way and %s the other (oracle.min-quality makes such links optional)",
                  criteria.paths().bestPathWording(),
                  topology.name(route.node()),
                  topology.name(route.destination()),
                  topology.name(from),
                  topology.name(to),
                  Format.percent(network.quality(from, to)),
                  Format.percent(network.quality(to, from))));
        }
      }
    }
    return Optional.empty();
  }

  private static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(SHOWN, names.size())))
        + (names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "");
  }
}
