package dev.hoplab.protocols.meshtastic;

import dev.hoplab.protocol.ChannelEvent;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import org.jspecify.annotations.Nullable;

/** One node's router: what it delivers, relays, acknowledges and withdraws. */
final class MeshtasticNode implements Protocol {
  private static final int ANY = MeshtasticMessage.ANY;
  private static final int COUNTER_BITS = 10;

  /** An acknowledgement may take this many hops more than the packet did. */
  private static final int SPARE_HOPS = 2;

  private final NodeContext context;
  private final MeshtasticPlan plan;
  private final int address;
  private final int lastByte;
  private final Role role;
  private final PacketHistory history;
  private final MeshtasticTable nextHops;
  private final Transmitter transmitter;
  private final Retransmissions retransmissions;
  private int counter;

  MeshtasticNode(NodeContext context, MeshtasticPlan plan) {
    this.context = context;
    this.plan = plan;
    address = context.address();
    lastByte = MeshtasticMessage.lastByte(address);
    role = plan.role(address);
    history = new PacketHistory(lastByte);
    nextHops = new MeshtasticTable(lastByte);
    transmitter = new Transmitter(context, plan.timing, role);
    retransmissions = new Retransmissions(context, plan.timing, transmitter, this::timedOut);
  }

  @Override
  public void start() {}

  @Override
  public void send(Packet packet) {
    if (packet.bytes() > plan.maxPacketBytes()) {
      context.drop(packet, "packet-too-large");
    } else {
      originate(packet.destination(), plan.hopLimit, plan.wantsAck, 0, packet);
    }
  }

  /** A counter under random bits, so that a node that has rebooted repeats no ID. */
  private int nextId() {
    counter = counter % ((1 << COUNTER_BITS) - 1) + 1;
    return (int) context.random().nextLong() << COUNTER_BITS | counter;
  }

  private void originate(
      int to, int hopLimit, boolean wantsAck, int requestId, @Nullable Packet packet) {
    // Nobody answers a broadcast: a relay is its only acknowledgement.
    boolean asks = wantsAck && to != NodeContext.BROADCAST;
    MeshtasticMessage message =
        new MeshtasticMessage(
            to, address, nextId(), hopLimit, hopLimit, asks, ANY, lastByte, requestId, packet);
    retransmissions.postpone(plan.timing.airtime(message.length()));
    if (wantsAck) {
      retransmissions.start(message, 0, Retransmissions.TRIES_OF_SOURCE);
    }
    route(message, 0);
  }

  private void acknowledge(MeshtasticMessage request, int hopLimit, boolean wantsAck) {
    originate(request.from(), hopLimit, wantsAck, request.id(), null);
  }

  /** Sends by the next hop if one is known, and else floods. */
  private void route(MeshtasticMessage message, double snr) {
    int nextHop = nextHops.towards(message.to(), context.now());
    boolean hasOwnTries = message.from() == address && message.wantsAck();
    if (nextHop != ANY && !hasOwnTries && (message.hopLimit() > 0 || message.wantsAck())) {
      stopTrying(message.key());
      retransmissions.start(message, snr, Retransmissions.TRIES_OF_HOP);
    }
    enqueue(message, nextHop, snr);
  }

  private void enqueue(MeshtasticMessage message, int nextHop, double snr) {
    MeshtasticMessage copy = message.sentBy(lastByte, nextHop);
    history.record(copy);
    transmitter.enqueue(copy, snr);
  }

  private void timedOut(Retransmissions.Pending pending) {
    MeshtasticMessage message = pending.message;
    if (pending.triesLeft() == 0) {
      stopTrying(message.key());
      if (message.from() == address && message.packet() != null) {
        context.count("unacknowledged");
        context.drop(message.packet(), "no-ack");
      }
      return;
    }
    context.count("retransmissions");
    if (pending.triesLeft() > 1) {
      route(message, pending.snr);
    } else {
      nextHops.fail(message.to());
      enqueue(message, ANY, pending.snr);
    }
  }

  /** A try that still waits is withdrawn too, but for a source's first and any router's relay. */
  private void stopTrying(long key) {
    Retransmissions.Pending pending = retransmissions.stop(key);
    if (pending != null
        && pending.triesLeft() < Retransmissions.TRIES_OF_SOURCE - 1
        && (pending.message.from() == address || role.givesUp())) {
      withdraw(key);
    }
  }

  private boolean withdraw(long key) {
    boolean waited = transmitter.withdraw(key, Integer.MAX_VALUE);
    if (waited) {
      history.withdrawn(key);
    }
    return waited;
  }

