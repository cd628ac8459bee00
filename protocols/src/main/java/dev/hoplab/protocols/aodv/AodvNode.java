package dev.hoplab.protocols.aodv;

import dev.hoplab.Time;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocols.aodv.AodvMessage.Data;
import dev.hoplab.protocols.aodv.AodvMessage.Hello;
import dev.hoplab.protocols.aodv.AodvMessage.Reply;
import dev.hoplab.protocols.aodv.AodvMessage.ReplyAck;
import dev.hoplab.protocols.aodv.AodvMessage.Request;
import dev.hoplab.protocols.aodv.AodvMessage.RouteError;
import dev.hoplab.protocols.aodv.AodvTable.Entry;
import org.jspecify.annotations.Nullable;

/** One node. In a large network most have little to do, so its parts are made on first use. */
final class AodvNode implements Protocol {

  private static final int MOST_HOPS = 255;

  private final NodeContext context;
  private final AodvPlan plan;
  private @Nullable AodvTable table;

  private @Nullable Discoveries discoveries;
  private @Nullable RouteErrors errors;
  private @Nullable Neighbours neighbours;
  private @Nullable Forwarding forwarding;
  private int sequence = 1;
  private int requestId;
  private long rebootWaitEndsAt;

  AodvNode(NodeContext context, AodvPlan plan) {
    this.context = context;
    this.plan = plan;
  }

  /** After a reboot, others' routes through this node must lapse before it takes part (6.13). */
  @Override
  public void start() {
    if (plan.fullRfc && context.rebooted()) {
      beginRebootWait();
    }
  }

  void beginRebootWait() {
    rebootWaitEndsAt = context.now() + plan.deletePeriod;
  }

  @Override
  public void send(Packet packet) {
    forwarding().send(packet);
  }

  @Override
  public void receive(Frame frame) {
    Message message = frame.message();
    int sender = frame.sender();
    if (message instanceof Data data) {
      forwarding().receive(sender, data);
    } else if (frame.rssi() < plan.minRssi) {
      return;
    } else if (message instanceof Request request) {
      onRequest(sender, request);
    } else if (message instanceof Reply reply) {
      onReply(sender, reply);
    } else if (message instanceof RouteError error) {
      errors().received(sender, error);
    } else if (message instanceof Hello hello) {
      onHello(sender, hello);
    } else {
      neighbours().acked(sender);
    }
    if (plan.hello) {
      neighbours().heard(sender, message instanceof Hello);
    }
  }

  /** 6.9. The route is made even if a lapse or a break has raised its number past the HELLO's. */
  private void onHello(int sender, Hello hello) {
    long lifetime = hello.lifetimeMillis() * Time.MILLISECOND;
    if (plan.letter) {
      table().takeHello(sender, hello.sequence(), lifetime);
      heard(sender, lifetime);
    } else if (SequenceNumbers.isNewer(table().sequenceOf(sender), hello.sequence())) {
      heard(sender, lifetime);
    } else {
      learn(sender, hello.sequence(), sender, 1, lifetime);
    }
  }

  void originate(int destination, int ttl) {
    sequence = SequenceNumbers.next(sequence);
    table().postponeDeletion(destination);
    broadcast(
        new Request(
            ttl,
            plan.gratuitous,
            plan.destinationOnly,
            0,
            ++requestId,
            destination,
            table().sequenceOf(destination),
            context.address(),
            sequence));
  }

  /** 6.5 */
  private void onRequest(int sender, Request request) {
    if (neighbours != null && neighbours.isBlacklisted(sender)) {
      return;
    }
    heard(sender, plan.activeTimeout);
    int hops = request.hops() + 1;
    if (table().hasSeen(request) || request.originator() == context.address()) {
      return;
    }
    if (request.destination() == context.address()) {
      sequence = SequenceNumbers.newest(sequence, request.destinationSequence());
    }
    Entry back =
        learn(
            request.originator(),
            request.originatorSequence(),
            sender,
            hops,
            2 * plan.netTraversal - 2L * hops * plan.nodeTraversal);
    // By the letter, a request that lays no route back is passed on all the same.
    Entry originator = back == null && plan.letter ? table().find(request.originator()) : back;
    if (originator == null) {
      return;
    }
    table().noteRequest(originator, request.id());
    if (request.destination() == context.address()) {
      reply(originator, plan.netDiameter, 0, context.address(), sequence, plan.myRouteTimeout());
    } else if (!answerFromTable(request, originator)
        && request.ttl() > 1
        && rebootWaitLeft() == 0) {
      int newest =
          SequenceNumbers.newest(
              request.destinationSequence(), table().sequenceOf(request.destination()));
      broadcast(
          new Request(
              request.ttl() - 1,
              request.gratuitous(),
              request.destinationOnly(),
              hops,
              request.id(),
              request.destination(),
              newest,
              request.originator(),
              request.originatorSequence()),
          plan.replyGap);
    }
  }

