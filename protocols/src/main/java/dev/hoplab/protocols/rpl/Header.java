package dev.hoplab.protocols.rpl;

import java.util.List;

/** A datagram's IPv6 header, with the extension header by which RPL routes it. */
sealed interface Header {
  int IPV6_BYTES = 40;

  int length();

  /** Between link-local addresses, or to all of RPL's nodes in reach. */
  record OnLink(boolean toAll) implements Header {
    @Override
    public int length() {
      return IPV6_BYTES;
    }
  }

  /** Routed by each node's table, with the hop-by-hop option of RFC 6553. */
  record HopByHop(
      int source,
      int destination,
      int hopLimit,
      int senderRank,
      boolean down,
      boolean rankError,
      boolean forwardingError)
      implements Header {
    @Override
    public int length() {
      return IPV6_BYTES + 8;
    }
  }

  /**
   * Routed by the root, with the routing header of RFC 6554. A single hop needs none.
   *
   * @param path from the root's neighbour to the destination
   * @param hop the place in the path of the node to which it is being sent
   * @param addressBytes what is left of each address once their common prefix is taken off
   */
  record SourceRouted(int source, int hopLimit, List<Integer> path, int hop, int addressBytes)
      implements Header {
    static final int FIXED_BYTES = 8;

    /** It is padded to a multiple of eight. */
    static int extensionBytes(int hops, int addressBytes) {
      return hops == 1 ? 0 : FIXED_BYTES + ((hops - 1) * addressBytes + 7) / 8 * 8;
    }

    boolean isLastHop() {
      return hop == path.size() - 1;
    }

    @Override
    public int length() {
      return IPV6_BYTES + extensionBytes(path.size(), addressBytes);
    }
  }
}
