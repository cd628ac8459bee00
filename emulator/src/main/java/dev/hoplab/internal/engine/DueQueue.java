package dev.hoplab.internal.engine;

import dev.hoplab.Time;
import java.util.Arrays;

/** A binary heap of events, with their times side by side so that sifting rarely touches one. */
final class DueQueue {
  private Due[] events = new Due[64];
  private long[] times = new long[64];
  private int size;

  void add(Due due) {
    if (size == events.length) {
      events = Arrays.copyOf(events, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
    }
    int place = size++;
    while (place > 0 && before(due, (place - 1) >> 1)) {
      place = move((place - 1) >> 1, place);
    }
    put(due, place);
  }

  long firstTime() {
    return size == 0 ? Time.NEVER : times[0];
  }

  Due first() {
    return events[0];
  }

  Due remove() {
    Due first = events[0];
    Due last = events[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && before(child + 1, child)) {
        child++;
      }
      if (before(last, child)) {
        break;
      }
      place = move(child, place);
    }
    put(last, place);
    return first;
  }

  private boolean before(Due due, int place) {
    return due.time < times[place] || (due.time == times[place] && due.order < events[place].order);
  }

  private boolean before(int a, int b) {
    return times[a] < times[b] || (times[a] == times[b] && events[a].order < events[b].order);
  }

  private int move(int from, int to) {
    events[to] = events[from];
    times[to] = times[from];
    return from;
  }

  private void put(Due due, int place) {
    events[place] = due;
    times[place] = due.time;
  }
}
