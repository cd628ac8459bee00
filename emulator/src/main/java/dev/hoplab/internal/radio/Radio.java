package dev.hoplab.internal.radio;

/** The radios of one shard's nodes. */
public interface Radio {
  /**
   * Takes a node's request. Nodes run after the radios' part of a window is over, so this may only
   * schedule something a lookahead or more ahead; it must not read or change a radio's state.
   */
  void submit(int node, RadioRequest request);

  /**
   * A signal arrives. The strength is the link's at this moment, and 0 if the receiver is down. It
   * is a quality, but on a shared channel by gain a signal to all neighbours has its power.
   */
  void hear(int node, int from, double strength, RadioSignal signal);

  default void powerOff(int node) {}

  /** How long the radio has listened or sent, out of the {@code upTime} for which it had power. */
  default long onTime(int node, long upTime) {
    return upTime;
  }

  /** For how long the channel has been busy at the node, if the radio has a modem. */
  default long busyTime(int node) {
    return 0;
  }

  default long transmitTime(int node) {
    return 0;
  }
}
