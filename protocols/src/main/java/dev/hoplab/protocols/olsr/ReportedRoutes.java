package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Forwarder;
import java.util.Arrays;

/** What the oracle has been told, so that it hears only of changes. */
final class ReportedRoutes {
  private final NodeContext context;
  private final int[] nextHops;
  private final int[] lengths;

  ReportedRoutes(NodeContext context, int nodes) {
    this.context = context;
    nextHops = new int[nodes];
    lengths = new int[nodes];
    Arrays.fill(nextHops, Forwarder.NO_ROUTE);
  }

  void report(int destination, int nextHop, int hops) {
    if (nextHop == Forwarder.NO_ROUTE) {
      if (nextHops[destination] != nextHop) {
        context.removeRoute(destination);
      }
    } else if (nextHops[destination] != nextHop || lengths[destination] != hops) {
      context.route(destination, nextHop, hops);
    }
    nextHops[destination] = nextHop;
    lengths[destination] = hops;
  }
}
