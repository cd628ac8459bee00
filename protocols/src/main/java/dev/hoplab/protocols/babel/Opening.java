package dev.hoplab.protocols.babel;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocols.babel.Tlv.RouteRequest;
import dev.hoplab.protocols.babel.Tlv.WildcardRetraction;
import java.util.ArrayList;
import java.util.List;

/**
 * babeld's three opening packets. Their Hellos give the links a first cost, the retractions void
 * what this node said before a reboot, and the requests bring IHUs. babeld sends all three before
 * it reads any packet, so none of them carries an IHU or another node's route.
 */
final class Opening {
  private record Unread(int sender, List<Tlv> tlvs) {}

  private final BabelNode node;
  private final NodeContext context;
  private final BabelPlan plan;
  private final ArrayList<Unread> unread = new ArrayList<>();
  private boolean over;

  Opening(BabelNode node, NodeContext context, BabelPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
  }

  void start() {
    Tlv request = new RouteRequest(Tlv.ANY);
    Tlv retraction = new WildcardRetraction();
    long step = plan.promptDelay * 3 / 2;
    context.after(0, () -> send(List.of(request)));
    context.after(step, () -> send(List.of(retraction)));
    context.after(
        2 * step,
        () -> {
          node.output().queueUpdate(context.address());
          send(List.of(retraction, request));
        });
    context.after(3 * step, this::end);
  }

  private void send(List<Tlv> tlvs) {
    node.neighbours().sendHello();
    tlvs.forEach(node.output()::multicast);
    node.output().flushWithin(plan.promptDelay);
  }

  boolean isOver() {
    return over;
  }

  /** Keeps a packet until the opening is over, as a socket would. */
  void hold(int sender, List<Tlv> tlvs) {
    unread.add(new Unread(sender, tlvs));
  }

  private void end() {
    over = true;
    unread.forEach(packet -> node.read(packet.sender, packet.tlvs));
    unread.clear();
    unread.trimToSize();
  }
}
