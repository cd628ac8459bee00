package dev.hoplab.protocols.rpl;

import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.NodeContext;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A node's way to its neighbours, for whole datagrams. */
final class Link {
  private final NodeContext context;
  private final RplPlan plan;
  private final IntConsumer sentWithoutAck;
  private @Nullable Fragmentation fragmentation;

  /** On a radio that acknowledges nothing, the listener is told of each unicast's receiver. */
  Link(NodeContext context, RplPlan plan, IntConsumer sentWithoutAck) {
    this.context = context;
    this.plan = plan;
    this.sentWithoutAck = sentWithoutAck;
  }

  /** To a neighbour's link-local address, or with {@link NodeContext#BROADCAST} to all. */
  void send(int neighbour, Body body) {
    send(neighbour, new Header.OnLink(neighbour == NodeContext.BROADCAST), body);
  }

  void send(int neighbour, Header header, Body body) {
    RplMessage.Datagram datagram = plan.lowpan.datagram(header, body);
    if (datagram.length() <= plan.lowpan.frameBytes) {
      transmit(neighbour, datagram);
    } else {
      fragmentation().split(datagram, neighbour).forEach(fragment -> transmit(neighbour, fragment));
    }
  }

  private void transmit(int neighbour, RplMessage message) {
    if (neighbour == NodeContext.BROADCAST) {
      context.broadcast(message);
      return;
    }
    context.unicast(neighbour, message);
    if (!plan.linkAcknowledges) {
      context.after(0, () -> sentWithoutAck.accept(neighbour));
    }
  }

  /** The datagram that a frame carries or completes. */
  RplMessage.@Nullable Datagram receive(Frame frame) {
    return frame.message() instanceof RplMessage.Fragment fragment
        ? fragmentation().join(frame.sender(), fragment)
        : (RplMessage.Datagram) frame.message();
  }

  private Fragmentation fragmentation() {
    if (fragmentation == null) {
      fragmentation = new Fragmentation(context, plan);
    }
    return fragmentation;
  }
}
