package dev.hoplab.internal.judge;

import dev.hoplab.protocol.Goal;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@link Goal#ARRIVING}: every route must arrive, by whatever path. */
final class ArrivingJudge implements Judge {
  private final Truth truth;
  private final List<Arrivals> arrivals;
  private final Verdicts verdicts;
  private final int[] components;

  ArrivingJudge(Truth truth) {
    this.truth = truth;

    arrivals = truth.own.stream().mapToObj(to -> new Arrivals(truth, to)).toList();
    verdicts = new Verdicts(truth);
    components = new int[truth.nodeCount()];
    Arrays.fill(components, -1);
    judgeNodesThatChangedComponent();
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
    arrivalsAt(destination).recheck(node, changed -> judge(changed, destination));
    judge(node, destination);
  }

  private Arrivals arrivalsAt(int destination) {
    return arrivals.get(destination - truth.own.first());
  }

  private void judge(int node, int destination) {
    boolean matters =
        truth.tables.nextHop(node, destination) != RouteTables.NONE
            || (node != destination && truth.reach.connected(node, destination));
    int otherwise = matters ? Verdicts.WRONG : Verdicts.UNNEEDED;
    verdicts.set(
        node, destination, arrivalsAt(destination).from(node) ? Verdicts.RIGHT : otherwise);
  }

  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    for (int destination = truth.own.first(); destination < truth.own.end(); destination++) {
      for (int node : touched) {
        routeChanged(node, destination);
      }
    }
    judgeNodesThatChangedComponent();
  }

  private void judgeNodesThatChangedComponent() {
    for (int node = 0; node < components.length; node++) {
      if (components[node] != truth.reach.component(node)) {
        components[node] = truth.reach.component(node);
        judgeBothWays(node);
      }
    }
  }

  private void judgeBothWays(int node) {
    truth.own.stream().forEach(destination -> judge(node, destination));
    if (truth.own.contains(node)) {
      IntStream.range(0, components.length).forEach(source -> judge(source, node));
    }
  }

  @Override
  public Stream<WrongPair> wrongRoutes() {
    return verdicts.wrong(
        (node, to) ->
            truth.reach.connected(node, to) ? truth.obstacle(node, to) : Problem.UNREACHABLE);
  }

  @Override
  public Stretch stretch() {
    return Stretch.ofAllPairs(truth, false);
  }

  @Override
  public Score scoreOf(int node) {
    return verdicts.scoreOf(node);
  }
}
