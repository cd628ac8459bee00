package dev.hoplab.internal.oracle.route;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** Measures routes against the best paths that there are, in the same way under every goal. */
public final class PathSurvey {
  private final RoutedNetwork routed;
  private final LinkCost risk;
  private final PathSearch leastEtx;
  private final PathSearch leastRisk;

  /** {@code risk} is a {@link LinkCost#risk}. */
  public PathSurvey(RoutedNetwork routed, LinkCost risk) {
    this.routed = routed;
    this.risk = risk;
    leastEtx = routed.search(LinkCost.ETX, 0);
    leastRisk = routed.search(risk, 0);
  }

  /** All nodes that need a route to one destination. */
  public PathTotals towards(long rank, int destination) {
    int nodes = routed.nodeCount();
    double[] etx = new double[nodes];
    double[] risks = new double[nodes];
    Arrays.fill(risks, PathSearch.NO_PATH);
    risks[destination] = 0;
    IntConsumer addUp =
        node -> {
          if (routed.sourceRoutes.path(node, destination) != null) {
            IntList path = routed.path(node, destination);
            etx[node] = routed.costOf(path, LinkCost.ETX);
            risks[node] = routed.costOf(path, risk);
          } else if (node != destination) {
            int next = routed.tables.nextHop(node, destination);
            etx[node] = etx[next] + routed.costOfHop(node, next, LinkCost.ETX);
            risks[node] = risks[next] + routed.costOfHop(node, next, risk);
          }
        };
    for (int node = 0; node < nodes; node++) {
      if (node == destination
          || (routed.sourceRoutes.path(node, destination) != null
              && routed.canHop(node, destination, destination))) {
        routed.forEachUpstream(node, destination, addUp);
      }
    }
    IntToDoubleFunction least = leastEtx.towards(destination);
    IntToDoubleFunction safest =
        Arrays.stream(risks).allMatch(each -> each == 0)
            ? node -> 0
            : leastRisk.towards(destination);
    PathTotals totals = new PathTotals(rank, 0, 0, 0, 0, 0);
    for (int node = 0; node < nodes; node++) {
      if (routed.needed.contains(node, destination)) {
        totals =
            totals.plus(
                pair(
                    rank,
                    etx[node],
                    risks[node],
                    least.applyAsDouble(node),
                    safest.applyAsDouble(node)));
      }
    }
    return totals;
  }

  /** One entry for each of the section's destinations that needs a route from this source. */
  public List<PathTotals> awayFrom(long firstRank, int source) {
    IntToDoubleFunction least = leastEtx.awayFrom(source);
    IntToDoubleFunction safest = leastRisk.awayFrom(source);
    return routed.own.stream()
        .filter(to -> routed.needed.contains(source, to))
        .mapToObj(
            to -> {
              IntList path =
                  routed.walk(source, to) == RoutedNetwork.FAILS
                      ? IntList.of()
                      : routed.path(source, to);
              return pair(
                  firstRank + to,
                  routed.costOf(path, LinkCost.ETX),
                  routed.costOf(path, risk),
                  least.applyAsDouble(to),
                  safest.applyAsDouble(to));
            })
        .toList();
  }

  /** One pair, whose path is empty if no route arrives. */
  public PathTotals of(long rank, int source, int destination, IntList path) {
    double taken = routed.costOf(path, risk);
    return pair(
        rank,
        routed.costOf(path, LinkCost.ETX),
        taken,
        path.isEmpty() ? 0 : leastEtx.between(source, destination),
        !path.isEmpty() && taken == 0 ? 0 : leastRisk.between(source, destination));
  }

  /** An ETX of 0 stands for a route that does not arrive. */
  private static PathTotals pair(
      long rank, double etx, double risk, double leastEtx, double leastRisk) {
    double best = StrictMath.exp(-leastRisk);
    return etx == 0
        ? new PathTotals(rank, 1, 0, 0, 0, best)
        : new PathTotals(
            rank, 1, 1, Math.max(1, etx / leastEtx), Math.min(best, StrictMath.exp(-risk)), best);
  }
}
