package dev.hoplab.internal.medium;

import org.jspecify.annotations.Nullable;

/**
 * A shard's events to come, in order. Only those that are due within moments are kept sorted. Later
 * ones wait in buckets of time, since a heap of every node's timers misses the cache at each level.
 */
final class EventQueue {
  private static final int LOOKAHEADS_PER_BUCKET = 16;

  /** A heap of fewer events stays in the cache, so a small run never makes buckets. */
  private static final int WORTH_BUCKETS = 128;

  private final int bucketBits;

  /** Its first event is due before any in the buckets. */
  private final EventHeap soon = new EventHeap();

  /** What lies beyond the buckets, or came before there were any. */
  private final EventHeap distant = new EventHeap();

  private @Nullable EventBuckets buckets;
  private EventHeap leading = soon;
  private long lastTakenAt;

  EventQueue(long lookahead) {
    bucketBits = Long.SIZE - Long.numberOfLeadingZeros(LOOKAHEADS_PER_BUCKET * lookahead - 1);
  }

  void add(ScheduledEvent event) {
    long bucket = event.time >> bucketBits;
    if (buckets == null && distant.size() > WORTH_BUCKETS) {
      buckets = new EventBuckets();
    }
    if (buckets != null && buckets.isEmpty()) {
      buckets.startAt((lastTakenAt >> bucketBits) + 1);
    }
    if (bucket < (buckets == null ? (lastTakenAt >> bucketBits) + 2 : buckets.first())) {
      soon.add(event);
    } else if (buckets == null || !buckets.add(bucket, event)) {
      distant.add(event);
    }
    findLeading();
  }

  long firstTime() {
    return leading.firstTime();
  }

  ScheduledEvent first() {
    return leading.first();
  }

  ScheduledEvent remove() {
    lastTakenAt = leading.firstTime();
    ScheduledEvent first = leading.remove();
    findLeading();
    return first;
  }

  private void findLeading() {
    while (buckets != null
        && !buckets.isEmpty()
        && soon.firstTime() >> bucketBits >= buckets.first()) {
      buckets.emptyNextInto(soon);
    }
    leading = soon.leads(distant) ? soon : distant;
  }
}
