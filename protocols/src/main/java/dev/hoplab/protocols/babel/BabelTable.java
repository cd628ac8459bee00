package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocols.babel.Tlv.RouteRequest;
import dev.hoplab.protocols.babel.Tlv.Update;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The route table: it acquires routes (3.5.3) and selects one for each destination (3.6).
 *
 * <p>Feasibility is checked when the next hop or the source changes. While both stay, the next
 * hop's feasibility distance stays better than this node's whatever it advertises, so no loop can
 * form. A selected route therefore follows its updates, and keeps its place while it is retracted.
 */
final class BabelTable {
  private final BabelNode node;
  private final NodeContext context;
  private final BabelPlan plan;
  private final SourceTable sources;
  private final @Nullable Neighbour[] selected;

  /** Of the selected routes. Each update is compared with one, and here they lie side by side. */
  private final char[] metrics;

  BabelTable(BabelNode node, SourceTable sources, NodeContext context, BabelPlan plan) {
    this.node = node;
    this.sources = sources;
    this.context = context;
    this.plan = plan;
    selected = new Neighbour[plan.nodes];
    metrics = new char[plan.nodes];
    Arrays.fill(metrics, (char) INFINITY);
  }

  /** The neighbour whose route is advertised, be it as a retraction. */
  @Nullable Neighbour selected(int destination) {
    return selected[destination];
  }

  /** Of the selected route; infinite if there is none. */
  int metric(int destination) {
    return metrics[destination];
  }

  @Nullable Neighbour nextHop(int destination) {
    return metric(destination) == INFINITY ? null : selected[destination];
  }

  /** The working route that was best of late, feasible or not, unless through {@code excluded}. */
  @Nullable Neighbour bestExcept(int destination, @Nullable Neighbour excluded) {
    int now = plan.ticks(context.now());
    Neighbour best = null;
    int least = Integer.MAX_VALUE;
    for (Neighbour neighbour : node.neighbours().all()) {
      if (neighbour.routes.metric(destination) < INFINITY && !neighbour.equals(excluded)) {
        int smoothed = neighbour.routes.smoothedMetric(destination, now);
        if (smoothed < least) {
          best = neighbour;
          least = smoothed;
        }
      }
    }
    return best;
  }

  void receive(Neighbour from, Update update, int now) {
    int destination = update.destination();
    NeighbourRoutes routes = from.routes;
    boolean retraction = update.metric() == INFINITY;
    if (destination == context.address() || (retraction && !routes.has(destination))) {
      return;
    }
    if (retraction) {
      retract(from, destination, now);
      return;
    }
    boolean isSelected = from.equals(selected[destination]);
    int oldMetric = routes.metric(destination);
    int source = sources.findOrAdd(destination, update.routerId());
    boolean feasible = sources.isFeasible(source, update.seqno(), update.metric());
    boolean newSource = isSelected && source != routes.source(destination);
    routes.put(update, source, now);
    if (newSource) {
      unselect(destination, oldMetric, source);
    } else if (isSelected || feasible) {
      changed(from, destination, oldMetric, now);
    }
    if (!feasible) {
      node.requests().unfeasibleUpdate(from, destination);
    }
  }

  /** 3.4.3: applies the link's present cost to the routes over it. */
  void updateCost(Neighbour neighbour) {
    NeighbourRoutes routes = neighbour.routes;
    int oldCost = routes.cost();
    if (neighbour.cost() == oldCost) {
      return;
    }
    int now = plan.ticks(context.now());
    routes.setCost(neighbour.cost(), now);
    for (int destination = 0; destination < routes.bound(); destination++) {
      if (routes.has(destination)) {
        changed(neighbour, destination, routes.metricAt(oldCost, destination), now);
      }
    }
  }

  private void changed(Neighbour neighbour, int destination, int oldMetric, int now) {
    if (!neighbour.equals(selected[destination])) {
      if (mayReplace(neighbour, destination, now)) {
        select(neighbour, destination);
      }
      return;
    }
    int metric = neighbour.routes.metric(destination);
    metrics[destination] = (char) metric;
    // An unchanged route stays until a rival's own update shows that rival to be better.
    if (metric != oldMetric && selectBest(destination, now)) {
      return;
    }
    if (metric == INFINITY && oldMetric < INFINITY) {
      // The answers to the request bring either a feasible route or a reason to ask for a seqno.
      withdraw(destination);
      node.output().multicast(new RouteRequest(destination));
      return;
    } else if (oldMetric == INFINITY && metric < INFINITY) {
      context.route(destination, neighbour.address, NodeContext.UNKNOWN_HOPS);
    }
    node.updates().metricChanged(destination, oldMetric, metric);
  }

  /** A retracted route is not, since its next update would be followed unchecked. */
  private boolean isFeasible(NeighbourRoutes routes, int destination) {
    return routes.has(destination)
        && routes.advertisedMetric(destination) < INFINITY
        && sources.isFeasible(
            routes.source(destination),
            routes.seqno(destination),
            routes.advertisedMetric(destination));
  }

