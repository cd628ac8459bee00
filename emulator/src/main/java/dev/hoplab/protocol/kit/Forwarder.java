package dev.hoplab.protocol.kit;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import java.util.function.IntUnaryOperator;

/**
 * Passes packets on hop by hop, as IP does. It delivers those for this node, and drops the others
 * as {@code no-route} or {@code hop-limit} if they cannot go on. Nothing waits for a route.
 */
public final class Forwarder {
  /** The next hop of a destination that has none. */
  public static final int NO_ROUTE = -1;

  /** Makes the protocol's message for a packet, such as {@code Data::new}. */
  @FunctionalInterface
  public interface Encapsulation {
    /** The message must return the packet from {@link Message#packet()}. */
    Message wrap(int hopLimit, Packet packet);
  }

  private final NodeContext context;
  private final int hopLimit;
  private final IntUnaryOperator nextHop;
  private final Encapsulation encapsulation;

  /**
   * Makes the forwarder of one node.
   *
   * @param hopLimit the most links that a packet from this node may cross
   * @param nextHop gives the neighbour for a destination, or {@link #NO_ROUTE}. It is asked once
   *     for each packet that is for another node.
   */
  public Forwarder(
      NodeContext context, int hopLimit, IntUnaryOperator nextHop, Encapsulation encapsulation) {
    if (hopLimit < 1) {
      throw new IllegalArgumentException("a hop limit must be at least 1, not " + hopLimit);
    }
    this.context = context;
    this.hopLimit = hopLimit;
    this.nextHop = nextHop;
    this.encapsulation = encapsulation;
  }

  /** Takes a packet from this node's application. */
  public void send(Packet packet) {
    forward(packet, hopLimit);
  }

  /** Takes a packet from a neighbour, with the hop limit that stood in its message. */
  public void receive(int receivedHopLimit, Packet packet) {
    forward(packet, receivedHopLimit - 1);
  }

  private void forward(Packet packet, int hopsLeft) {
    if (packet.destination() == context.address()) {
      context.deliver(packet);
      return;
    }
    int neighbour = nextHop.applyAsInt(packet.destination());
    if (neighbour == NO_ROUTE) {
      context.drop(packet, "no-route");
    } else if (hopsLeft <= 0) {
      context.drop(packet, "hop-limit");
    } else {
      context.unicast(neighbour, encapsulation.wrap(hopsLeft, packet));
    }
  }
}
