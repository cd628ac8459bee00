package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.babel.Tlv.Hello;

/** Which of a neighbour's last 16 multicast Hellos arrived (A.1), and the cost that follows. */
final class HelloHistory {
  private static final int LENGTH = 16;
  private static final int NEWEST = 1 << (LENGTH - 1);
  private static final int LAST_FOUR = 0xf000;
  private static final int LAST_TWELVE = 0xfff0;

  /** A bit for each Hello, with the newest on top. */
  private char bits;

  private int expectedSeqno;
  private long interval;

  /** When the last scheduled Hello came, or would have come. */
  private long lastAt;

  void received(Hello hello, long now) {
    int missed = Sequence16.lead(hello.seqno(), expectedSeqno);
    if (Math.abs(missed) > LENGTH) {
      bits = 0;
    } else {
      bits = (char) (missed < 0 ? bits << -missed : bits >> missed);
    }
    bits = (char) (bits >> 1 | NEWEST);
    expectedSeqno = Sequence16.next(hello.seqno());
    if (hello.interval() > 0) {
      interval = hello.interval() * Tlv.CENTISECOND;
      lastAt = now;
    }
  }

  /**
   * Counts each Hello as lost that is more than 0.7 intervals late, which jitter cannot explain.
   */
  void countMissed(long now) {
    while (bits != 0 && now - lastAt >= interval * 17 / 10) {
      bits = (char) (bits >> 1);
      expectedSeqno = Sequence16.next(expectedSeqno);
      lastAt += interval;
    }
  }

  boolean isEmpty() {
    return bits == 0;
  }

  boolean hasRecentLoss() {
    return (bits & LAST_FOUR) != LAST_FOUR;
  }

  /**
   * A.2.2: 256 over the share of Hellos that arrive. The two newest count a quarter each, as does
   * the third, and each older one half as much as the one before.
   */
  int rxcost() {
    if ((bits & LAST_TWELVE) == 0) {
      return INFINITY;
    }
    int quarter = NEWEST / 4;
    int share = Integer.bitCount(bits >> (LENGTH - 2)) * quarter + bits % (2 * quarter) + 1;
    return Math.min(INFINITY, Neighbour.LOSSLESS_COST * NEWEST / share);
  }
}
