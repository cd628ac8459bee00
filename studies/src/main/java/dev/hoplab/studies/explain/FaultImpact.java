package dev.hoplab.studies.explain;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one fault did, up to the next one or the run's end. Times are emulated seconds.
 *
 * @param cause as an epoch names it, such as {@code node-down 7}
 * @param emptied the nodes that went down then because their batteries were empty
 * @param load for a node or link that failed, the share of all routes that passed through it
 * @param cutOff the live nodes that it parted from the largest part, or from a tree's root
 * @param parts those nodes by the parts that they form, the largest first
 * @param worstAt when the share of right routes was lowest; under the real clock, of four looks a
 *     second
 * @param causes of the routes that were wrong then
 * @param repairTo as in its epoch: by percentage, until that many of the needed routes were right
 * @param withdrawnIn until no route was left to a node out of reach; null if one was, or on demand
 * @param packetsLost in that time, for any reason
 * @param deliveryKept what the routes between live nodes could deliver in the end, as a share of
 *     what they could before; null where traffic is judged, or several nodes went down or up
 * @param relays the nodes whose load grew most, by the number of routes before
 * @param weakened the nodes whose routes' mean chance of delivery fell most; none if nodes are cut
 *     off, since the means are then over other routes
 */
public record FaultImpact(
    String cause,
    List<String> emptied,
    double t,
    double until,
    @Nullable Double load,
    List<String> cutOff,
    List<Part> parts,
    double worstAt,
    @Nullable Double lowestShare,
    List<RunExplanation.Cause> causes,
    Map<String, @Nullable Double> repairTo,
    @Nullable Double withdrawnIn,
    long packetsLost,
    @Nullable Double deliveryKept,
    List<Change> relays,
    List<Change> weakened) {

  /**
   * Nodes that are cut off together.
   *
   * @param lostLinks those that led out of the part before
   * @param nearest the shortest link that would join it to the rest; null without positions
   */
  public record Part(List<String> nodes, List<Link> lostLinks, @Nullable Link nearest) {}

  /** From a node of a part to one outside it. The length is null without positions. */
  public record Link(String node, String peer, @Nullable Double metres) {}

  /** A node's share, from 0 to 1, before the fault and in the end. */
  public record Change(String node, double before, double after) {}
}
