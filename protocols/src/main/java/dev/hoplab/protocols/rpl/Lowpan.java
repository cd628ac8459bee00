package dev.hoplab.protocols.rpl;

import dev.hoplab.InputException;

/**
 * The sizes under 6LoWPAN, which a radio uses if its frames are too short for IPv6. The IPv6 header
 * is compressed as in RFC 6282, with the DODAG's prefix as its context. Other headers are not.
 */
final class Lowpan {
  private static final int IPV6_MIN_MTU = 1280;

  /** The two bytes of IPHC, and the next header. */
  private static final int FIXED_BYTES = 3;

  private static final int SHORT_ADDRESSES = 0xfffd;

  /** A first fragment needs room for the compressed header at its longest. */
  private static final int SMALLEST_FRAME = 24;

  final int frameBytes;

  /** Of each address in a source route. */
  final int routeAddressBytes;

  private final int addressBytes;
  private final int firstHopLimit;
  private final int longestPath;

  Lowpan(int frameBytes, int nodes, int firstHopLimit) {
    if (frameBytes < SMALLEST_FRAME) {
      throw new InputException(
          "rpl needs frames that carry at least "
              + SMALLEST_FRAME
              + " bytes, and this radio's carry "
              + frameBytes);
    }
    this.frameBytes = frameBytes;
    this.firstHopLimit = firstHopLimit;
    longestPath = Math.min(firstHopLimit, nodes);
    addressBytes = nodes <= SHORT_ADDRESSES ? 2 : 8;
    routeAddressBytes = nodes < 1 << 8 ? 1 : nodes < 1 << 16 ? 2 : nodes < 1 << 24 ? 3 : 8;
  }

  private boolean isInUse() {
    return frameBytes < IPV6_MIN_MTU;
  }

  /** What fits in one datagram under the longest source route. */
  int largestPacket() {
    return Math.min(Character.MAX_VALUE, Math.max(IPV6_MIN_MTU, frameBytes))
        - Header.IPV6_BYTES
        - Header.SourceRouted.extensionBytes(Math.max(2, longestPath), routeAddressBytes)
        - Body.Data.UDP_BYTES;
  }

  RplMessage.Datagram datagram(Header header, Body body) {
    int elided;
    if (header instanceof Header.HopByHop routed) {
      elided = elidedWhenRouted(routed.hopLimit(), false);
    } else if (header instanceof Header.SourceRouted routed) {
      elided = elidedWhenRouted(routed.hopLimit(), true);
    } else {
      elided = elidedOnLink(((Header.OnLink) header).toAll());
    }
    return new RplMessage.Datagram(header, body, elided);
  }

  /** Both addresses follow from the frame's, but for one byte of a group's. */
  int elidedOnLink(boolean toAll) {
    return isInUse() ? Header.IPV6_BYTES - FIXED_BYTES - (toAll ? 1 : 0) : 0;
  }

  /**
   * The source follows from the frame's on the first hop, and a source route's destination always.
   */
  int elidedWhenRouted(int hopLimit, boolean sourceRouted) {
    int inline =
        (hopLimit == 1 || hopLimit == 64 || hopLimit == 255 ? 0 : 1)
            + (hopLimit == firstHopLimit ? 0 : addressBytes)
            + (sourceRouted ? 0 : addressBytes);
    return isInUse() ? Header.IPV6_BYTES - FIXED_BYTES - inline : 0;
  }
}
