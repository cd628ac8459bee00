package dev.hoplab.protocol;

/** Something that is set to happen at this node. */
public interface Timer {
  /** A timer that was never set: a first value for a field. */
  Timer NONE = () -> {};

  /** Does nothing if the timer has fired or been cancelled. */
  void cancel();
}
