package dev.hoplab.daemons;

import dev.hoplab.daemons.internal.Envelope;
import dev.hoplab.daemons.internal.Family;
import dev.hoplab.daemons.internal.NetworkConfig;
import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.Ipv6;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.kit.Forwarder;
import java.util.Arrays;

/** A copy of a node's next hops, along which it passes the packets of flows. */
final class Forwarding {
  private static final int HOP_LIMIT = 255;
  private static final int DISCARD_PORT = 9;

  private final NodeContext context;
  private final NetworkConfig network;
  private final int[] nextHops;
  private final Forwarder forwarder;

  Forwarding(NodeContext context, NetworkConfig network) {
    this.context = context;
    this.network = network;
    nextHops = new int[network.nodeCount()];
    Arrays.fill(nextHops, Envelope.NO_ROUTE);
    forwarder =
        new Forwarder(
            context,
            HOP_LIMIT,
            this::nextHop,
            (hopLimit, packet) -> IpPacket.of(wrap(packet, hopLimit), packet));
  }

  static int maxPacketBytes(NetworkConfig network) {
    return network.mtu()
        - (network.family() == Family.IPV6 ? Ipv6.HEADER_BYTES : Ipv4.HEADER_BYTES);
  }

  /** The next hop may be {@link Envelope#NO_ROUTE}. */
  void setNextHop(int destination, int nextHop) {
    nextHops[destination] = nextHop;
  }

  int nextHop(int destination) {
    return destination >= 0 && destination < nextHops.length
        ? nextHops[destination]
        : Envelope.NO_ROUTE;
  }

  void send(Packet packet) {
    if (packet.bytes() > maxPacketBytes(network)) {
      context.drop(packet, "packet-too-large");
    } else {
      forwarder.send(packet);
    }
  }

  void receive(byte[] bytes, Packet packet) {
    forwarder.receive(
        network.family() == Family.IPV6 ? Ipv6.unwrap(bytes).hopLimit() : Ipv4.unwrap(bytes).ttl(),
        packet);
  }

  private byte[] wrap(Packet packet, int hopLimit) {
    byte[] filler = new byte[packet.bytes()];
    return network.family() == Family.IPV6
        ? Ipv6.wrap(
            Ipv6.Address.of(packet.source()),
            Ipv6.Address.of(packet.destination()),
            hopLimit,
            DISCARD_PORT,
            filler)
        : Ipv4.wrap(packet.source(), packet.destination(), hopLimit, DISCARD_PORT, filler);
  }
}
