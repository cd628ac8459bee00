package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Forwarder;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * The routing table: the tree of shortest paths over the neighbours, the two-hop set and the
 * topology set (10). A new link is followed only as far as it improves paths. The whole tree is
 * built again only when one of its own links has gone, or the neighbourhood has changed.
 */
final class OlsrTable implements LinkListener {
  static final int NO_ROUTE = Forwarder.NO_ROUTE;
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final NodeContext context;
  private final Neighbourhood neighbourhood;
  private final TopologySet topology;

  // By destination.
  private final int[] hops;
  private final int[] lastHops;
  private final int[] nextHops;

  private final ReportedRoutes reported;

  /** By neighbour: of two equally short paths, that whose next hop has the higher value wins. */
  private final byte[] preferences;

  /** The nodes whose paths have improved, and whose links are still to be followed. */
  private final IntArrayFIFOQueue improved = new IntArrayFIFOQueue();

  private boolean invalid;

  OlsrTable(NodeContext context, OlsrPlan plan, Neighbourhood neighbourhood) {
    this.context = context;
    this.neighbourhood = neighbourhood;
    topology = new TopologySet(context, plan, this, this::update);
    hops = new int[plan.nodes];
    lastHops = new int[plan.nodes];
    nextHops = new int[plan.nodes];
    preferences = new byte[plan.nodes];
    clear();
    reported = new ReportedRoutes(context, plan.nodes);
  }

  TopologySet topology() {
    return topology;
  }

  int nextHop(int destination) {
    return nextHops[destination];
  }

  void invalidate() {
    invalid = true;
  }

  /** The links of neighbours count only as their HELLOs give them, not as their TCs do. */
  @Override
  public void linkAdded(int from, int to) {
    if (!invalid && hops[from] >= 2 && hops[from] != UNREACHED) {
      offer(to, from, nextHops[from]);
    }
  }

  @Override
  public void linkRemoved(int from, int to) {
    invalid |= lastHops[to] == from;
  }

  private void offer(int destination, int lastHop, int nextHop) {
    int length = hops[lastHop] + 1;
    if (length < hops[destination]
        || (length == hops[destination]
            && preferences[nextHop] > preferences[nextHops[destination]])) {
      hops[destination] = length;
      lastHops[destination] = lastHop;
      nextHops[destination] = nextHop;
      improved.enqueue(destination);
    }
  }

  /** Brings the routes up to date with all the changes since the last call. */
  void update() {
    if (invalid) {
      rebuild();
      for (int destination = 0; destination < hops.length; destination++) {
        report(destination);
      }
    } else if (!improved.isEmpty()) {
      followImproved().forEach((int destination) -> report(destination));
    }
  }

  private void clear() {
    Arrays.fill(hops, UNREACHED);
    Arrays.fill(lastHops, NO_ROUTE);
    Arrays.fill(nextHops, NO_ROUTE);
    hops[context.address()] = 0;
    improved.clear();
    invalid = false;
  }

  private void rebuild() {
    clear();
    NeighbourSet neighbours = neighbourhood.neighbours;
    for (int neighbour : neighbours.addresses()) {
      preferences[neighbour] = preference(neighbour);
    }
    // With the preferred next hops first, no node's links are followed twice.
    IntArrayList preferred = new IntArrayList(neighbours.addresses());
    preferred.sort((int a, int b) -> preferences[b] - preferences[a]);
    preferred.forEach((int neighbour) -> offer(neighbour, context.address(), neighbour));
    for (int neighbour : preferred) {
      if (neighbours.willingness(neighbour) != OlsrPlan.WILL_NEVER) {
        neighbourhood
            .twoHops
            .through(neighbour)
            .forEach((int twoHop) -> offer(twoHop, neighbour, neighbour));
      }
    }
    followImproved();
  }

  /** Willingness counts first, and then whether the neighbour is an MPR selector. */
  private byte preference(int neighbour) {
    int selector = neighbourhood.selectors.contains(neighbour) ? 1 : 0;
    return (byte) (2 * neighbourhood.neighbours.willingness(neighbour) + selector);
  }

  /** Returns the nodes that it has passed. */
  private IntList followImproved() {
    IntList passed = new IntArrayList();
    while (!improved.isEmpty()) {
      int node = improved.dequeueInt();
      passed.add(node);
      topology.visitLinks(node, this);
    }
    return passed;
  }

  private void report(int destination) {
    reported.report(destination, nextHops[destination], hops[destination]);
  }
}
