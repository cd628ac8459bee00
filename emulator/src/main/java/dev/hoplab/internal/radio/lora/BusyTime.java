package dev.hoplab.internal.radio.lora;

/** For how long a node's channel has been busy. Time in which frames overlap counts once. */
final class BusyTime {
  /** Of the stretches before the latest. */
  private long earlier;

  private long from;
  private long to;

  void add(long start, long end) {
    if (end <= start) {
      return;
    }
    if (start > to) {
      earlier += to - from;
      from = start;
    }
    to = Math.max(to, end);
  }

  /** The node senses nothing of what is still on the air. */
  void stop(long now) {
    earlier = until(now);
    from = now;
    to = now;
  }

  long until(long now) {
    return earlier + Math.max(0, Math.min(now, to) - from);
  }
}
