package dev.hoplab.protocol;

import dev.hoplab.Time;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A protocol set up for one run: how to make a node, and what the oracle may expect of it. */
public interface Plan {
  /** A plan with every default. */
  static Plan of(Goal goal, Function<NodeContext, Protocol> nodes) {
    return new Plan() {
      @Override
      public Goal goal() {
        return goal;
      }

      @Override
      public Protocol create(NodeContext context) {
        return nodes.apply(context);
      }
    };
  }

  /** What the oracle judges it by, unless the user chooses. */
  Goal goal();

  /** Called for each boot of each node, on any thread. Nodes must share nothing mutable. */
  Protocol create(NodeContext context);

  /** Needed for a capture and for one run across a cluster. Stress tests check it. */
  default Optional<Codec> codec() {
    return Optional.empty();
  }

  /** Whether it needs a radio with access points. If not, it needs one with broadcast. */
  default boolean usesAccessPoints() {
    return false;
  }

  /**
   * Whether its nodes decide for themselves when a {@linkplain Deployment#modem LoRa radio} sends,
   * and so can withdraw a frame that waits for a free channel. The radio then neither listens nor
   * backs off unasked, and reports {@link ChannelEvent}s. Other radios ignore this.
   */
  default boolean controlsChannel() {
    return false;
  }

  /**
   * For how many nanoseconds the goal must hold before the network counts as settled, unless it is
   * silent sooner.
   */
  default long settleTime() {
    return Time.MINUTE;
  }

  /**
   * For how many nanoseconds a run goes on without getting more routes right before it gives up.
   */
  default long patience() {
    return 10 * settleTime();
  }

  /** Whether it stops sending once it is done. Such a run ends at silence, not when settled. */
  default boolean fallsSilent() {
    return false;
  }

  /** Its claim that it converges again once faults stop, which stress tests check. */
  default boolean recovers() {
    return true;
  }

  /** Its claim that next hops never form a loop. A loop then ends the run. */
  default boolean loopFree() {
    return false;
  }

  /** Whether the first epoch waits for {@link NodeContext#routingBegan}. */
  default boolean announcesRouting() {
    return false;
  }

  /** Whether destinations are the IDs given to {@link NodeContext#claimId}, and not addresses. */
  default boolean claimsIds() {
    return false;
  }

  /**
   * Whether {@link Protocol#send} takes a packet whose destination is {@link
   * NodeContext#BROADCAST}, which every other node then delivers. If not, it is given one packet
   * for each of them.
   */
  default boolean carriesBroadcasts() {
    return goal() == Goal.DELIVERY;
  }

  /** Whether a path may pass through this node. */
  default boolean relays(int address) {
    return true;
  }

  /**
   * The cost of a hop for {@link Goal#SHORTEST}, from 1 to 8, by the RSSI heard from the next hop.
   */
  default int linkCost(double rssi) {
    return 1;
  }

  /** The longest path that it can use, which explains a failure to converge. */
  default int maxHops() {
    return Integer.MAX_VALUE;
  }

  /** The largest packet that it carries, and so the most that a flow's default size can be. */
  default int maxPacketBytes() {
    return Integer.MAX_VALUE;
  }

  /** The nanoseconds between the packets of a random flow, unless the user sets it. */
  default long flowInterval() {
    return Time.SECOND;
  }

  /** About how much heap one node takes, so that a run that cannot fit is refused at once. */
  default long bytesPerNode() {
    return 0;
  }

  /**
   * Whether its nodes stand for something outside the emulator, such as real programs. The clock is
   * then the real one at speed 1 and never pauses, the network never counts as silent, and nodes
   * may {@linkplain NodeContext#openExternalInput take external input}.
   */
  default boolean runsInRealTime() {
    return false;
  }

  /**
   * The clock of a plan that {@linkplain #runsInRealTime runs in real time} is about to start, so
   * this is the place for slow preparations. A scenario that is only checked never gets here.
   */
  default void open() {}

  /** What a plan that {@linkplain #runsInRealTime runs in real time} adds to a result's notes. */
  default List<String> notes() {
    return List.of();
  }

  /** The run is over: release sockets and files. */
  default void close() {}

  /** Who sends a lost packet again. It has no effect under {@link Goal#DELIVERY}. */
  default Resends resends() {
    return Resends.NEVER;
  }

  /** Who sends a lost packet again, and so when a packet counts as dropped. */
  enum Resends {
    NEVER,
    /** A node that misses the protocol's own acknowledgement. */
    EACH_HOP,
    /** The source, which alone can give a packet up. */
    FROM_SOURCE
  }
}
