package dev.hoplab.internal.oracle.goal;

import dev.hoplab.internal.oracle.route.Criteria;
import dev.hoplab.internal.oracle.route.Forwarding;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.PathSurvey;
import dev.hoplab.internal.oracle.route.PathTotals;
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
  private final Forwarding forwarding;
  private final PathRule rule;
  private final Arrivals arrivals;
  private final PairVerdicts verdicts;
  private IntConsumer listener = node -> {};

  public AllPairsJudge(Forwarding forwarding, Criteria criteria, Plan plan) {
    this.forwarding = forwarding;
    rule = PathRule.of(forwarding, criteria, plan, 0);
    verdicts = new PairVerdicts(forwarding.nodeCount(), forwarding.own, true);
    arrivals = new Arrivals(forwarding, forwarding.own, this::judge);
    IntStream.range(0, forwarding.nodeCount()).forEach(this::judgeRoutesFrom);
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
      forwarding.forEachUpstream(node, destination, each -> judge(each, destination));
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
        forwarding.needed.contains(node, destination)
            ? Verdict.of(true, arrives && rule.accepts(node, destination))
            : Verdict.ofUnneeded(forwarding.hasRoute(node, destination), arrives);
    if (verdicts.set(node, destination, verdict)) {
      listener.accept(node);
    }
  }

  private void judgeRoutesFrom(int node) {
    for (int destination = forwarding.own.first();
        destination < forwarding.own.end();
        destination++) {
      judge(node, destination);
    }
  }

  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    IntList regrouped = forwarding.needed.update();
    IntList destinations = new IntArrayList(rule.networkChanged(touched, switched));
    for (int node : touched) {
      for (int destination = forwarding.own.first();
          destination < forwarding.own.end();
          destination++) {
        arrivals.recheck(node, destination, false);
        judge(node, destination);
      }
    }
    for (int node : regrouped) {
      judgeRoutesFrom(node);
      if (forwarding.own.contains(node)) {
        destinations.add(node);
      }
    }
    for (int node = 0; node < forwarding.nodeCount(); node++) {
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
                    .mapToObj(to -> forwarding.wrong(NodePair.of(node, to), node, to)));
  }

  /** If every next hop is on a path of fewest hops, so is every route, and none need be walked. */
  @Override
  public Stretch stretch() {
    return Stretch.ofAllPairs(forwarding, rule.countsHopsAlone() && wrong() == 0);
  }

  @Override
  public List<PathTotals> paths(PathSurvey survey) {
    return forwarding
        .own
        .sample(forwarding.nodeCount())
        .mapToObj(to -> survey.towards(to, to))
        .toList();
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
