package dev.hoplab.internal.space;

/** Where nodes are as time passes. Times must be asked for in rising order. */
public interface Movement {
  /** The node's x and y in metres. */
  double[] at(int node, long time);

  /** No node moves after this time. */
  long endsAt();
}
