package dev.hoplab.internal.oracle;

import dev.hoplab.protocol.Goal;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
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
    int nodes = truth.nodeCount();
    arrivals = IntStream.range(0, nodes).mapToObj(to -> new Arrivals(truth, to)).toList();
    verdicts = new Verdicts(nodes);
    components = new int[nodes];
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
    arrivals.get(destination).recheck(node, changed -> judge(changed, destination));
    judge(node, destination);
  }

  private void judge(int node, int destination) {
    boolean matters =
        truth.tables.nextHop(node, destination) != RouteTables.NONE
            || (node != destination && truth.connected(node, destination));
    int otherwise = matters ? Verdicts.WRONG : Verdicts.UNNEEDED;
    verdicts.set(
        node, destination, arrivals.get(destination).from(node) ? Verdicts.RIGHT : otherwise);
  }

  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    for (int destination = 0; destination < components.length; destination++) {
      for (int node : touched) {
        routeChanged(node, destination);
      }
    }
    judgeNodesThatChangedComponent();
  }

  private void judgeNodesThatChangedComponent() {
    for (int node = 0; node < components.length; node++) {
      if (components[node] != truth.component(node)) {
        components[node] = truth.component(node);
        for (int other = 0; other < components.length; other++) {
          judge(node, other);
          judge(other, node);
        }
      }
    }
  }

  @Override
  public Stream<Wrong> wrongRoutes() {
    return verdicts.wrong(
        (node, to) -> truth.connected(node, to) ? truth.obstacle(node, to) : Problem.UNREACHABLE);
  }

  @Override
  public OptionalDouble stretch() {
    return Stretch.ofAllPairs(truth);
  }

  @Override
  public double shareAt(int node) {
    return verdicts.shareAt(node);
  }
}
