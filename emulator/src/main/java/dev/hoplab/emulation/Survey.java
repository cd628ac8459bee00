package dev.hoplab.emulation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Routes and packets by node and by link, in a result that {@code survey.from} asked for them. They
 * are sums, so that two runs can be compared without the pairs of a node that only one of them has.
 *
 * @param routes how many arrive at the end: between all pairs, with a tree's root, or of the flows,
 *     as the protocol's goal has it
 * @param delivery the sum, over those, of the chance that a packet survives every hop
 * @param bestDelivery the same along the safest paths, over all of those pairs that have one
 * @param packets offered since {@code survey.from}; one for all nodes counts once for each
 * @param delivered how many of those arrived
 * @param links those that carry a route; empty without {@code survey.links}
 */
public record Survey(
    long routes,
    double delivery,
    double bestDelivery,
    long packets,
    long delivered,
    List<Node> nodes,
    List<Link> links) {

  /**
   * One node's share. All but {@code relayed} is of the pairs of which it is an end.
   *
   * @param part the same number for all nodes that usable links connect; null if it is down
   * @param relayed the routes of other pairs that pass through it
   */
  public record Node(
      String node,
      @Nullable Integer part,
      long relayed,
      long routes,
      double delivery,
      double bestDelivery,
      long packets,
      long delivered) {}

  /** The routes that cross a link, in either direction. */
  public record Link(String node, String peer, long routes) {}
}
