package dev.hoplab.studies.explain;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one route leads, and how that came about. Times are emulated seconds. Later versions add
 * components to these records, so read them and do not construct them.
 *
 * @param path as far as a packet would get
 * @param stopsAt its last node; null if it arrives
 * @param peer the next hop that is at fault, or null
 * @param reason null if it arrives and is not wrong
 * @param down those of the two ends that have no power
 * @param bestPath in the true network, by the goal's cost; empty if there is none
 * @param cause the place to which the route is charged; null unless it is wrong
 * @param entry the one that is at fault, or else the source's; null if the node has had none since
 *     it booted
 * @param history the frame that led to the entry's last change, and then those that led to that one
 * @param origin where that news began; null if there is no entry, or the history is cut short
 */
public record RouteExplanation(
    ExplainedRun run,
    double t,
    String source,
    String destination,
    boolean arrives,
    RouteState.Verdict verdict,
    List<String> path,
    @Nullable String stopsAt,
    @Nullable String peer,
    RouteState.@Nullable Reason reason,
    List<String> down,
    List<String> bestPath,
    RunExplanation.@Nullable Cause cause,
    @Nullable Entry entry,
    List<Frame> history,
    @Nullable Origin origin) {

  /**
   * A change of a node's route to the destination.
   *
   * @param nextHop null if the route was removed
   * @param hops as the protocol reported them; null if it did not
   * @param byDefault whether it is the node's default route
   * @param lapsedAt when the route expired, if it has; known only of the explanation's own entry
   */
  public record Entry(
      double t,
      String node,
      @Nullable String nextHop,
      @Nullable Integer hops,
      boolean byDefault,
      @Nullable Double lapsedAt) {}

  /**
   * A frame from {@code peer} that reached {@code node}, which is an {@code rx} in the trace.
   *
   * @param sentAt its {@code tx}
   * @param entry what the node then changed, at once or by a timer that it set; null if it is in
   *     the history for what it sent
   * @param inferred whether it is only the last that the node had heard from its next hop, since
   *     the change came with no frame
   */
  public record Frame(
      double t,
      String node,
      String peer,
      String type,
      double sentAt,
      @Nullable Entry entry,
      boolean inferred) {}

  /**
   * What a protocol was called for, other than a frame.
   *
   * @param event {@code boot}, {@code timer}, {@code packet} to send, {@code failure} of a frame to
   *     the peer, other news from the {@code radio}, or a real {@code program}'s own doing
   * @param entry what the node then changed, or null
   */
  public record Origin(
      double t, String node, String event, @Nullable String peer, @Nullable Entry entry) {}

  /** What {@code hoplab explain --route --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /** What {@code hoplab explain --route} prints. */
  public String toText() {
    return new RouteText(this).text();
  }
}
