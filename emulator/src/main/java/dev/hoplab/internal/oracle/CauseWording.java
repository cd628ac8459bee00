package dev.hoplab.internal.oracle;

import dev.hoplab.emulation.RouteCause;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.topology.Topology;

/** Says in one clause where routes go wrong, by the network as it is now. */
public record CauseWording(Topology topology, LiveNetwork network) {
  public String clause(RouteCause cause) {
    String node = topology.name(cause.node());
    String peer = cause.peer() < 0 ? "" : topology.name(cause.peer());
    boolean one = cause.routes() == 1;
    String routes = Text.count(cause.routes(), "route");
    String leads = routes + (one ? " leads " : " lead ");
    return switch (cause.reason()) {
      case NO_ROUTE -> missing(cause, routes);
      case NEXT_HOP_DOWN -> leads + "from node " + node + " into node " + peer + ", which is down";
      case LINK_DOWN -> leads + "over the link " + node + "-" + peer + ", which is down";
      case ONE_WAY ->
          leads
              + "over the link "
              + node
              + "-"
              + peer
              + ", which works only from "
              + (network.quality(cause.node(), cause.peer()) > 0
                  ? node + " to " + peer
                  : peer + " to " + node);
      case LOOP -> leads + "into a loop through the nodes " + node + " and " + peer;
      case DETOUR ->
          routes + (one ? " takes" : " take") + " a detour at node " + node + ", by way of " + peer;
    };
  }

  private String missing(RouteCause cause, String routes) {
    boolean one = cause.routes() == 1;
    String node = topology.name(cause.node());
    if (cause.peer() < 0) {
      return routes + (one ? " ends" : " end") + " at node " + node + ", which has found no way on";
    }
    String are = one ? " is" : " are";
    String link = link(cause.node(), cause.peer());
    boolean poor = isPoor(cause.node(), cause.peer());
    String pair = "the nodes " + node + " and " + topology.name(cause.peer());
    String blameless = ", although their link is not poor" + qualities(cause.node(), cause.peer());
    if (cause.stale() == cause.routes()) {
      return routes
          + " to nodes out of reach"
          + are
          + (poor
              ? " withdrawn on one side only of " + link
              : " withdrawn at only one of " + pair + blameless);
    }
    return routes
        + are
        + (cause.stale() == 0 ? " missing" : " missing or not withdrawn")
        + (poor
            ? " because news has to cross " + link
            : " because the protocol has not passed the news between " + pair + blameless);
  }

  public boolean isPoor(int node, int peer) {
    return LinkCost.ETX.of(network.quality(node, peer), network.quality(peer, node))
        > LinkCost.POOR_ETX;
  }

  /** With its qualities, unless it is perfect. */
  public String link(int node, int peer) {
    return (isPoor(node, peer) ? "the poor link " : "the link ")
        + topology.name(node)
        + "-"
        + topology.name(peer)
        + qualities(node, peer);
  }

  private String qualities(int node, int peer) {
    double out = network.quality(node, peer);
    double back = network.quality(peer, node);
    return out == 1 && back == 1
        ? ""
        : " ("
            + Format.percent(out)
            + " of frames pass that way, "
            + Format.percent(back)
            + " back)";
  }
}
