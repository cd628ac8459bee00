package dev.hoplab.internal.oracle.section;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.emulation.RouteState.Reason;
import dev.hoplab.emulation.RouteState.Verdict;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.goal.Judge;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.PathSearch;
import dev.hoplab.internal.oracle.route.RouteWalk;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Says what is the matter with a section's routes. It is good until a route or a link changes. */
final class RouteInspector {
  private final RoutedNetwork routed;
  private final Judge judge;
  private final Criteria criteria;
  private final LinkCost cost;
  private final int root;
  private @Nullable PathSearch search;
  private IntToDoubleFunction least = node -> 0;
  private int searchedFrom = -1;

  RouteInspector(RoutedNetwork routed, Judge judge, OracleConfig config) {
    this.routed = routed;
    this.judge = judge;
    criteria = config.criteria();
    cost = criteria.paths().cost(config.plan());
    root = config.root();
  }

  /** The routes that the node has, and those that the goal asks of it. */
  List<RouteState> routesOf(int node) {
    return routed.own.stream()
        .filter(to -> routed.hasRoute(node, to) || judge.verdict(node, to) != Verdict.NOT_JUDGED)
        .mapToObj(to -> route(node, to))
        .toList();
  }

  /** Between two nodes of a tree, this follows the default routes that no table holds. */
  RouteState route(int node, int destination) {
    Verdict verdict = judge.verdict(node, destination);
    boolean anyDefault = verdict == Verdict.NOT_JUDGED && !routed.hasRoute(node, destination);
    return state(RouteWalk.of(routed, node, destination, anyDefault), node, destination, verdict);
  }

  /** By the tables alone, whose changes can be watched. */
  RouteState route(int node, int destination, Verdict verdict) {
    return state(RouteWalk.of(routed, node, destination, false), node, destination, verdict);
  }

  private RouteState state(RouteWalk walk, int node, int destination, Verdict verdict) {
    List<Integer> path = List.copyOf(walk.path());
    if (walk.failure() != null) {
      return new RouteState(
          node, destination, false, verdict, path, walk.failure(), walk.last(), walk.peer());
    } else if (verdict != Verdict.WRONG) {
      return new RouteState(node, destination, true, verdict, path, null, -1, -1);
    } else if (criteria.judgesTraffic()) {
      // The flow ended without a route, and the one that has come since is of no use to it.
      return new RouteState(node, destination, true, verdict, path, Reason.NO_ROUTE, node, -1);
    }
    int hop = criteria.paths().judgesWholePaths(criteria) ? dearestHop(walk.path()) : 0;
    return new RouteState(
        node, destination, true, verdict, path, Reason.DETOUR, path.get(hop), path.get(hop + 1));
  }

  /** The place of the node whose choice adds most to the least possible cost. */
  private int dearestHop(IntList path) {
    int destination = path.getInt(path.size() - 1);
    // All routes down a tree are held against one search from the root.
    boolean down = !criteria.allPairs() && destination != root;
    searchFrom(down ? root : destination, down);
    int dearest = 0;
    double most = 0;
    for (int i = 0; i + 1 < path.size(); i++) {
      int node = path.getInt(i);
      int next = path.getInt(i + 1);
      double gained = least.applyAsDouble(node) - least.applyAsDouble(next);
      double excess = routed.costOfHop(node, next, cost) - (down ? -gained : gained);
      if (excess > most) {
        most = excess;
        dearest = i;
      }
    }
    return dearest;
  }

  private void searchFrom(int start, boolean outwards) {
    int key = 2 * start + (outwards ? 1 : 0);
    if (search == null) {
      search = routed.search(cost, criteria.minQuality());
    }
    if (key != searchedFrom) {
      searchedFrom = key;
      least = outwards ? search.awayFrom(start) : search.towards(start);
    }
  }
}
