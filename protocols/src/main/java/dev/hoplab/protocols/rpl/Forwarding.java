package dev.hoplab.protocols.rpl;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Forwarder;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Routes datagrams up to the parent or down from the root, and checks their ranks for loops (11).
 */
final class Forwarding {
  private final NodeContext context;
  private final RplPlan plan;
  private final Link link;
  private final Dodag dodag;
  private final @Nullable SourceRouteTable sourceRoutes;
  private final @Nullable StoredRoutes storedRoutes;

  /** The root has source routes in non-storing mode, and every node stored ones in storing mode. */
  Forwarding(
      NodeContext context,
      RplPlan plan,
      Link link,
      Dodag dodag,
      @Nullable SourceRouteTable sourceRoutes,
      @Nullable StoredRoutes storedRoutes) {
    this.context = context;
    this.plan = plan;
    this.link = link;
    this.dodag = dodag;
    this.sourceRoutes = sourceRoutes;
    this.storedRoutes = storedRoutes;
  }

  void originate(int destination, Body body) {
    route(
        new Header.HopByHop(context.address(), destination, plan.hopLimit, 0, false, false, false),
        plan.hopLimit,
        false,
        body);
  }

  /** Returns whether it is for this node. Any other is passed on or dropped. */
  boolean receive(Neighbour sender, Header header, Body body) {
    if (header instanceof Header.SourceRouted routed && !routed.isLastHop()) {
      sendAlong(routed.path(), routed.hop() + 1, routed.source(), routed.hopLimit() - 1, body);
      return false;
    } else if (header instanceof Header.HopByHop routed) {
      boolean rankError = checkRank(sender, routed);
      if (routed.destination() != context.address()) {
        route(routed, routed.hopLimit() - 1, rankError, body);
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether the datagram has met a rank that goes against its direction. RPL Lite lets it
   * go on even at a second one, and tells the sender its own rank.
   */
  private boolean checkRank(Neighbour sender, Header.HopByHop header) {
    if (header.forwardingError()) {
      // The child had no route for what this node sent down (11.2.2.3).
      Objects.requireNonNull(storedRoutes).withdraw(header.destination(), sender.address);
      return header.rankError();
    }
    boolean inconsistent = header.down() != header.senderRank() < dodag.rank();
    if (header.rankError()) {
      dodag.learnRank(sender, header.senderRank());
    }
    if (inconsistent && sender.candidate) {
      dodag.sendDio(sender.address);
    }
    return header.rankError() || inconsistent;
  }

  private void route(Header.HopByHop header, int hopLimit, boolean rankError, Body body) {
    int destination = header.destination();
    List<Integer> path = sourceRoutes == null ? null : sourceRoutes.pathTo(destination);
    if (path != null) {
      sendAlong(path, 0, header.source(), hopLimit, body);
      return;
    }
    int child = storedRoutes == null ? Forwarder.NO_ROUTE : storedRoutes.nextHop(destination);
    boolean down = child != Forwarder.NO_ROUTE;
    Neighbour parent = dodag.parent();
    if (!down && parent == null) {
      drop(body, "no-route");
    } else if (hopLimit == 0) {
      drop(body, "hop-limit");
    } else {
      link.send(
          down ? child : Objects.requireNonNull(parent).address,
          new Header.HopByHop(
              header.source(),
              destination,
              hopLimit,
              dodag.rank(),
              down,
              rankError,
              header.down() && !down),
          body);
    }
  }

  private void sendAlong(List<Integer> path, int hop, int source, int hopLimit, Body body) {
    if (hopLimit == 0) {
      drop(body, "hop-limit");
    } else {
      link.send(
          path.get(hop),
          new Header.SourceRouted(source, hopLimit, path, hop, plan.lowpan.routeAddressBytes),
          body);
    }
  }

  private void drop(Body body, String reason) {
    if (body instanceof Body.Data data) {
      context.drop(data.packet(), reason);
    }
  }
}
