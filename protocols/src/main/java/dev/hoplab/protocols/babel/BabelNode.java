package dev.hoplab.protocols.babel;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.kit.Forwarder;
import dev.hoplab.protocols.babel.BabelMessage.Control;
import dev.hoplab.protocols.babel.BabelMessage.Data;
import dev.hoplab.protocols.babel.Tlv.Ack;
import dev.hoplab.protocols.babel.Tlv.AckRequest;
import dev.hoplab.protocols.babel.Tlv.Hello;
import dev.hoplab.protocols.babel.Tlv.Ihu;
import dev.hoplab.protocols.babel.Tlv.RouteRequest;
import dev.hoplab.protocols.babel.Tlv.SeqnoRequest;
import dev.hoplab.protocols.babel.Tlv.Update;
import java.util.List;

/** One router with one interface. It hands each TLV to the table that it concerns. */
final class BabelNode implements Protocol {
  private static final int HOP_LIMIT = 255;

  private final NodeContext context;
  private final BabelPlan plan;
  private final SourceTable sources;
  private final NeighbourTable neighbours;
  private final BabelTable routes;
  private final Updates updates;
  private final SeqnoRequests requests;
  private final OutputBuffers output;
  private final SafeRestart restart;
  private final Opening opening;
  private final Forwarder forwarder;

  /** Until then, what this node has said may still wait in the radio, or hold at a neighbour. */
  private long backlogMattersUntil;

  BabelNode(NodeContext context, BabelPlan plan) {
    this.context = context;
    this.plan = plan;
    sources = new SourceTable(context, plan);
    neighbours = new NeighbourTable(this, context, plan);
    routes = new BabelTable(this, sources, context, plan);
    updates = new Updates(this, sources, context, plan);
    requests = new SeqnoRequests(this, sources, context, plan);
    output = new OutputBuffers(this, context, plan);
    restart = new SafeRestart(this, context, plan);
    opening = new Opening(this, context, plan);
    forwarder = new Forwarder(context, HOP_LIMIT, this::nextHop, Data::new);
  }

  @Override
  public void start() {
    updates.start();
    restart.start();
    neighbours.start();
    every(plan.expiryCheckInterval, this::expire);
    opening.start();
  }

  private void expire() {
    routes.expire();
    if (!hadBacklog()) {
      sources.expire();
    }
    requests.expire();
  }

  @Override
  public void receive(Frame frame) {
    if (frame.message() instanceof Data data) {
      forwarder.receive(data.hopLimit(), data.packet());
      return;
    }
    List<Tlv> tlvs = ((Control) frame.message()).tlvs();
    if (opening.isOver()) {
      read(frame.sender(), tlvs);
    } else {
      opening.hold(frame.sender(), tlvs);
    }
  }

  void read(int sender, List<Tlv> tlvs) {
    Neighbour from = neighbours.findOrAdd(sender);
    int now = plan.ticks(context.now());
    for (int i = 0; i < tlvs.size(); i++) {
      if (tlvs.get(i) instanceof Update update) {
        routes.receive(from, update, now);
      } else {
        receive(from, tlvs.get(i));
      }
    }
  }

  private void receive(Neighbour from, Tlv tlv) {
    if (tlv instanceof Hello hello) {
      neighbours.receive(from, hello);
    } else if (tlv instanceof Ihu ihu) {
      neighbours.receive(from, ihu);
    } else if (tlv instanceof RouteRequest request) {
      updates.receive(from, request);
    } else if (tlv instanceof SeqnoRequest request) {
      requests.receive(from, request);
    } else if (tlv instanceof AckRequest request) {
      output.unicast(from.address, new Ack(request.opaque()));
    } else if (tlv instanceof Ack ack) {
      restart.receive(from, ack);
    } else {
      routes.retractAll(from);
    }
  }

  @Override
  public void send(Packet packet) {
    if (packet.bytes() > plan.maxPacketBytes()) {
      context.drop(packet, "packet-too-large");
    } else {
      forwarder.send(packet);
    }
  }

  private int nextHop(int destination) {
    Neighbour neighbour = routes.nextHop(destination);
    return neighbour == null ? Forwarder.NO_ROUTE : neighbour.address;
  }

  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    if (failure == Failure.QUEUE_FULL) {
      backlogMattersUntil = context.now() + plan.sourceLifetime;
    }
    return false;
  }

  /**
   * Whether the radio's queue was full of late. The RFC's timers count from when a packet is sent,
   * but a jammed radio can keep it for longer than they last. Nothing that guards against loops is
   * forgotten meanwhile. Hellos alone fill the queue during a long wait, unless the queue is huge.
   */
  boolean hadBacklog() {
    return context.now() < backlogMattersUntil;
  }

  /** Within a quarter either way, so that nodes do not fall into step. */
  long roughly(long delay) {
    return context.random().between(delay * 3 / 4, delay * 5 / 4);
  }

  void every(long interval, Runnable action) {
    context.after(
        roughly(interval),
        () -> {
          action.run();
          every(interval, action);
        });
  }

  NeighbourTable neighbours() {
    return neighbours;
  }

  BabelTable routes() {
    return routes;
  }

  Updates updates() {
    return updates;
  }

  SeqnoRequests requests() {
    return requests;
  }

  OutputBuffers output() {
    return output;
  }

  SafeRestart restart() {
    return restart;
  }
}