  /** 6.6.2 and 6.6.3 */
  private boolean answerFromTable(Request request, Entry back) {
    Entry known = request.destinationOnly() ? null : table().valid(request.destination());
    if (known == null
        || !known.sequenceValid
        || SequenceNumbers.isNewer(request.destinationSequence(), known.sequence)
        || (known.nextHop == back.nextHop && !plan.letter)) {
      return false;
    }
    advertise(known, back, plan.netDiameter);
    if (request.gratuitous()) {
      advertise(back, known, plan.netDiameter);
    }
    return true;
  }

  /**
   * 6.7. A reply that changes nothing here is passed on too, or its originator would go without.
   */
  private void onReply(int sender, Reply reply) {
    if (reply.wantsAck()) {
      context.unicast(sender, new ReplyAck());
    }
    heard(sender, plan.activeTimeout);
    if (reply.destination() == context.address()) {
      return;
    }
    boolean passesOn =
        !plan.letter
            || table()
                .wouldTake(
                    reply.destination(), reply.destinationSequence(), sender, reply.hops() + 1);
    Entry route =
        learn(
            reply.destination(),
            reply.destinationSequence(),
            sender,
            reply.hops() + 1,
            reply.lifetimeMillis() * Time.MILLISECOND);
    Entry back = table().valid(reply.originator());
    if (passesOn && route != null && back != null && reply.ttl() > 1) {
      table().renew(back);
      advertise(route, back, reply.ttl() - 1);
    }
  }

  /** Tells the node at the end of {@code towards} of this node's own {@code route}. */
  private void advertise(Entry route, Entry towards, int ttl) {
    route.sequenceUnused = false;
    route.addPrecursor(towards.nextHop);
    towards.addPrecursor(route.nextHop);
    Entry nextHop = table().valid(route.nextHop);
    if (nextHop != null) {
      nextHop.addPrecursor(towards.nextHop);
    }
    reply(
        towards,
        ttl,
        route.hops,
        route.destination,
        route.sequence,
        route.expiresAt - context.now());
  }

  private void reply(
      Entry towards, int ttl, int hops, int destination, int destinationSequence, long lifetime) {
    if (rebootWaitLeft() > 0 || hops >= MOST_HOPS) {
      return;
    }
    context.unicast(
        towards.nextHop,
        new Reply(
            ttl,
            plan.rrepAck,
            hops,
            destination,
            destinationSequence,
            towards.destination,
            millis(lifetime)));
    if (plan.rrepAck) {
      neighbours().awaitAck(towards.nextHop);
    }
  }

  private void heard(int neighbour, long lifetime) {
    table().heard(neighbour, lifetime);
    if (discoveries != null) {
      discoveries.routeMayExist(neighbour);
    }
  }

  private @Nullable Entry learn(
      int destination, int itsSequence, int nextHop, int hops, long lifetime) {
    // A neighbour may still route through this node, so a route from it could lead straight back.
    if (rebootWaitLeft() > 0 && destination != nextHop && !plan.letter) {
      return null;
    }
    Entry entry = table().offer(destination, itsSequence, nextHop, hops, lifetime);
    if (discoveries != null) {
      discoveries.routeMayExist(destination);
    }
    return entry;
  }

  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    if (failure != Failure.NO_ACK || !plan.feedback) {
      return false;
    }
    if (message instanceof Reply) {
      neighbours().blacklist(neighbour);
    }
    if (plan.localRepair
        && message instanceof Data data
        && data.packet().source() != context.address()) {
      return forwarding().repair(neighbour, data);
    }
    errors().linkBroke(neighbour, null);
    return false;
  }

  void broadcast(AodvMessage message) {
    broadcast(message, 0);
  }

  private void broadcast(AodvMessage message, long leastDelay) {
    if (plan.hello) {
      neighbours().postponeHello();
    }
    context.broadcast(message, leastDelay + context.random().between(0, plan.jitter));
  }

  static int millis(long nanos) {
    return (int) Math.min(Integer.MAX_VALUE, nanos / Time.MILLISECOND);
  }

  /** What is left of the wait after a reboot. */
  long rebootWaitLeft() {
    return Math.max(0, rebootWaitEndsAt - context.now());
  }

  int sequence() {
    return sequence;
  }

  AodvTable table() {
    if (table == null) {
      table = new AodvTable(context, plan);
    }
    return table;
  }

  RouteErrors errors() {
    if (errors == null) {
      errors = new RouteErrors(this, context, plan);
    }
    return errors;
  }

  Discoveries discoveries() {
    if (discoveries == null) {
      discoveries = new Discoveries(this, context, plan);
    }
    return discoveries;
  }

  Neighbours neighbours() {
    if (neighbours == null) {
      neighbours = new Neighbours(this, context, plan);
    }
    return neighbours;
  }

  boolean isRepairing(int destination) {
    return discoveries != null && discoveries.isRepairing(destination);
  }

  Forwarding forwarding() {
    if (forwarding == null) {
      forwarding = new Forwarding(this, context, plan);
    }
    return forwarding;
  }
}
