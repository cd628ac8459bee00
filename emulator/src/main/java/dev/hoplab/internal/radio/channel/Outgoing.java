package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.RadioRequest;

/** A frame from when its link layer takes it up until it is acknowledged or given up. */
public final class Outgoing {
  public final RadioRequest.Send frame;

  /** The same in each try, which tells the receiver a repeat from a new frame. */
  public final long sequence;

  int tries;

  public Outgoing(RadioRequest.Send frame, long sequence) {
    this.frame = frame;
    this.sequence = sequence;
  }

  /** How many have begun. */
  public int tries() {
    return tries;
  }
}
