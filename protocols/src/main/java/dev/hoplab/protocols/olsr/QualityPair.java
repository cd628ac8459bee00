package dev.hoplab.protocols.olsr;

/**
 * A link's two qualities in 16 bits, as they travel. LQ is the share of the other end's packets
 * that arrive here, and NLQ the share of this end's that arrive there. Each is from 0 to 255.
 */
final class QualityPair {
  static final int PERFECT = 255;

  /** An ETX of 1, in olsrd's fixed point. */
  static final int UNIT_COST = 1 << 10;

  /** The cost of a link that is not to be used. */
  static final int BROKEN = 1 << 22;

  private static final int LEAST_USEFUL = PERFECT / 10;

  private QualityPair() {}

  static int of(int lq, int nlq) {
    return lq << Byte.SIZE | nlq;
  }

  static int lq(int pair) {
    return pair >> Byte.SIZE;
  }

  static int nlq(int pair) {
    return pair & PERFECT;
  }

  /** The expected number of transmissions, 1 / (LQ * NLQ). */
  static int cost(int pair) {
    return lq(pair) < LEAST_USEFUL || nlq(pair) < LEAST_USEFUL
        ? BROKEN
        : PERFECT * PERFECT * UNIT_COST / (lq(pair) * nlq(pair));
  }

  static String text(int pair) {
    return lq(pair) + "/" + nlq(pair);
  }
}
