package dev.hoplab.internal.radio;

import java.util.ArrayList;
import java.util.List;

/** The energy on a shared channel as one node senses it, its own transmissions included. */
final class Channel {
  /** Stands for the RSSI of a node's own transmission, which drowns everything: half duplex. */
  static final double OWN = Double.POSITIVE_INFINITY;

  /** One transmission. Its end comes sooner if the sender stops early. */
  static final class Burst {
    final int sender;
    final long start;
    final double rssi;
    long end;

    private Burst(int sender, long start, long end, double rssi) {
      this.sender = sender;
      this.start = start;
      this.end = end;
      this.rssi = rssi;
    }
  }

  private final List<Burst> bursts = new ArrayList<>(4);
  private final long longestFrame;

  Channel(long longestFrame) {
    this.longestFrame = longestFrame;
  }

  Burst add(int sender, long start, long length, double rssi) {
    // What ended a longest frame ago cannot overlap a frame that is still to be judged.
    bursts.removeIf(old -> old.end < start - 2 * longestFrame);
    Burst burst = new Burst(sender, start, start + length, rssi);
    bursts.add(burst);
    return burst;
  }

  void stop(int sender, long now) {
    for (Burst burst : bursts) {
      if (burst.sender == sender) {
        burst.end = Math.min(burst.end, now);
      }
    }
  }

  boolean busy(long now) {
    for (Burst burst : bursts) {
      if (burst.end > now) {
        return true;
      }
    }
    return false;
  }

  /** Whether anything that is not {@code captureDb} weaker overlaps this stretch of a burst. */
  boolean collides(Burst wanted, long from, long to, double captureDb) {
    for (Burst other : bursts) {
      if (other != wanted
          && other.start < to
          && other.end > from
          && wanted.rssi - other.rssi < captureDb) {
        return true;
      }
    }
    return false;
  }

  /** For a sender that listens in the gaps of its own burst. */
  boolean collidesWithOthers(Burst wanted, int self) {
    return bursts.stream()
        .anyMatch(
            other ->
                other != wanted
                    && other.sender != self
                    && other.start < wanted.end
                    && other.end > wanted.start);
  }
}
