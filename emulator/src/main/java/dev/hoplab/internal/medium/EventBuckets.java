package dev.hoplab.internal.medium;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A ring of unsorted events, with a bucket for each of some consecutive stretches of time. */
final class EventBuckets {
  private static final int RING = 1 << 14;
  private static final int FIRST_CAPACITY = 8;

  private final ScheduledEvent[] @Nullable [] events = new ScheduledEvent[RING][];
  private final int[] sizes = new int[RING];
  private final BitSet filled = new BitSet(RING);
  private long first;
  private int count;

  boolean isEmpty() {
    return count == 0;
  }

  /** The number of the earliest stretch that can have a bucket. */
  long first() {
    return first;
  }

  /** Only while it is empty. */
  void startAt(long stretch) {
    first = stretch;
  }

  /** Returns false if the stretch is too far ahead. */
  boolean add(long stretch, ScheduledEvent event) {
    if (stretch - first >= RING) {
      return false;
    }
    int slot = (int) stretch & (RING - 1);
    ScheduledEvent[] bucket = events[slot];
    if (bucket == null) {
      bucket = new ScheduledEvent[FIRST_CAPACITY];
      events[slot] = bucket;
      filled.set(slot);
    } else if (sizes[slot] == bucket.length) {
      bucket = Arrays.copyOf(bucket, 2 * bucket.length);
      events[slot] = bucket;
    }
    bucket[sizes[slot]++] = event;
    count++;
    return true;
  }

  /** Moves the earliest bucket's events, but for those that were withdrawn. */
  void emptyNextInto(EventHeap heap) {
    int from = (int) first & (RING - 1);
    int next = filled.nextSetBit(from);
    int slot = next < 0 ? filled.nextSetBit(0) : next;
    first += ((slot - from) & (RING - 1)) + 1;
    ScheduledEvent[] bucket = Objects.requireNonNull(events[slot]);
    // A loop without a branch fetches the events from memory side by side.
    int kept = 0;
    for (int i = 0; i < sizes[slot]; i++) {
      ScheduledEvent event = bucket[i];
      bucket[kept] = event;
      kept += event.withdrawn ? 0 : 1;
    }
    for (int i = 0; i < kept; i++) {
      heap.add(bucket[i]);
    }
    count -= sizes[slot];
    sizes[slot] = 0;
    events[slot] = null;
    filled.clear(slot);
  }
}
