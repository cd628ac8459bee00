package dev.hoplab.emulation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a packet would go now by the reported routes, and what the goal makes of that. Nodes are
 * addresses.
 *
 * @param path from the node as far as a packet would get; of a loop, once round
 * @param reason why it does not arrive, or why it is wrong although it does; otherwise null
 * @param wrongAt the node whose entry is at fault, or -1. Unless the route arrives, the path ends
 *     there.
 * @param peer the next hop in that entry, or -1
 */
public record RouteState(
    int node,
    int destination,
    boolean arrives,
    Verdict verdict,
    List<Integer> path,
    @Nullable Reason reason,
    int wrongAt,
    int peer) {
  /** How a route counts under the goal. */
  public enum Verdict {
    RIGHT,
    WRONG,
    /** The goal asks nothing of this pair now. */
    NOT_JUDGED
  }

  /** What is the matter with a route. */
  public enum Reason {
    /** A node on the way has no route, or does not relay. */
    NO_ROUTE,
    NEXT_HOP_DOWN,
    /** The link to the next hop carries nothing in either direction. */
    LINK_DOWN,
    /** The link to the next hop works in one direction only. */
    ONE_WAY,
    LOOP,
    /** It arrives, but at more cost than the goal allows. */
    DETOUR
  }

  public boolean wrong() {
    return verdict == Verdict.WRONG;
  }

  /** The last node that a packet would reach, or -1 if it arrives. */
  public int stopsAt() {
    return arrives ? -1 : wrongAt;
  }
}
