package dev.hoplab.internal.oracle.section;

import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.emulation.RouteState.Reason;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.goal.Judge;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.PathSearch;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Charges each of a section's wrong routes to the node or the link at which it goes wrong. */
final class CauseFinder {
  private record Place(int node, int peer, Reason reason) {}

  /** On a node's best path: the link at which news has stopped, and the worst link. */
  private record Way(Place frontier, Place worst) {}

  private static final class Tally {
    final int source;
    final int destination;
    long routes;
    long stale;

    Tally(int source, int destination) {
      this.source = source;
      this.destination = destination;
    }
  }

  private final RoutedNetwork routed;
  private final Judge judge;
  private final RouteInspector inspector;
  private final Criteria criteria;
  private final int root;

  /** By ETX whatever the goal is, since news most likely comes over the links that work best. */
  private final PathSearch search;

  private final Map<Place, Tally> tallies = new LinkedHashMap<>();

  /** For the destination of the latest search, by the node at which the way begins. */
  private final Int2ObjectOpenHashMap<Way> ways = new Int2ObjectOpenHashMap<>();

  private int searchedTowards = -1;
  private boolean searchedFromRoot;

  CauseFinder(RoutedNetwork routed, Judge judge, OracleConfig config) {
    this.routed = routed;
    this.judge = judge;
    inspector = new RouteInspector(routed, judge, config);
    criteria = config.criteria();
    root = config.root();
    search = routed.search(LinkCost.ETX, criteria.minQuality());
  }

  /** Each direction of a link is still a cause by itself. */
  List<RouteCause> causes() {
    judge.forEachWrong(this::charge);
    return tallied();
  }

  /** Of one route, which must be wrong. */
  List<RouteCause> causeOf(int source, int destination) {
    charge(source, destination);
    return tallied();
  }

  private List<RouteCause> tallied() {
    return tallies.entrySet().stream()
        .map(
            each ->
                new RouteCause(
                    each.getKey().node,
                    each.getKey().peer,
                    each.getKey().reason,
                    each.getValue().routes,
                    each.getValue().stale,
                    each.getValue().source,
                    each.getValue().destination))
        .toList();
  }

  private void charge(int source, int destination) {
    boolean stale = !routed.needed.contains(source, destination);
    Place place =
        stale || routed.hasRoute(source, destination)
            ? place(inspector.route(source, destination, RouteState.Verdict.WRONG), stale)
            : ofMissing(source, destination);
    Tally tally = tallies.computeIfAbsent(place, key -> new Tally(source, destination));
    tally.routes++;
    tally.stale += stale ? 1 : 0;
  }

  private Place place(RouteState route, boolean stale) {
    Reason reason = Objects.requireNonNull(route.reason());
    List<Integer> path = route.path();
    if (reason == Reason.LOOP) {
      // The same loop has one name, wherever a route enters it.
      List<Integer> loop = path.subList(path.indexOf(route.peer()), path.size());
      int first = loop.indexOf(Collections.min(loop));
      return new Place(loop.get(first), loop.get((first + 1) % loop.size()), reason);
    } else if (reason != Reason.NO_ROUTE || route.arrives()) {
      return new Place(route.wrongAt(), route.peer(), reason);
    }
    int last = route.wrongAt();
    boolean refuses = path.size() > 1 && !routed.accepts(last, route.destination());
    return stale || refuses || !routed.needed.contains(last, route.destination())
        ? new Place(last, path.size() > 1 ? path.get(path.size() - 2) : -1, reason)
        : ofMissing(last, route.destination());
  }

  private Place ofMissing(int node, int destination) {
    if (criteria.scope().judgesWaits()) {
      return onPath(search.path(node, destination), node);
    } else if (criteria.allPairs() || destination == root) {
      return frontier(node, destination);
    }
    if (!searchedFromRoot) {
      search.awayFrom(root);
      searchedFromRoot = true;
      searchedTowards = -1;
    }
    IntList path = new IntArrayList(search.pathToStart(destination));
    Collections.reverse(path);
    return onPath(path, node);
  }

  /**
   * News of the destination spreads hop by hop, so it has stopped at one link of the best path. If
   * that link is good, a poor one on the path explains more, as it lets news through only at times.
   */
  private Place frontier(int start, int destination) {
    if (searchedTowards != destination) {
      search.towards(destination);
      searchedTowards = destination;
      searchedFromRoot = false;
      ways.clear();
    }
    Way way = way(start, destination);
    return etx(way.frontier) <= LinkCost.POOR_ETX && etx(way.worst) > LinkCost.POOR_ETX
        ? way.worst
        : way.frontier;
  }

  private Way way(int start, int destination) {
    IntList passed = new IntArrayList();
    int node = start;
    while (node != destination && !ways.containsKey(node)) {
      passed.add(node);
      node = search.nextToStart(node);
    }
    Way way = ways.get(node);
    for (int i = passed.size() - 1; i >= 0; i--) {
      Place link = new Place(passed.getInt(i), node, Reason.NO_ROUTE);
      way =
          way == null
              ? new Way(link, link)
              : new Way(
                  judge.knowsArrival(node, destination) ? link : way.frontier,
                  etx(link) > etx(way.worst) ? link : way.worst);
      node = link.node;
      ways.put(node, way);
    }
    return Objects.requireNonNull(way);
  }

  private double etx(Place link) {
    return routed.costOfHop(link.node, link.peer, LinkCost.ETX);
  }

  /**
   * Where routes are asked for or carried by packets, the nodes on the way need not know of the
   * destination. So a poor link is blamed if there is one, or else the node that lacks the route.
   */
  private Place onPath(IntList path, int lacking) {
    Place place = new Place(lacking, -1, Reason.NO_ROUTE);
    double dearest = LinkCost.POOR_ETX;
    for (int i = 0; i + 1 < path.size(); i++) {
      double etx = routed.costOfHop(path.getInt(i), path.getInt(i + 1), LinkCost.ETX);
      if (etx > dearest) {
        dearest = etx;
        place = new Place(path.getInt(i), path.getInt(i + 1), Reason.NO_ROUTE);
      }
    }
    return place;
  }
}
