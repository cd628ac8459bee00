package dev.hoplab.protocols.aodv;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocols.aodv.AodvMessage.Data;
import dev.hoplab.protocols.aodv.AodvTable.Entry;

/** Passes data along routes, keeps those alive, and holds a packet for a local repair. */
final class Forwarding {
  static final int DATA_TTL = 255;
  private static final double REPAIR_SHARE_OF_DIAMETER = 0.3;

  private final AodvNode node;
  private final NodeContext context;
  private final AodvPlan plan;

  Forwarding(AodvNode node, NodeContext context, AodvPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
  }

  void send(Packet packet) {
    Data data = new Data(DATA_TTL, packet);
    Entry route = node.table().valid(packet.destination());
    if (route == null) {
      node.discoveries().bufferUntilRouted(data);
    } else {
      forward(data, route);
    }
  }

  void receive(int sender, Data data) {
    Packet packet = data.packet();
    node.table().renewIfThrough(sender, sender);
    node.table().renewIfThrough(packet.source(), sender);
    Entry route = node.table().valid(packet.destination());
    Data onward = new Data(data.ttl() - 1, packet);
    if (packet.destination() == context.address()) {
      markActive();
      context.deliver(packet);
    } else if (node.rebootWaitLeft() > 0) {
      node.beginRebootWait();
      context.drop(packet, "rebooting");
      node.errors().noRoute(packet.destination(), sender, true);
    } else if (onward.ttl() == 0) {
      context.drop(packet, "hop-limit");
    } else if (route != null) {
      if (!plan.letter) {
        // A route that a request laid has no precursors until data shows who uses it.
        route.addPrecursor(sender);
      }
      forward(onward, route);
    } else if (node.isRepairing(packet.destination())) {
      node.discoveries().bufferUntilRouted(onward);
    } else {
      context.drop(packet, "no-route");
      node.errors().noRoute(packet.destination(), sender, false);
    }
  }

  void forward(Data data, Entry route) {
    node.table().renew(route);
    node.table().renewIfThrough(route.nextHop, route.nextHop);
    markActive();
    if (plan.hello && !plan.feedback && !plan.letter) {
      // Else a link that breaks before the next hop's first HELLO would never be missed (6.10).
      node.neighbours().expectHellos(route.nextHop);
    }
    context.unicast(route.nextHop, data);
  }

  private void markActive() {
    if (plan.hello) {
      node.neighbours().dataPassed();
    }
  }

  /** 6.12. Each try costs the packet a hop of its TTL, so that it cannot be kept for ever. */
  boolean repair(int neighbour, Data data) {
    int destination = data.packet().destination();
    Entry route = node.table().valid(destination);
    Data kept = new Data(data.ttl() - 1, data.packet());
    boolean repairable =
        route != null
            && route.nextHop == neighbour
            && route.hops <= REPAIR_SHARE_OF_DIAMETER * plan.netDiameter
            && kept.ttl() > 0;
    node.errors().linkBroke(neighbour, repairable ? route : null);
    if (repairable && route != null) {
      node.discoveries().repair(route, kept);
      return true;
    }
    if (kept.ttl() > 0 && node.discoveries().isRepairing(destination)) {
      node.discoveries().bufferUntilRouted(kept);
      return true;
    }
    return false;
  }
}
