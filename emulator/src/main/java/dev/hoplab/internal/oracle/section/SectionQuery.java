package dev.hoplab.internal.oracle.section;

import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.oracle.goal.FlowWaits;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.RouteLoads;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.internal.oracle.route.Stretch;
import dev.hoplab.internal.oracle.route.WrongPair;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the oracle asks of every section. Their answers are joined in the order of destinations. */
public sealed interface SectionQuery<A> {
  List<A> askOf(Section section);

  /** A node's valid routes. */
  record TableOf(int node) implements SectionQuery<Route> {
    @Override
    public List<Route> askOf(Section section) {
      return section.routed().table(node);
    }
  }

  /** Only the destination's section answers. */
  record StateOf(int node, int destination) implements SectionQuery<RouteState> {
    @Override
    public List<RouteState> askOf(Section section) {
      return section.routed().own.contains(destination)
          ? List.of(section.inspector().route(node, destination))
          : List.of();
    }
  }

  /** The routes that a node has or lacks. */
  record StatesOf(int node) implements SectionQuery<RouteState> {
    @Override
    public List<RouteState> askOf(Section section) {
      return section.inspector().routesOf(node);
    }
  }

  /** The watched routes that may have changed since this was last asked. */
  record ChangedStates() implements SectionQuery<RouteState> {
    @Override
    public List<RouteState> askOf(Section section) {
      return section.takeChangedStates();
    }
  }

  /** One place may come from several sections. */
  record Causes() implements SectionQuery<RouteCause> {
    @Override
    public List<RouteCause> askOf(Section section) {
      return section.causeFinder().causes();
    }
  }

  /** Of one wrong route. Only the destination's section answers. */
  record CauseOf(int node, int destination) implements SectionQuery<RouteCause> {
    @Override
    public List<RouteCause> askOf(Section section) {
      return section.routed().own.contains(destination)
          ? section.causeFinder().causeOf(node, destination)
          : List.of();
    }
  }

  /** The lowest in rank. */
  record WrongPairs(int most) implements SectionQuery<WrongPair> {
    @Override
    public List<WrongPair> askOf(Section section) {
      return section.judge().wrongRoutes().limit(most).toList();
    }
  }

  record Paths() implements SectionQuery<PathTotals> {
    @Override
    public List<PathTotals> askOf(Section section) {
      return section.paths();
    }
  }

  /** Of all pairs, or else of those listed, each a {@link NodePair}. */
  record Loads(boolean allPairs, List<Long> listed, int tries, double loss)
      implements SectionQuery<RouteLoads> {
    @Override
    public List<RouteLoads> askOf(Section section) {
      RoutedNetwork routed = section.routed();
      LongStream pairs =
          allPairs
              ? routed.own.stream()
                  .boxed()
                  .flatMapToLong(
                      to ->
                          IntStream.range(0, routed.nodeCount())
                              .mapToLong(from -> NodePair.of(from, to)))
              : listed.stream()
                  .mapToLong(Long::longValue)
                  .filter(pair -> routed.own.contains(NodePair.second(pair)));
      return List.of(RouteLoads.of(routed, pairs, LinkCost.risk(tries, loss)));
    }
  }

  /** On demand: of the flows that this epoch has tested. */
  record FlowOutcomes() implements SectionQuery<FlowWaits.Outcome> {
    @Override
    public List<FlowWaits.Outcome> askOf(Section section) {
      return section.flows().outcomes();
    }
  }

  /** On demand: the flows whose first wait of an epoch ended well, but only after that epoch. */
  record LateOutcomes(int epoch) implements SectionQuery<FlowWaits.Outcome> {
    @Override
    public List<FlowWaits.Outcome> askOf(Section section) {
      return section.flows().lateOutcomes(epoch);
    }
  }

  /** On demand: all of the run's. */
  record Waits() implements SectionQuery<FlowWaits.Wait> {
    @Override
    public List<FlowWaits.Wait> askOf(Section section) {
      return section.flows().waits();
    }
  }

  record HopStretch() implements SectionQuery<Stretch.Sum> {
    @Override
    public List<Stretch.Sum> askOf(Section section) {
      return List.of(section.judge().stretch().sum());
    }
  }

  /** The nodes whose counts may have changed since this was last asked. */
  record ChangedNodes() implements SectionQuery<Integer> {
    @Override
    public List<Integer> askOf(Section section) {
      return section.takeChangedNodes();
    }
  }

  /** Each section gives one for each of the nodes. */
  record CountsOf(List<Integer> nodes) implements SectionQuery<RouteCounts> {
    @Override
    public List<RouteCounts> askOf(Section section) {
      return nodes.stream().map(section.judge()::countsOf).toList();
    }
  }
}
