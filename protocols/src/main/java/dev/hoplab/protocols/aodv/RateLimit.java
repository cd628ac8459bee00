package dev.hoplab.protocols.aodv;

import dev.hoplab.Time;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;

/** At most so many messages in any one second. */
final class RateLimit {
  private final int perSecond;
  private final LongArrayFIFOQueue sentAt = new LongArrayFIFOQueue();

  RateLimit(int perSecond) {
    this.perSecond = perSecond;
  }

  /** Counts a message and returns 0, or returns how long it must wait. */
  long acquire(long now) {
    while (!sentAt.isEmpty() && sentAt.firstLong() <= now - Time.SECOND) {
      sentAt.dequeueLong();
    }
    if (sentAt.size() >= perSecond) {
      return sentAt.firstLong() + Time.SECOND - now;
    }
    sentAt.enqueue(now);
    return 0;
  }
}
