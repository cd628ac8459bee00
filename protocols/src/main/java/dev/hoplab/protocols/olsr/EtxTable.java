package dev.hoplab.protocols.olsr;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Forwarder;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * The paths of least ETX, by Dijkstra's algorithm over the links that both their ends advertise
 * (olsrd's olsr_spf.c).
 */
final class EtxTable {
  /** The least time between two computations. */
  private static final long BACKOFF = Time.SECOND;

  private static final int UNREACHED = Integer.MAX_VALUE;

  private final NodeContext context;
  private final EtxNeighbourhood neighbourhood;
  private final EtxTopology topology;

  // By destination.
  private final int[] costs;
  private final int[] hops;
  private final int[] nextHops;

  private final ReportedRoutes reported;

  /** A cost in the upper half and an address in the lower, so ties go to the lower address. */
  private final LongHeapPriorityQueue candidates = new LongHeapPriorityQueue();

  private long backoffEndsAt;
  private boolean scheduled;

  EtxTable(
      NodeContext context, OlsrPlan plan, EtxNeighbourhood neighbourhood, EtxTopology topology) {
    this.context = context;
    this.neighbourhood = neighbourhood;
    this.topology = topology;
    costs = new int[plan.nodes];
    hops = new int[plan.nodes];
    nextHops = new int[plan.nodes];
    Arrays.fill(nextHops, Forwarder.NO_ROUTE);
    reported = new ReportedRoutes(context, plan.nodes);
  }

  int nextHop(int destination) {
    return nextHops[destination];
  }

  /** The routes are computed again as soon as the backoff allows. */
  void invalidate() {
    if (!scheduled) {
      scheduled = true;
      context.after(Math.max(0, backoffEndsAt - context.now()), this::compute);
    }
  }

  private void compute() {
    scheduled = false;
    backoffEndsAt = context.now() + BACKOFF;
    Arrays.fill(costs, UNREACHED);
    Arrays.fill(nextHops, Forwarder.NO_ROUTE);
    costs[context.address()] = 0;
    for (EtxNeighbour neighbour : neighbourhood.neighbours()) {
      if (neighbour.isUsable()) {
        relax(context.address(), neighbour.address, neighbour.cost(), neighbour.address);
      }
    }
    while (!candidates.isEmpty()) {
      long candidate = candidates.dequeueLong();
      int node = (int) candidate;
      if (candidate >> Integer.SIZE == costs[node]) {
        followLinks(node);
      }
    }
    for (int destination = 0; destination < hops.length; destination++) {
      reported.report(destination, nextHops[destination], hops[destination]);
    }
  }

  private void followLinks(int node) {
    IntList neighbours = topology.neighbours(node);
    IntList qualities = topology.qualities(node);
    for (int i = 0; i < neighbours.size(); i++) {
      int other = neighbours.getInt(i);
      // No link costs less than a unit, which spares most links the division.
      if (costs[other] - QualityPair.UNIT_COST > costs[node]) {
        relax(node, other, QualityPair.cost(qualities.getInt(i)), nextHops[node]);
      }
    }
  }

  private void relax(int from, int to, int linkCost, int nextHop) {
    long cost = (long) costs[from] + linkCost;
    if (linkCost < QualityPair.BROKEN && cost < costs[to] && topology.advertises(to, from)) {
      costs[to] = (int) cost;
      hops[to] = hops[from] + 1;
      nextHops[to] = nextHop;
      candidates.enqueue(cost << Integer.SIZE | to);
    }
  }
}
