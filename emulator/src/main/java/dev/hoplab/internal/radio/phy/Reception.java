package dev.hoplab.internal.radio.phy;

import org.jspecify.annotations.Nullable;

/** A transmission as it is at one node. */
public final class Reception {
  public final int sender;
  public final long start;

  /** The link's quality when it began, or by gain its power in watts. */
  public final double strength;

  /** It comes sooner if the sender stops early. */
  long end;

  /** Set once it is settled that the node cannot read it, whatever else happens. */
  @Nullable Outcome missed;

  /** The sender that took the receiver from it or hid it, or else -1. */
  int missedFor = -1;

  /** Whether the link layer learns what it carries, and not only that there is energy. */
  boolean audible = true;

  /** Until when the channel is busy, as far as that is known at its start. */
  long busyUntil;

  @Nullable Reception earlier;

  Reception(int sender, long start, long end, double strength) {
    this.sender = sender;
    this.start = start;
    this.end = end;
    busyUntil = end;
    this.strength = strength;
  }

  public long end() {
    return end;
  }

  public boolean isAudible() {
    return audible;
  }

  /** Whether nothing has yet ruled out that it is received. */
  public boolean isReadable() {
    return missed == null;
  }

  public long busyUntil() {
    return busyUntil;
  }
}
