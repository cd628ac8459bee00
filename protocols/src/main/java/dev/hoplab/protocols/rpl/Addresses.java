package dev.hoplab.protocols.rpl;

import dev.hoplab.protocol.Ipv6;

/**
 * Nodes' addresses in the DODAG's prefix. Like the link-local ones, they follow from the link's.
 */
final class Addresses {
  static final long PREFIX = Ipv6.Address.of(0).high();

  /** ff02::1a. */
  static final Ipv6.Address ALL_RPL_NODES = new Ipv6.Address(0xff02L << 48, 0x1a);

  private Addresses() {}

  static Ipv6.Address of(int node) {
    return new Ipv6.Address(PREFIX, Ipv6.Address.linkLocalOf(node).low());
  }

  static int node(Ipv6.Address address) {
    return Ipv6.Address.linkLocal(address.low())
        .node()
        .orElseThrow(() -> new IllegalArgumentException("no node has the address " + address));
  }
}
