package dev.hoplab.internal.history;

import org.jspecify.annotations.Nullable;

/** What led to a frame. It travels with the frame, unseen by any protocol. */
public final class Origin {
  final long sentAt;

  /** The callback in which it was sent. */
  final Step trigger;

  /** The last change of the sender's entry, up to the end of that callback. */
  @Nullable Step entry;

  Origin(long sentAt, Step trigger, @Nullable Step entry) {
    this.sentAt = sentAt;
    this.trigger = trigger;
    this.entry = entry;
  }
}
