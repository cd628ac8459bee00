package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.kit.Sequence16;
import java.util.Arrays;

/**
 * Estimates one link's quality from the gaps in its packets' numbers, over a window of 32 slots
 * (olsrd's lq_plugin_default_ff.c).
 */
final class LinkEstimator {
  static final int SLOTS = 32;

  /** The window reaches this far into the slots that have not been used yet. */
  private static final int FIRST_WINDOW = 4;

  /** Each slot starts with these losses, so a new link has to earn its quality. */
  private static final int FIRST_LOSSES = 3;

  /** A wider gap is taken for a reboot. */
  private static final int WIDEST_GAP = 256;

  private static final int NO_PACKET = -1;

  private final int[] received = new int[SLOTS];
  private final int[] expected = new int[SLOTS];
  private int window = FIRST_WINDOW;
  private int slot;
  private int lastSequence = NO_PACKET;
  private long helloInterval;
  private long helloOverdueAt;
  private int missedHellos;
  private int lq;
  private int nlq;
  private int published;

  /** Begins with the HELLO that made the link known, whose packet is not counted. */
  LinkEstimator(long helloInterval, long now) {
    Arrays.fill(expected, FIRST_LOSSES);
    helloArrived(helloInterval, now);
  }

  /** The {@link QualityPair} that messages and routes use. It lags behind small changes. */
  int published() {
    return published;
  }

  void packetArrived(int sequence, long now) {
    if (sequence == lastSequence) {
      return;
    }
    int gap = lastSequence == NO_PACKET ? 1 : Sequence16.lead(sequence, lastSequence);
    received[slot]++;
    expected[slot] += gap < 0 || gap > WIDEST_GAP ? 1 : gap;
    lastSequence = sequence;
    countMissedHellos(now);
    missedHellos = 0;
  }

  void helloArrived(long interval, long now) {
    helloInterval = interval;
    helloOverdueAt = now + interval + interval / 2;
  }

  /** The neighbour has said how well it hears this node. */
  void setNlq(int itsLq) {
    nlq = itsLq;
  }

  private void countMissedHellos(long now) {
    for (; helloOverdueAt <= now; helloOverdueAt += helloInterval) {
      missedHellos++;
    }
  }

  void endSlot(long slotTime, long now) {
    countMissedHellos(now);
    window = Math.min(SLOTS, window + 1);
    long arrived = 0;
    long total = 0;
    for (int i = 0; i < window; i++) {
      arrived += received[i];
      total += expected[i];
    }
    if (missedHellos > 1) {
      // Silence leaves no gap to count, so it scales the share down by its part of the window.
      long silentSlots = Math.min(SLOTS, missedHellos * helloInterval / slotTime);
      arrived = arrived * (SLOTS - silentSlots) / SLOTS;
    }
    long share = total == 0 ? 0 : arrived * QualityPair.UNIT_COST / total;
    lq = (int) (share * QualityPair.PERFECT / QualityPair.UNIT_COST);
    slot = (slot + 1) % SLOTS;
    received[slot] = 0;
    expected[slot] = 0;
  }

  /** Whether either quality has moved by more than a tenth, or has become perfect. */
  boolean hasNews() {
    return isNews(QualityPair.lq(published), lq) || isNews(QualityPair.nlq(published), nlq);
  }

  private static boolean isNews(int before, int now) {
    return now != before && (now == QualityPair.PERFECT || Math.abs(now - before) > before / 10);
  }

  /** Some link has news, and the others' small changes go with it. A perfect link stays so. */
  void publish() {
    if (hasNews() || published != QualityPair.of(QualityPair.PERFECT, QualityPair.PERFECT)) {
      published = QualityPair.of(lq, nlq);
    }
  }
}