  /**
   * A.3: it must be feasible, and beside a working route no worse at present and better of late.
   * babeld also takes a first route over a link that does not work yet, and announces it as
   * retracted. On a crowded channel those retractions can keep a network from ever settling.
   */
  private boolean mayReplace(Neighbour rival, int destination, int now) {
    NeighbourRoutes routes = rival.routes;
    int metric = routes.metric(destination);
    if (metric > metric(destination)
        || metric == INFINITY
        || !isFeasible(routes, destination)
        || node.restart().forbidsRoutes()) {
      return false;
    }
    Neighbour present = nextHop(destination);
    return present == null
        || routes.smoothedMetric(destination, now)
            < present.routes.smoothedMetric(destination, now);
  }

  /** Only the feasible route with the best smoothed metric is considered. */
  private boolean selectBest(int destination, int now) {
    List<Neighbour> neighbours = node.neighbours().all();
    Neighbour best = null;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < neighbours.size(); i++) {
      NeighbourRoutes routes = neighbours.get(i).routes;
      if (isFeasible(routes, destination)) {
        int smoothed = routes.smoothedMetric(destination, now);
        if (smoothed < least) {
          best = neighbours.get(i);
          least = smoothed;
        }
      }
    }
    if (best == null
        || (selected[destination] != null && best.routes.metric(destination) >= metric(destination))
        || !mayReplace(best, destination, now)) {
      return false;
    }
    select(best, destination);
    return true;
  }

  private void select(Neighbour neighbour, int destination) {
    Neighbour previous = selected[destination];
    int oldMetric = metric(destination);
    selected[destination] = neighbour;
    metrics[destination] = (char) neighbour.routes.metric(destination);
    context.route(destination, neighbour.address, NodeContext.UNKNOWN_HOPS);
    if (previous == null) {
      node.updates().sendUrgently(destination);
    } else if (previous.routes.source(destination) != neighbour.routes.source(destination)) {
      node.updates().sendRepeatedly(destination);
    } else {
      node.updates().metricChanged(destination, oldMetric, metric(destination));
    }
  }

  /** Chooses afresh. A new source is announced like a loss, since it may close a loop (3.7.2). */
  private void unselect(int destination, int oldMetric, int source) {
    Neighbour previous = Objects.requireNonNull(selected[destination]);
    selected[destination] = null;
    metrics[destination] = INFINITY;
    selectBest(destination, plan.ticks(context.now()));
    Neighbour successor = nextHop(destination);
    if (successor != null) {
      if (previous.routes.has(destination) || successor.routes.source(destination) != source) {
        node.updates().sendRepeatedly(destination);
      }
    } else if (oldMetric < INFINITY) {
      withdraw(destination);
      // A route that was all but unusable may be flapping around infinity.
      if (oldMetric <= INFINITY / 2) {
        node.requests().routeLost(destination, source);
      }
    }
  }

  private void withdraw(int destination) {
    context.removeRoute(destination);
    node.updates().sendRepeatedly(destination);
  }

  void selectAll() {
    int now = plan.ticks(context.now());
    for (int destination = 0; destination < plan.nodes; destination++) {
      selectBest(destination, now);
    }
  }

  /**
   * A wildcard retraction. Its sender may have lost its feasibility distances, so its next updates
   * are safe only if they are checked as new routes. babeld leaves the routes selected.
   */
  void retractAll(Neighbour neighbour) {
    if (plan.safeRestart) {
      removeAll(neighbour);
      return;
    }
    int now = plan.ticks(context.now());
    for (int destination = 0; destination < neighbour.routes.bound(); destination++) {
      if (neighbour.routes.has(destination)) {
        retract(neighbour, destination, now);
      }
    }
  }

  private void retract(Neighbour neighbour, int destination, int now) {
    int oldMetric = neighbour.routes.metric(destination);
    neighbour.routes.retract(destination);
    changed(neighbour, destination, oldMetric, now);
  }

  void removeAll(Neighbour neighbour) {
    for (int destination = 0; destination < neighbour.routes.bound(); destination++) {
      if (neighbour.routes.has(destination)) {
        remove(neighbour, destination);
      }
    }
  }

  private void remove(Neighbour neighbour, int destination) {
    int oldMetric = neighbour.routes.metric(destination);
    int source = neighbour.routes.source(destination);
    neighbour.routes.remove(destination);
    if (neighbour.equals(selected[destination])) {
      unselect(destination, oldMetric, source);
    }
  }

  /** One pass stands for every route's timer, and asks after those about to expire (3.8.2.3). */
  void expire() {
    int now = plan.ticks(context.now());
    int soon = plan.ticks(plan.expiryCheckInterval * 3 / 2);
    for (Neighbour neighbour : node.neighbours().all()) {
      NeighbourRoutes routes = neighbour.routes;
      for (int destination = 0; destination < routes.bound(); destination++) {
        if (!routes.has(destination) || routes.expiresAt(destination) - now > soon) {
          continue;
        }
        if (routes.expiresAt(destination) - now <= 0) {
          remove(neighbour, destination);
        } else if (neighbour.equals(nextHop(destination))) {
          node.output().unicast(neighbour.address, new RouteRequest(destination));
        }
      }
    }
  }
}
