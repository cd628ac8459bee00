package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;

/**
 * The two bytes by which each part of a split LQ_TC says for which range of addresses it is
 * complete. A border names the highest bit, from 1, in which the addresses on its two sides differ.
 */
final class TcBorders {
  /** The range does not end on this side. */
  static final int OPEN = 255;

  private TcBorders() {}

  static int between(int lowerNode, int higherNode) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Ipv4.of(lowerNode) ^ Ipv4.of(higherNode));
  }

  static boolean isValid(int border) {
    return border == OPEN || (border >= 1 && border <= Integer.SIZE);
  }

  static boolean isWhole(LqTc tc) {
    return tc.lowerBorder() == OPEN && tc.upperBorder() == OPEN;
  }

  /** Whether a part that lists some node would list this one, if its originator had that link. */
  static boolean covers(LqTc tc, int node) {
    long address = Integer.toUnsignedLong(Ipv4.of(node));
    int first = tc.advertised().getInt(0);
    int last = tc.advertised().getInt(tc.advertised().size() - 1);
    return (tc.lowerBorder() == OPEN || address >= addressAt(tc.lowerBorder(), first))
        && (tc.upperBorder() == OPEN || address < addressAt(tc.upperBorder(), last));
  }

  /** The lowest address above the border, from a node on either side of it. */
  private static long addressAt(int border, int node) {
    int bit = border - 1;
    return (Integer.toUnsignedLong(Ipv4.of(node)) >> bit | 1) << bit;
  }
}
