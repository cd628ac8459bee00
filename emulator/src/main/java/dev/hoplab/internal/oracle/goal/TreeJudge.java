package dev.hoplab.internal.oracle.goal;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.oracle.route.DestinationRange;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.PathSurvey;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.internal.oracle.route.Stretch;
import dev.hoplab.internal.oracle.route.WrongPair;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@link Goal#TREE}: each node that can reach the root needs a route up and a route down. Both
 * count as that node's. All routes up are in the root's section.
 */
public final class TreeJudge implements Judge {
  /** The two columns of the verdicts. */
  private static final int UP = 0;

  private static final int DOWN = 1;

  private final RoutedNetwork routed;
  private final PathRule rule;
  private final int root;
  private final boolean hasRoot;
  private final Arrivals up;
  private final BitSet down = new BitSet();
  private final PairVerdicts verdicts;
  private IntConsumer listener = node -> {};

  public TreeJudge(RoutedNetwork routed, Criteria criteria, Plan plan, int root) {
    this.routed = routed;
    this.root = root;
    rule = criteria.paths().rule(routed, criteria, plan, root);
    hasRoot = routed.own.contains(root);
    verdicts = new PairVerdicts(routed.nodeCount(), new DestinationRange(UP, DOWN + 1), false);
    up = new Arrivals(routed, new DestinationRange(root, root + 1), (node, to) -> judgeUp(node));
    judgeAll();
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
    if (destination != root) {
      // Routes down are laid from the far end, so the root's packets seldom pass the node yet.
      if (node == root || routed.hasPrevious(node, destination)) {
        walkDown(destination);
      }
      return;
    }
    up.recheck(node, root, looped);
    if (rule.looksPastNextHop() && up.arrives(node, root)) {
      routed.forEachUpstream(node, root, this::judgeUp);
    } else {
      judgeUp(node);
    }
  }

  @Override
  public boolean knowsArrival(int node, int destination) {
    return destination == root && up.arrives(node, root);
  }

  private void walkDown(int destination) {
    down.set(destination, routed.walk(root, destination) != RoutedNetwork.FAILS);
    judgeDown(destination);
  }

  private void judgeUp(int node) {
    judge(node, UP, node, root, up.arrives(node, root));
  }

  private void judgeDown(int node) {
    judge(node, DOWN, root, node, down.get(node));
  }

  private void judge(int node, int direction, int source, int destination, boolean arrives) {
    Verdict verdict =
        routed.needed.contains(source, destination)
            ? Verdict.of(true, arrives && rule.accepts(source, destination))
            : Verdict.ofUnneeded(routed.hasRoute(source, destination), arrives);
    if (verdicts.set(node, direction, verdict)) {
      listener.accept(node);
    }
  }

  private void judgeAll() {
    IntStream.range(0, hasRoot ? routed.nodeCount() : 0).forEach(this::judgeUp);
    routed.own.stream().forEach(this::judgeDown);
  }

  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    routed.needed.update();
    rule.networkChanged(touched, switched);
    for (int node : touched) {
      if (hasRoot) {
        up.recheck(node, root, false);
      }
      // A route down can only have changed if it passes through a touched node.
      for (int destination : routed.tables.destinations(node)) {
        if (destination != root) {
          walkDown(destination);
        }
      }
    }
    judgeAll();
  }

  @Override
  public Stream<WrongPair> wrongRoutes() {
    return Stream.concat(
        wrongIn(UP).mapToObj(node -> routed.wrong(NodePair.of(UP, node), node, root)),
        wrongIn(DOWN).mapToObj(node -> routed.wrong(NodePair.of(DOWN, node), root, node)));
  }

  @Override
  public void forEachWrong(Visitor visitor) {
    wrongIn(UP).forEach(node -> visitor.visit(node, root));
    wrongIn(DOWN).forEach(node -> visitor.visit(root, node));
  }

  @Override
  public RouteState.Verdict verdict(int node, int destination) {
    return destination == root
        ? verdicts.verdict(node, UP)
        : node == root ? verdicts.verdict(destination, DOWN) : RouteState.Verdict.NOT_JUDGED;
  }

  private IntStream wrongIn(int direction) {
    return verdicts
        .nodesWithWrongRoutes()
        .filter(node -> verdicts.wrongDestinationsOf(node).anyMatch(each -> each == direction));
  }

  @Override
  public Stretch stretch() {
    Stretch stretch = new Stretch();
    if (hasRoot) {
      stretch.addRoutesTo(root, routed);
    }
    return stretch;
  }

  @Override
  public List<PathTotals> paths(PathSurvey survey) {
    List<PathTotals> totals = new ArrayList<>(survey.awayFrom(1, root));
    if (hasRoot) {
      totals.add(survey.towards(0, root));
    }
    return totals;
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
