package dev.hoplab.internal.oracle.section;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.RouteTables;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import java.util.function.IntPredicate;

/**
 * What the oracle of a run, and each of its sections, is made from.
 *
 * @param loopsMatter the destinations towards which loops are followed
 * @param risk of losing a packet on a hop, with the radio's tries
 * @param checksDrops whether a drop for want of a route is held against the reported routes
 */
public record OracleConfig(
    Topology topology,
    Plan plan,
    int root,
    Criteria criteria,
    IntPredicate loopsMatter,
    LinkCost risk,
    boolean checksDrops) {
  /** The next hop and the hops in two bytes each, a distance in two, and a few bits. */
  private static final double BYTES_PER_PAIR = 6.5;

  /** A least cost takes four bytes in place of the distance's two. */
  private static final double BYTES_PER_PAIR_WITH_COSTS = 8.5;

  /** Refuses a run whose share in this JVM, of the nodes and of the tables, clearly cannot fit. */
  public void requireRoom(long bytesPerNode, double share) {
    int nodes = topology.nodeCount();
    double perPair =
        !criteria.allPairs()
            ? 0
            : criteria.paths().judgesWholePaths(criteria)
                ? BYTES_PER_PAIR_WITH_COSTS
                : BYTES_PER_PAIR;
    String what = (criteria.allPairs() ? "all-pairs tables for " : "") + Text.count(nodes, "node");
    Limits.requireHeap(share * nodes * (bytesPerNode + perPair * nodes), what);
    int most = RouteTables.Dense.MOST_NODES / criteria.paths().longestHop(plan);
    if (criteria.allPairs() && nodes > most) {
      throw new InputException(what + " are past the limit of " + Text.count(most, "node"));
    }
  }
}