  @Override
  public void receive(Frame frame) {
    MeshtasticMessage message = (MeshtasticMessage) frame.message();
    long airtime = plan.timing.airtime(message.length());
    transmitter.heard(airtime);
    nextHops.heard(frame.sender(), context.now());
    if (message.from() == address) {
      stopTrying(message.key());
    }
    retransmissions.postpone(airtime);
    PacketHistory.Entry seen = history.find(message.key());
    if (seen == null) {
      history.record(message);
      receiveFirst(message, plan.timing.snrOf(frame));
    } else {
      receiveAgain(message, plan.timing.snrOf(frame), seen);
    }
  }

  private void receiveFirst(MeshtasticMessage message, double snr) {
    Packet packet = message.packet();
    if (packet != null
        && (message.to() == address || (message.isBroadcast() && message.from() != address))) {
      context.deliver(packet);
    }
    if (message.to() == address) {
      answer(message);
    }
    if (message.isAck()) {
      receiveAck(message);
    }
    if (packet != null && message.hopLimit() == 0 && message.to() != address) {
      context.drop(packet, "hop-limit");
    }
    relay(message, snr);
  }

  private void answer(MeshtasticMessage message) {
    if (message.wantsAck() && !message.isAck()) {
      acknowledge(message, Math.min(plan.hopLimit, message.hopsAway() + SPARE_HOPS), true);
    } else if (message.wantsAck()
        ? message.hopsAway() == 0 || message.nextHop() != ANY
        : message.nextHop() == lastByte && message.hopLimit() > 0) {
      // The last sender will hear no relay, and would try again.
      acknowledge(message, 0, false);
    }
  }

  private void receiveAck(MeshtasticMessage ack) {
    long request = MeshtasticMessage.key(ack.to(), ack.requestId());
    if (ack.to() == address) {
      stopTrying(request);
      nextHops.confirm(ack.from(), context.now());
    }
    PacketHistory.Entry sent = history.find(request);
    if (plan.learnsNextHops
        && sent != null
        && sent.wasRelayedBy(lastByte)
        && (sent.wasRelayedBy(ack.relay())
            || (ack.hopsAway() == 0 && sent.wasRelayedOnlyBy(lastByte)))
        && nextHops.learn(ack.from(), ack.relay(), context.now())) {
      context.count("next-hops-learnt");
    }
    if (ack.to() != address) {
      // The packet has arrived, so not even a router need relay it.
      withdraw(request);
      stopTrying(request);
    }
  }

  private void receiveAgain(MeshtasticMessage message, double snr, PacketHistory.Entry seen) {
    long key = message.key();
    boolean goesFurther = message.hopLimit() > seen.highestHopLimit();
    boolean fellBack = fellBackToFlooding(message, seen);
    history.record(message);
    if (goesFurther && transmitter.withdraw(key, message.hopLimit())) {
      relay(message, snr);
      return;
    }
    if (!message.isBroadcast()) {
      stopTrying(key);
    }
    if (fellBack || message.hopsAway() == 0) {
      // Its sender has heard no relay, so this node's may have been lost.
      if (!transmitter.holds(key)) {
        relay(message, snr);
      }
      if (!fellBack && message.to() == address && message.wantsAck()) {
        acknowledge(message, 0, false);
      }
    } else if (seen.nextHop != lastByte) {
      yieldToOtherRelay(key);
    }
  }

  /** Whether a known relay floods a packet whose next hop was not heard to pass it on. */
  private boolean fellBackToFlooding(MeshtasticMessage message, PacketHistory.Entry seen) {
    return seen.nextHop != ANY
        && seen.nextHop != lastByte
        && message.nextHop() == ANY
        && message.from() != address
        && seen.wasRelayedBy(message.relay())
        && !seen.wasRelayedBy(lastByte)
        && !seen.wasRelayedBy(seen.nextHop);
  }

  private void yieldToOtherRelay(long key) {
    if (role == Role.ROUTER_LATE) {
      transmitter.putOff(key);
    } else if (role.givesUp() && withdraw(key)) {
      context.count("relays-given-up");
    }
  }

  private void relay(MeshtasticMessage message, double snr) {
    if (message.to() == address
        || message.from() == address
        || message.hopLimit() == 0
        || role == Role.CLIENT_MUTE) {
      return;
    }
    if (message.nextHop() == ANY) {
      enqueue(message.withOneHopLess(), ANY, snr);
    } else if (message.nextHop() == lastByte) {
      route(message.withOneHopLess(), snr);
    }
  }

  @Override
  public void channel(ChannelEvent event) {
    if (event instanceof ChannelEvent.Checked check) {
      transmitter.checked(check.busy());
    } else if (event instanceof ChannelEvent.Transmitted own) {
      transmitter.transmitted(own.airtime());
    } else if (event instanceof ChannelEvent.Garbled other) {
      transmitter.heard(other.airtime());
    }
  }

  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    transmitter.refused();
    return false;
  }
}
