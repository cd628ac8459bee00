package dev.hoplab.protocols.anycast;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocols.anycast.AnycastMessage.Data;

/** Sends data down if the table knows the way, and otherwise up. */
record Forwarding(NodeContext context, AnycastTable table, Beacons beacons) {
  void send(Packet packet) {
    forward(new Data(false, 0, packet));
  }

  void receive(int sender, Data data) {
    if (!data.downward()) {
      table.refresh(data.packet().source(), sender);
    }
    forward(data);
  }

  private void forward(Data data) {
    Packet packet = data.packet();
    int down = table.nextHop(packet.destination());
    if (packet.destination() == context.address()) {
      context.deliver(packet);
    } else if (data.hops() >= AnycastMessage.HOP_LIMIT) {
      dropAndRecover(packet, "hop-limit");
    } else if (down != AnycastTable.NO_ROUTE
        && (down != beacons.parent() || down == packet.destination())) {
      context.unicast(down, new Data(true, data.hops() + 1, packet));
    } else if (beacons.parent() == Beacons.NO_PARENT) {
      context.drop(packet, "no-route");
    } else if (data.downward()) {
      dropAndRecover(packet, "loop");
    } else {
      context.unicast(beacons.parent(), new Data(false, data.hops() + 1, packet));
    }
  }

  private void dropAndRecover(Packet packet, String reason) {
    context.drop(packet, reason);
    beacons.recover();
  }
}
