package dev.hoplab.protocols.olsr;

import dev.hoplab.Time;
import dev.hoplab.protocol.kit.Sequence16;

/** Estimates one link's quality from the packets that arrive and those that are missed (14.3). */
final class LinkHysteresis {
  private static final double HIGH_THRESHOLD = 0.8;
  private static final double LOW_THRESHOLD = 0.3;
  private static final double SCALING = 0.5;

  /** Packets that leave together may overtake each other, so a gap has this long to fill. */
  private static final long REORDERING_TIME = 50 * Time.MILLISECOND;

  private static final int MOST_UNCOUNTED = Long.SIZE - 1;

  private double quality = SCALING;
  private boolean pending = true;
  private int lastSequence;

  /** Losses that silence has shown since the last packet, which the next gap must not repeat. */
  private int presumedLost;

  /** How many packets wait behind a gap to be counted. */
  private int uncounted;

  /** A bit for each of those that has not arrived. The lowest stands for {@code lastSequence}. */
  private long missing;

  private long gapEndsAt = Time.NEVER;

  /** Begins with the packet that made the link known. */
  LinkHysteresis(int packetSequence) {
    lastSequence = packetSequence;
  }

  /** Whether the link is not to be used. */
  boolean isPending() {
    return pending;
  }

  /** When {@link #countPackets} is due, unless the gap fills first. */
  long gapEndsAt() {
    return gapEndsAt;
  }

  void packetArrived(int sequence, long now) {
    int lead = Sequence16.lead(sequence, lastSequence);
    if (lead > 0) {
      int packets = Math.min(MOST_UNCOUNTED, Math.max(1, lead - presumedLost));
      if (uncounted + packets > MOST_UNCOUNTED) {
        countPackets();
      }
      missing = missing << packets | ((1L << packets) - 2);
      uncounted += packets;
      presumedLost = 0;
      lastSequence = sequence;
    } else if (-lead < uncounted) {
      missing &= ~(1L << -lead);
    } else if (-lead > MOST_UNCOUNTED || presumedLost > 0) {
      // Too old for a copy or a latecomer, so the neighbour has rebooted.
      lastSequence = sequence;
    }
    if (missing == 0) {
      countPackets();
    } else {
      gapEndsAt = Math.min(gapEndsAt, now + REORDERING_TIME);
    }
  }

  /** Counts the packets that wait, oldest first. Those still missing are lost. */
  void countPackets() {
    while (uncounted > 0) {
      uncounted--;
      count((missing >> uncounted & 1) == 0);
    }
    missing = 0;
    gapEndsAt = Time.NEVER;
  }

  void helloOverdue() {
    presumedLost++;
    count(false);
  }

  private void count(boolean arrived) {
    quality = (1 - SCALING) * quality + (arrived ? SCALING : 0);
    pending = quality < LOW_THRESHOLD || (pending && quality <= HIGH_THRESHOLD);
  }
}
