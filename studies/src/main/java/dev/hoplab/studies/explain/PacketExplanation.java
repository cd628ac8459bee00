package dev.hoplab.studies.explain;

import dev.hoplab.emulation.LossReason;
import dev.hoplab.internal.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way of one packet. Times are emulated seconds. Later versions add components to these
 * records, so read them and do not construct them.
 *
 * @param target null for a packet to all nodes
 * @param delivered for a packet to all, whether every node that it could reach got it
 * @param deliveries how many nodes it was delivered at
 * @param endedAt when it was last delivered, or given up; null if it is still under way
 * @param droppedAt the node that gave it up, or for a flood the one that got furthest; or null
 * @param reason for that, or null
 * @param droppedTowards for a flood, the next node of the best path, which got no copy; or null
 * @param beyondHopLimit a clause, if a flood could not have gone that far; or null
 * @param hops each frame that carried it, in the order in which protocols sent them
 */
public record PacketExplanation(
    ExplainedRun run,
    long packet,
    String source,
    @Nullable String target,
    double offeredAt,
    boolean delivered,
    int deliveries,
    @Nullable Double endedAt,
    @Nullable String droppedAt,
    @Nullable String reason,
    @Nullable String droppedTowards,
    @Nullable String beyondHopLimit,
    List<Hop> hops) {

  /**
   * One frame, which is a {@code tx} in the trace.
   *
   * @param peer null for a broadcast
   * @param held by the protocol since the node last got or sent the packet, as while it seeks a
   *     route
   * @param queued in the radio until the first try, with the wait for the channel; null if there
   *     was none
   * @param tries for a broadcast, one for each node that heard or missed it
   * @param failure what the radio told the protocol, such as {@code no-ack}; or null
   */
  public record Hop(
      double t,
      String node,
      @Nullable String peer,
      String type,
      double held,
      @Nullable Double queued,
      List<Try> tries,
      @Nullable String failure) {}

  /**
   * What became of one transmission at one node.
   *
   * @param attempt from 1
   * @param t when it began
   * @param reason why the frame or its acknowledgement was lost; null if neither was, or unknown
   * @param with the other sender of a collision, or null
   */
  public record Try(
      int attempt,
      double t,
      String receiver,
      Outcome outcome,
      @Nullable LossReason reason,
      @Nullable String with) {}

  /** How a try ended. */
  public enum Outcome {
    RECEIVED,
    LOST,
    /** The frame arrived, but its acknowledgement did not. */
    ACK_LOST,
    /** No answer came and no node noticed a loss, as where a signal is too weak to be sensed. */
    UNANSWERED,
    /** The run ended first, or the sender lost power. */
    UNFINISHED
  }

  /** What {@code hoplab explain --packet --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /** What {@code hoplab explain --packet} prints. */
  public String toText() {
    return PacketText.of(this);
  }
}
