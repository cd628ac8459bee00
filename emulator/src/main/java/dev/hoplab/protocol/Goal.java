package dev.hoplab.protocol;

/** What the oracle takes "the routes are right" to mean. */
public enum Goal {
  /** Every next hop lies on a shortest path, and no route leads to an unreachable node. */
  SHORTEST,
  /** Like {@link #SHORTEST}, but any path will do as long as it arrives. */
  ARRIVING,
  /** Next hops lead from every node that can reach the root to the root, and back. */
  TREE,
  /** Every flow has had a route at its source, and those that a fault broke work again. */
  ON_DEMAND
}
