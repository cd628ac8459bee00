package dev.hoplab.internal.oracle.goal;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.PathSurvey;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.internal.oracle.route.Stretch;
import dev.hoplab.internal.oracle.route.WrongPair;
import dev.hoplab.protocol.Plan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every node needs a route that arrives to each that it can reach, and may have no other. */
public final class AllPairsJudge implements Judge {
  private final RoutedNetwork routed;
  private final PathRule rule;
  private final Arrivals arrivals;
  private final PairVerdicts verdicts;
  private IntConsumer listener = node -> {};

  public AllPairsJudge(RoutedNetwork routed, Criteria criteria, Plan plan) {
    this.routed = routed;
    rule = criteria.paths().rule(routed, criteria, plan, 0);
    verdicts = new PairVerdicts(routed.nodeCount(), routed.own, true);
    arrivals = new Arrivals(routed, routed.own, this::judge);
    IntStream.range(0, routed.nodeCount()).forEach(this::judgeRoutesFrom);
  }

  @Override
  public long right() {
    return verdicts.right();
  }

  @Override
  public long wrong() {
    return verdicts.wrong();
  }

  @Override
  public long stale() {
    return verdicts.stale();
  }

  @Override
  public void routeChanged(int node, int destination, boolean looped) {
    arrivals.recheck(node, destination, looped);
    if (rule.looksPastNextHop() && arrivals.arrives(node, destination)) {
      routed.forEachUpstream(node, destination, each -> judge(each, destination));
    } else {
      judge(node, destination);
    }
  }

  @Override
  public boolean knowsArrival(int node, int destination) {
    return arrivals.arrives(node, destination);
  }

  private void judge(int node, int destination) {
    boolean arrives = arrivals.arrives(node, destination);
    Verdict verdict =
        routed.needed.contains(node, destination)
            ? Verdict.of(true, arrives && rule.accepts(node, destination))
            : Verdict.ofUnneeded(namesDestination(node, destination), arrives);
    if (verdicts.set(node, destination, verdict)) {
      listener.accept(node);
    }
  }

  /** A default route is there for the others, so it need not go when one node is out of reach. */
  private boolean namesDestination(int node, int destination) {
    return routed.hasRoute(node, destination) && !routed.defaultRoutes.isInUse(node, destination);
  }

  private void judgeRoutesFrom(int node) {
    for (int destination = routed.own.first(); destination < routed.own.end(); destination++) {
      judge(node, destination);
    }
  }

  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    IntList regrouped = routed.needed.update();
    IntList destinations = new IntArrayList(rule.networkChanged(touched, switched));
    for (int node : touched) {
      for (int destination = routed.own.first(); destination < routed.own.end(); destination++) {
        arrivals.recheck(node, destination, false);
        judge(node, destination);
      }
    }
    for (int node : regrouped) {
      judgeRoutesFrom(node);
      if (routed.own.contains(node)) {
        destinations.add(node);
      }
    }
    for (int node = 0; node < routed.nodeCount(); node++) {
      for (int i = 0; i < destinations.size(); i++) {
        judge(node, destinations.getInt(i));
      }
    }
  }

  @Override
  public Stream<WrongPair> wrongRoutes() {
    return verdicts
        .nodesWithWrongRoutes()
        .boxed()
        .flatMap(
            node ->
                verdicts
                    .wrongDestinationsOf(node)
                    .mapToObj(to -> routed.wrong(NodePair.of(node, to), node, to)));
  }

  @Override
  public void forEachWrong(Visitor visitor) {
    int[] nodes = verdicts.nodesWithWrongRoutes().toArray();
    for (int destination = routed.own.first(); destination < routed.own.end(); destination++) {
      for (int node : nodes) {
        if (verdict(node, destination) == RouteState.Verdict.WRONG) {
          visitor.visit(node, destination);
        }
      }
    }
  }

  @Override
  public RouteState.Verdict verdict(int node, int destination) {
    return verdicts.verdict(node, destination);
  }

  /** If every next hop is on a path of fewest hops, so is every route, and none need be walked. */
  @Override
  public Stretch stretch() {
    return Stretch.ofAllPairs(routed, rule.countsHopsAlone() && wrong() == 0);
  }

  @Override
  public List<PathTotals> paths(PathSurvey survey) {
    return routed.own.sample(routed.nodeCount()).mapToObj(to -> survey.towards(to, to)).toList();
  }

  @Override
  public RouteCounts countsOf(int node) {
    return verdicts.countsOf(node);
  }

  @Override
  public void onNodeChanged(IntConsumer next) {
    listener = next;
  }
}
