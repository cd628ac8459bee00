package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.kit.Sequence16;

/** Which of each originator's last 32 messages have been passed on (olsrd's duplicate_set.c). */
final class DuplicateWindows {
  /** After so many messages in a row from behind the window, their originator has rebooted. */
  private static final int MOST_BEHIND = 16;

  private final long holdTime;

  // By originator.
  private final char[] newest;
  private final int[] seen;
  private final byte[] behind;
  private final long[] expiresAt;

  DuplicateWindows(OlsrPlan plan) {
    holdTime = plan.duplicateHoldTime;
    newest = new char[plan.nodes];
    seen = new int[plan.nodes];
    behind = new byte[plan.nodes];
    expiresAt = new long[plan.nodes];
  }

  /** Records a message, and returns whether it is new. */
  boolean add(int originator, int sequence, long now) {
    boolean known = now < expiresAt[originator];
    expiresAt[originator] = now + holdTime;
    int lead = Sequence16.lead(sequence, newest[originator]);
    boolean inWindow = known && Math.abs(lead) < Integer.SIZE;
    if (known && !inWindow && lead < 0 && ++behind[originator] <= MOST_BEHIND) {
      return false;
    }
    behind[originator] = 0;
    if (inWindow && lead <= 0) {
      int before = seen[originator];
      seen[originator] |= 1 << -lead;
      return seen[originator] != before;
    }
    seen[originator] = inWindow ? seen[originator] << lead | 1 : 1;
    newest[originator] = (char) sequence;
    return true;
  }
}
