package dev.hoplab.internal.radio.phy;

/** What became of a frame at one receiver. */
public enum Outcome {
  RECEIVED,

  /** It was below the receiver's sensitivity, or too faint to lock on to. */
  TOO_WEAK,

  /** The receiver was locked on to another frame, or others hid its preamble. */
  BUSY,

  /** The link lost it, or the noise. */
  LOST,

  /** Other transmissions destroyed it. */
  COLLIDED,

  /** The receiver was sending, and a radio is half duplex. */
  SENDING,

  /** Its sender stopped or failed, or the receiver was not there for all of it. */
  CUT_SHORT;

  public boolean isCollision() {
    return this == COLLIDED || this == BUSY || this == SENDING;
  }
}
