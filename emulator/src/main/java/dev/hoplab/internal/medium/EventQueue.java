package dev.hoplab.internal.medium;

/**
 * A shard's events to come, in order. Most are a radio's next steps, which are due within moments.
 * They have a small heap to themselves, so that they need not pass the timers of every node.
 */
final class EventQueue {
  private static final int LOOKAHEADS_THAT_ARE_SOON = 32;

  private final long soonSpan;
  private final EventHeap soon = new EventHeap();
  private final EventHeap later = new EventHeap();
  private EventHeap leading = soon;
  private long lastTakenAt;

  EventQueue(long lookahead) {
    soonSpan = LOOKAHEADS_THAT_ARE_SOON * lookahead;
  }

  void add(ScheduledEvent event) {
    (event.time - lastTakenAt < soonSpan ? soon : later).add(event);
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
    leading = soon.leads(later) ? soon : later;
  }
}
