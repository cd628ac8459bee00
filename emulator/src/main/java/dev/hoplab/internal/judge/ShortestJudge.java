package dev.hoplab.internal.judge;

import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@link Goal#SHORTEST}: a route change costs one look at the true distances. */
final class ShortestJudge implements Judge {
  private final Truth truth;
  private final Distances distances;
  private final Verdicts verdicts;
  private final boolean countsHopsAlone;

  ShortestJudge(Truth truth, Plan plan) {
    this.truth = truth;
    distances = new Distances(truth.network, truth.own, plan);
    verdicts = new Verdicts(truth);
    countsHopsAlone =
        plan.linkCost(Frame.rssiAt(0)) == 1
            && IntStream.range(0, truth.nodeCount()).allMatch(plan::relays);
    for (int node = 0; node < truth.nodeCount(); node++) {
      judgeRow(node);
    }
  }

  @Override
  public long right() {
    return verdicts.total(Verdicts.RIGHT);
  }

  @Override
  public long wrong() {
    return verdicts.total(Verdicts.WRONG);
  }

  @Override
  public void routeChanged(int node, int destination) {
    verdicts.set(node, destination, verdict(node, destination));
  }

  private int verdict(int node, int destination) {
    int nextHop = truth.tables.nextHop(node, destination);
    if (node == destination || distances.between(node, destination) == Distances.UNREACHABLE) {
      return nextHop == RouteTables.NONE ? Verdicts.UNNEEDED : Verdicts.WRONG;
    }
    return nextHop != RouteTables.NONE && distances.isShortest(node, nextHop, destination)
        ? Verdicts.RIGHT
        : Verdicts.WRONG;
  }

  private void judgeRow(int node) {
    for (int destination = truth.own.first(); destination < truth.own.end(); destination++) {
      routeChanged(node, destination);
    }
  }

  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    IntList redone = distances.update(touched, switched);
    for (int node = 0; node < truth.nodeCount(); node++) {
      for (int i = 0; i < redone.size(); i++) {
        routeChanged(node, redone.getInt(i));
      }
    }
    touched.forEach((int node) -> judgeRow(node));
  }

  @Override
  public Stream<WrongPair> wrongRoutes() {
    return verdicts.wrong(this::problem);
  }

  private Problem problem(int node, int destination) {
    int nextHop = truth.tables.nextHop(node, destination);
    if (nextHop == RouteTables.NONE) {
      return Problem.MISSING;
    }
    if (distances.between(node, destination) == Distances.UNREACHABLE) {
      return Problem.UNREACHABLE;
    }
    return truth.walk(node, destination) == Truth.FAILS
        ? truth.obstacle(node, destination)
        : Problem.DETOUR;
  }

  /** If every next hop is on a path of fewest hops, so is every route, and none need be walked. */
  @Override
  public Stretch stretch() {
    return Stretch.ofAllPairs(truth, countsHopsAlone && wrong() == 0);
  }

  @Override
  public Score scoreOf(int node) {
    return verdicts.scoreOf(node);
  }
}
