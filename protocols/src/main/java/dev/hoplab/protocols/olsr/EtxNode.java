package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.kit.Forwarder;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.LqHello;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import dev.hoplab.protocols.olsr.OlsrMessage.ControlPacket;
import dev.hoplab.protocols.olsr.OlsrMessage.Data;

/**
 * One node with olsrd's link-quality extension. Its messages wait in the outbox until a packet is
 * full or the more frequent of its two timers fires, which by default is that of the HELLOs.
 */
final class EtxNode implements Protocol {
  private final NodeContext context;
  private final OlsrPlan plan;
  private final EtxNeighbourhood neighbourhood;
  private final EtxTopology topology;
  private final EtxTable routes;
  private final DuplicateWindows duplicates;
  private final Outbox outbox;
  private final HelloBuilder hellos;
  private final LqTcSender tcs;
  private final Forwarder forwarder;

  EtxNode(NodeContext context, OlsrPlan plan) {
    this.context = context;
    this.plan = plan;
    neighbourhood = new EtxNeighbourhood(context, plan, this::linksChanged);
    topology = new EtxTopology(context, plan, this::linksChanged);
    routes = new EtxTable(context, plan, neighbourhood, topology);
    duplicates = new DuplicateWindows(plan);
    outbox = new Outbox(context, plan);
    hellos = new HelloBuilder(context, plan, neighbourhood.links, outbox);
    tcs = new LqTcSender(context, plan, neighbourhood, outbox);
    forwarder = new Forwarder(context, OlsrPlan.MAX_TTL, routes::nextHop, Data::new);
  }

  private void linksChanged() {
    routes.invalidate();
  }

  @Override
  public void start() {
    neighbourhood.start();
    boolean tcsSetThePace = plan.tcInterval < plan.helloInterval;
    repeat(plan.helloInterval, this::queueHellos, !tcsSetThePace);
    repeat(plan.tcInterval, tcs::takeTurn, tcsSetThePace);
  }

  /** Each turn comes up to a quarter of the interval early, and so does the first. */
  private void repeat(long interval, Runnable turn, boolean flushes) {
    context.after(
        interval - context.random().between(0, interval / 4),
        () -> {
          turn.run();
          if (flushes) {
            outbox.flush();
          }
          repeat(interval, turn, flushes);
        });
  }

  private void queueHellos() {
    for (Hello hello : hellos.build(neighbourhood.mprs())) {
      outbox.hold(neighbourhood.withQualities(hello));
    }
  }

  @Override
  public void send(Packet packet) {
    forwarder.send(packet);
  }

  @Override
  public void receive(Frame frame) {
    if (frame.message() instanceof Data data) {
      forwarder.receive(data.ttl(), data.packet());
    } else if (frame.message() instanceof ControlPacket packet) {
      process(frame.sender(), packet);
    }
  }

  private void process(int sender, ControlPacket packet) {
    neighbourhood.packetArrived(sender, packet.sequence());
    boolean fromNeighbour = neighbourhood.links.isSymmetric(sender);
    for (ControlMessage message : packet.messages()) {
      if (message instanceof LqTc tc) {
        if (fromNeighbour && tc.originator() != context.address() && topology.process(tc)) {
          passOn(sender, tc);
        }
      } else if (message instanceof LqHello hello && hello.originator() != context.address()) {
        neighbourhood.process(hello, packet.sequence());
        fromNeighbour = neighbourhood.links.isSymmetric(sender);
      }
    }
  }

  private void passOn(int sender, LqTc tc) {
    if (neighbourhood.selectors.contains(sender)
        && duplicates.add(tc.originator(), tc.sequence(), context.now())
        && tc.ttl() > 1) {
      outbox.hold(tc.forwarded());
    }
  }

  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    if (plan.feedback && failure == Failure.NO_ACK) {
      neighbourhood.linkBroke(neighbour);
    }
    return false;
  }
}
