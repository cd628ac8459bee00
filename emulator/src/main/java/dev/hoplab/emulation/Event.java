package dev.hoplab.emulation;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.topology.Topology;
import java.util.List;

/**
 * Something that happened in a run. Nodes are addresses, which {@link Topology#name} turns into
 * names.
 */
public sealed interface Event {
  /** Emulated nanoseconds. */
  long time();

  /** Where it happened, or -1 for a fault that has no one node. */
  int node();

  /** A protocol handed a frame to its radio. The peer may be {@link NodeContext#BROADCAST}. */
  record Sent(long time, int node, int peer, Message message) implements Event {}

  /** A frame from {@code peer} reached a protocol. */
  record Received(long time, int node, int peer, Message message) implements Event {}

  /**
   * A radio began to send a frame for the first time. Only radios on a shared channel tell of this;
   * the others do not wait.
   */
  record OnAir(long time, int node, int peer, Message message) implements Event {}

  /** A radio sent a unicast again. The first retry is attempt 2. */
  record Retried(long time, int node, int peer, Message message, int attempt) implements Event {}

  /** A radio told its protocol that it had refused a frame, or given up on it. */
  record Failed(long time, int node, int peer, Message message, Failure failure) implements Event {}

  /** Something that {@code peer} sent did not get through to {@code node}. */
  sealed interface Unheard extends Event {
    int peer();

    Message message();

    LossReason reason();

    /** The other sender of a collision, or else -1. */
    int with();
  }

  /** A frame for this node is gone for good. These are the result's {@code frames.lost}. */
  record Lost(long time, int node, int peer, Message message, LossReason reason, int with)
      implements Unheard {}

  /** One try of a frame failed, which its sender's radio may repeat. */
  record Missed(long time, int node, int peer, Message message, LossReason reason, int with)
      implements Unheard {}

  /** This node's message has reached the peer, but the acknowledgement did not come back. */
  record AckLost(long time, int node, int peer, Message message, LossReason reason, int with)
      implements Unheard {}

  /** A packet set out from its source. The target is an address, or -1 for all nodes. */
  record Offered(long time, int node, int target, Packet packet) implements Event {}

  /** A packet went one hop, from {@code peer} to {@code node}. */
  record Forwarded(long time, int node, int peer, Packet packet) implements Event {}

  /** A packet reached its target for the first time; one for all nodes is told of at each. */
  record Delivered(long time, int node, Packet packet) implements Event {}

  /** A packet was given up, for a reason such as {@code no-route}. */
  record Dropped(long time, int node, Packet packet, String reason) implements Event {}

  /** A protocol or an application called {@code log}. */
  record Logged(long time, int node, String text) implements Event {}

  /**
   * A route is new or has changed; it is gone if the next hop is -1. The hops are as the protocol
   * reported them, and may be {@link NodeContext#UNKNOWN_HOPS}. A default route is told of as a
   * route to each destination for which it is followed.
   *
   * @param path of a source route, from the next hop to the destination; empty for any other
   */
  record RouteChanged(
      long time, int node, int destination, int nextHop, int hops, List<Integer> path)
      implements Event {
    /** A route that each node on the way carries on by its own table. */
    public RouteChanged(long time, int node, int destination, int nextHop, int hops) {
      this(time, node, destination, nextHop, hops, List.of());
    }
  }

  /** A fault took effect. The peer is -1 where there is none. */
  record Faulted(long time, int node, int peer, Fault fault) implements Event {}

  /** A fault or a move changed a link's qualities, from 0 to 1: towards the peer, and back. */
  record LinkChanged(long time, int node, int peer, double quality, double reverseQuality)
      implements Event {}

  /** A node has moved to {@code x} and {@code y}, in metres. The changes to its links follow. */
  record Moved(long time, int node, double x, double y) implements Event {}

  /** The share of a node's routes that are right has changed. */
  record Judged(long time, int node, double share) implements Event {}

  /** A step of a Wi-Fi radio. Joins and leaves are told at the station, and have a peer. */
  record Wifi(long time, int node, Step step, int peer) implements Event {
    /** Every join is followed by its leave, whichever side ends it. */
    public enum Step {
      HOST,
      STATION,
      SCAN,
      JOIN,
      LEAVE
    }
  }
}
