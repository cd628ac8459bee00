package dev.hoplab.internal.net;

/** One step from one state of the network to the next. */
public sealed interface NetworkChange {
  /** A node is switched on or off. */
  record Power(int node, boolean up) implements NetworkChange {}

  /**
   * A radio link's new strengths on the air, in a run in which those are not its qualities.
   *
   * @param forced whether a fault has set its qualities
   */
  record Signal(Link strengths, boolean forced) implements NetworkChange {}

  /** A link's new qualities; zero both ways removes it. */
  record Link(int from, int to, double quality, double reverseQuality) implements NetworkChange {}
}
