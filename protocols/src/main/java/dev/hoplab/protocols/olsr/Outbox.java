package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.olsr.OlsrMessage.ControlPacket;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers messages and packets, and puts the messages that are waiting into as few packets as fit
 * (3.4, 3.5).
 */
final class Outbox {
  private final NodeContext context;
  private final OlsrPlan plan;
  private final List<ControlMessage> waiting = new ArrayList<>();
  private Timer jitter = Timer.NONE;
  private int heldBytes;
  private int messageSequence;
  private int packetSequence;

  Outbox(NodeContext context, OlsrPlan plan) {
    this.context = context;
    this.plan = plan;
    messageSequence = Sequence16.first(context);
    packetSequence = Sequence16.first(context);
  }

  int nextMessageSequence() {
    messageSequence = Sequence16.next(messageSequence);
    return messageSequence;
  }

  /** The timers of a node's own messages are jittered already, so they go at once, and first. */
  void originate(List<? extends ControlMessage> messages) {
    waiting.addAll(0, messages);
    flush();
  }

  /** Holds a message for a jitter, or until another leaves. */
  void forward(ControlMessage message) {
    if (waiting.isEmpty()) {
      jitter = context.after(plan.jitter(context), this::flush);
    }
    waiting.add(message);
  }

  /** Holds a message until the next flush. If its packet is full, that leaves now. */
  void hold(ControlMessage message) {
    int length = message.length();
    if (heldBytes + length > plan.messageRoom) {
      flush();
    }
    waiting.add(message);
    heldBytes += length;
  }

  void flush() {
    if (waiting.isEmpty()) {
      return;
    }
    heldBytes = 0;
    jitter.cancel();
    int first = 0;
    int bytes = 0;
    for (int i = 0; i < waiting.size(); i++) {
      int length = waiting.get(i).length();
      if (bytes + length > plan.messageRoom) {
        broadcast(waiting.subList(first, i));
        first = i;
        bytes = 0;
      }
      bytes += length;
    }
    broadcast(waiting.subList(first, waiting.size()));
    waiting.clear();
  }

  private void broadcast(List<ControlMessage> messages) {
    packetSequence = Sequence16.next(packetSequence);
    context.broadcast(new ControlPacket(packetSequence, List.copyOf(messages)));
  }
}
