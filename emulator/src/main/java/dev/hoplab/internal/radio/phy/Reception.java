package dev.hoplab.internal.radio.phy;

import org.jspecify.annotations.Nullable;

/** A transmission as it is at one node. */
public final class Reception {
  public final int sender;
  public final long start;

  /** The link's quality when it began. */
  public final double strength;

  /** It comes sooner if the sender stops early. */
  long end;

  /** Set once it is settled that the node cannot read it, whatever else happens. */
  @Nullable Outcome missed;

  @Nullable Reception earlier;

  Reception(int sender, long start, long end, double strength) {
    this.sender = sender;
    this.start = start;
    this.end = end;
    this.strength = strength;
  }

  public long end() {
    return end;
  }
}
