package dev.hoplab.internal.radio.phy;

/** What became of a frame at one receiver. */
public enum Outcome {
  RECEIVED,

  /** The link lost it. */
  LOST,

  /** Other transmissions destroyed it. */
  COLLIDED,

  /** The receiver was sending, and a radio is half duplex. */
  SENDING,

  /** Its sender stopped or failed, or the receiver was not there for all of it. */
  CUT_SHORT;

  public boolean isCollision() {
    return this == COLLIDED || this == SENDING;
  }
}
