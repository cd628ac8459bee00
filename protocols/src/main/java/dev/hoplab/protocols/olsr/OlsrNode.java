package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.kit.Forwarder;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.Tc;
import dev.hoplab.protocols.olsr.OlsrMessage.ControlPacket;
import dev.hoplab.protocols.olsr.OlsrMessage.Data;

/** One node with one interface, which counts hops as the RFC has it. */
final class OlsrNode implements Protocol {
  private final NodeContext context;
  private final OlsrPlan plan;
  private final Neighbourhood neighbourhood;
  private final OlsrTable routes;
  private final DuplicateSet duplicates;
  private final Outbox outbox;
  private final HelloBuilder hellos;
  private final TcSender tcs;
  private final Forwarder forwarder;

  OlsrNode(NodeContext context, OlsrPlan plan) {
    this.context = context;
    this.plan = plan;
    neighbourhood = new Neighbourhood(this, context, plan);
    routes = new OlsrTable(context, plan, neighbourhood);
    duplicates = new DuplicateSet(plan);
    outbox = new Outbox(context, plan);
    hellos = new HelloBuilder(context, plan, neighbourhood.links, outbox);
    tcs = new TcSender(context, plan, neighbourhood, outbox);
    forwarder = new Forwarder(context, OlsrPlan.MAX_TTL, routes::nextHop, Data::new);
  }

  @Override
  public void start() {
    context.after(plan.jitter(context), this::sendHellos);
    tcs.start();
  }

  private void sendHellos() {
    outbox.originate(hellos.build(neighbourhood.mprs()));
    context.after(plan.helloInterval - plan.jitter(context), this::sendHellos);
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
      routes.update();
    }
  }

  /** 3.4 */
  private void process(int sender, ControlPacket packet) {
    neighbourhood.packetArrived(sender, packet.sequence());
    boolean fromNeighbour = neighbourhood.neighbours.contains(sender);
    boolean fromSelector = neighbourhood.selectors.contains(sender);
    long now = context.now();
    for (ControlMessage message : packet.messages()) {
      if (message instanceof Tc tc) {
        if (fromNeighbour && isNew(tc, now)) {
          routes.topology().process(tc);
          if (fromSelector && tc.ttl() > 1) {
            outbox.forward(tc.forwarded());
          }
        }
      } else if (message instanceof Hello hello && hello.originator() != context.address()) {
        neighbourhood.process(hello, packet.sequence());
        fromNeighbour = neighbourhood.neighbours.contains(sender);
        fromSelector = neighbourhood.selectors.contains(sender);
      }
    }
  }

  private boolean isNew(Tc tc, long now) {
    return tc.ttl() > 0
        && tc.originator() != context.address()
        && duplicates.add(tc.originator(), tc.sequence(), now);
  }

  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    if (plan.feedback && failure == Failure.NO_ACK) {
      neighbourhood.linkBroke(neighbour);
      routes.update();
    }
    return false;
  }

  OlsrTable routes() {
    return routes;
  }

  void selectorLost() {
    tcs.hasten();
  }
}
