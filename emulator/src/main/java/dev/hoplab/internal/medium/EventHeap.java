package dev.hoplab.internal.medium;

import dev.hoplab.Time;
import java.util.Arrays;

/** A heap of events, with their times and orders side by side so that sifting never reads one. */
final class EventHeap {
  /** The keys of this many children fill one cache line. */
  private static final int CHILDREN = 4;

  private ScheduledEvent[] events = new ScheduledEvent[64];

  /** For each place, the time and then the order. */
  private long[] keys = new long[2 * events.length];

  private int size;

  void add(ScheduledEvent event) {
    if (size == events.length) {
      events = Arrays.copyOf(events, 2 * size);
      keys = Arrays.copyOf(keys, 4 * size);
    }
    int place = size++;
    while (place > 0 && before(event.time, event.order, (place - 1) / CHILDREN)) {
      place = move((place - 1) / CHILDREN, place);
    }
    events[place] = event;
    keys[2 * place] = event.time;
    keys[2 * place + 1] = event.order;
  }

  int size() {
    return size;
  }

  long firstTime() {
    return size == 0 ? Time.NEVER : keys[0];
  }

  /** Whether the next event of the two heaps is in this one. */
  boolean leads(EventHeap other) {
    return size > 0 && (other.size == 0 || other.before(keys[0], keys[1], 0));
  }

  ScheduledEvent first() {
    return events[0];
  }

  ScheduledEvent remove() {
    ScheduledEvent first = events[0];
    int last = --size;
    int place = 0;
    for (int child = 1; child < last; child = CHILDREN * place + 1) {
      int least = child;
      for (int other = Math.min(child + CHILDREN, last) - 1; other > child; other--) {
        least = before(other, least) ? other : least;
      }
      if (before(last, least)) {
        break;
      }
      place = move(least, place);
    }
    move(last, place);
    return first;
  }

  private boolean before(long time, long order, int place) {
    return time < keys[2 * place] || (time == keys[2 * place] && order < keys[2 * place + 1]);
  }

  private boolean before(int a, int b) {
    return before(keys[2 * a], keys[2 * a + 1], b);
  }

  private int move(int from, int to) {
    events[to] = events[from];
    keys[2 * to] = keys[2 * from];
    keys[2 * to + 1] = keys[2 * from + 1];
    return from;
  }
}
