package dev.hoplab.internal.radio.adhoc;

import dev.hoplab.Time;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Ack;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Cts;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Data;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.End;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.MacFrame;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Rts;
import dev.hoplab.internal.radio.channel.Mac;
import dev.hoplab.internal.radio.channel.Outgoing;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** One node's queue and frame exchanges under the distributed coordination function. */
final class AdhocMac extends Mac {
  private record Queued(RadioRequest.Send send, long lapsesAt) {}

  private enum State {
    IDLE,
    CONTENDING,
    AWAITING_CTS,
    AWAITING_ACK
  }

  private final AdhocModel model;

  /** The IP and UDP headers, if each message's length counts them already. */
  private final int headerBytesInMessage;

  private final ArrayDeque<Queued> queue = new ArrayDeque<>(2);
  private ChannelAccess access;
  private State state = State.IDLE;

  /** The unicast that has had its first try, and so has left the queue. */
  private @Nullable Outgoing current;

  /**
   * Of the current unicast: tries in a row that got no answer, and data that got none after a CTS.
   */
  private int shortFailures;

  private int longFailures;
  private Timer timer = Timer.NONE;
  private long accessCheckAt = Time.NEVER;

  AdhocMac(RadioContext context, AdhocModel model, int node, int headerBytesInMessage) {
    super(context, node, model);
    this.headerBytesInMessage = headerBytesInMessage;
    this.model = model;
    access = new ChannelAccess(model, context.random(node));
  }

  @Override
  protected void enqueue(RadioRequest.Send send) {
    dropLapsed();
    if (queue.size() + (current == null ? 0 : 1) >= model.queue) {
      context.fail(node, send, Failure.QUEUE_FULL);
      return;
    }
    long handedAt = context.now() - model.lookahead();
    queue.add(new Queued(send, handedAt + model.queueTime));
    if (state == State.IDLE) {
      access.request(handedAt, context.now());
      contend();
    }
  }

  private void dropLapsed() {
    while (!queue.isEmpty() && queue.element().lapsesAt <= context.now()) {
      context.fail(node, queue.remove().send, Failure.QUEUE_TIMEOUT);
    }
  }

  /** A busy channel only postpones access, so the timer is not moved: it looks again when due. */
  private void contend() {
    state = State.CONTENDING;
    accessCheckAt = Math.max(context.now(), access.grantedAt());
    timer =
        context.later(
            node,
            accessCheckAt - context.now(),
            () -> {
              if (access.grantedAt() > context.now()) {
                contend();
              } else {
                accessGranted();
              }
            });
  }

  private void accessGranted() {
    if (current != null) {
      tryUnicast(current);
      return;
    }
    dropLapsed();
    if (queue.isEmpty()) {
      state = State.IDLE;
      return;
    }
    Outgoing outgoing = new Outgoing(queue.remove().send, context.serial(node));
    if (outgoing.frame.broadcast()) {
      long airtime = model.broadcastAirtime(payloadBytes(outgoing.frame));
      acks.beginTry(outgoing);
      transmit(0, new Data(outgoing.frame, outgoing.sequence), airtime, 0);
      nextFrame();
    } else {
      current = outgoing;
      shortFailures = 0;
      longFailures = 0;
      tryUnicast(outgoing);
    }
  }

  private long airtime(Outgoing outgoing) {
    return model.airtime(payloadBytes(outgoing.frame));
  }

  private int payloadBytes(RadioRequest.Send frame) {
    return frame.message().length() - headerBytesInMessage;
  }

  private void tryUnicast(Outgoing outgoing) {
    acks.beginTry(outgoing);
    if (model.needsRts(payloadBytes(outgoing.frame))) {
      long reserved = model.answerTime() + model.sifs + airtime(outgoing) + model.answerTime();
      long end =
          transmit(0, new Rts(outgoing.frame, outgoing.sequence), model.rtsAirtime, reserved);
      await(State.AWAITING_CTS, end, outgoing);
    } else {
      sendData(0, outgoing);
    }
  }

  private void sendData(long delay, Outgoing outgoing) {
    Data data = new Data(outgoing.frame, outgoing.sequence);
    await(
        State.AWAITING_ACK, transmit(delay, data, airtime(outgoing), model.answerTime()), outgoing);
  }

  /** Returns when the transmission ends. */
  private long transmit(long delay, MacFrame frame, long airtime, long reserved) {
    long start = context.now() + delay;
    access.occupy(start, start + airtime);
    phy.transmit(frame, delay, airtime, model.lookahead());
    context.signalNeighbours(
        node,
        delay + airtime,
        new End(frame, reserved, context.serial(node), context.network().life(node)));
    return start + airtime;
  }

  private void await(State awaiting, long frameEnd, Outgoing outgoing) {
    state = awaiting;
    long answerEnd = frameEnd + model.answerTime();
    access.occupy(frameEnd, answerEnd);
    timer = context.later(node, answerEnd + model.slot - context.now(), () -> unanswered(outgoing));
  }

  private void unanswered(Outgoing outgoing) {
    if (state == State.AWAITING_ACK
        && model.needsRts(payloadBytes(outgoing.frame))
        && !model.simplified) {
      shortFailures = 0;
      longFailures++;
    } else {
      shortFailures++;
    }
    if (shortFailures < model.tries() && longFailures < model.longTries) {
      access.backOff(context.now(), true);
      contend();
    } else {
      acks.giveUp(outgoing, Failure.NO_ACK);
      nextFrame();
    }
  }

  private void nextFrame() {
    current = null;
    state = State.IDLE;
    access.backOff(context.now(), false);
    if (!queue.isEmpty()) {
      contend();
    }
  }

  @Override
  protected void begins(Reception reception, RadioSignal content) {
    if (reception.busyUntil() > context.now()) {
      access.sense(context.now(), reception.busyUntil());
    }
    if (reception.isReadable()) {
      access.confirmReservation(context.now());
    }
  }

  @Override
  protected void hear(int from, double strength, RadioSignal signal) {
    if (signal instanceof End end) {
      frameEnded(from, strength, end);
    } else {
      super.hear(from, strength, signal);
    }
  }

  private Outcome outcome(@Nullable Reception reception, int from, double strength, End end) {
    boolean broadcast = end.frame().receiver() == NodeContext.BROADCAST;
    Outcome outcome =
        reception == null
            ? Outcome.CUT_SHORT
            : phy.onChannel(reception, reception.start, context.now(), broadcast);
    if (outcome != Outcome.RECEIVED) {
      return outcome;
    }
    return context.network().life(from) != end.senderLife()
        ? Outcome.CUT_SHORT
        : phy.survivesLink(from, strength, end.serial(), 0) ? Outcome.RECEIVED : Outcome.LOST;
  }

  private void frameEnded(int from, double strength, End end) {
    Reception reception = phy.endingNow(from);
    if (phy.overlooks(reception)) {
      return;
    }
    long now = context.now();
    int receiver = end.frame().receiver();
    boolean addressed = receiver == node || receiver == NodeContext.BROADCAST;
    Outcome outcome = outcome(reception, from, strength, end);
    double reading = reception == null ? strength : phy.reading(reception, strength);
    boolean intact =
        (addressed && end.frame() instanceof Data data)
            ? conclude(outcome, reception, from, reading, data.send(), data.sequence())
            : outcome == Outcome.RECEIVED;
    // A frame that the receiver never locked on to is mere energy, and no cause for EIFS.
    if (outcome != Outcome.BUSY && outcome != Outcome.TOO_WEAK) {
      access.frameEnded(now, intact);
    }
    if (intact && receiver == node) {
      answer(from, end);
    } else if (intact && end.frame() instanceof Rts && !model.simplified) {
      access.reserveIfAnswered(now, now + end.reserved());
    } else if (intact && !addressed) {
      access.reserve(now, now + end.reserved());
    } else if (addressed && !intact) {
      missControlFrame(end.frame(), from, outcome, reception);
    }
    // An intact frame ends EIFS, which is the one way for access to come sooner.
    if (state == State.CONTENDING && access.grantedAt() < accessCheckAt) {
      timer.cancel();
      contend();
    }
  }

  private void missControlFrame(
      MacFrame frame, int from, Outcome outcome, @Nullable Reception reception) {
    if (frame instanceof Rts rts) {
      fail(outcome, reception, from, rts.send(), rts.sequence());
    } else if (frame instanceof Ack
        && state == State.AWAITING_ACK
        && current != null
        && current.frame.receiver() == from) {
      context.loseAck(node, node, current.frame, lossOf(outcome, reception));
    }
  }

  private void answer(int from, End end) {
    MacFrame frame = end.frame();
    if (frame instanceof Data data) {
      acks.answer(from, data.send());
      transmit(model.sifs, new Ack(from), model.answerAirtime, 0);
    } else if (frame instanceof Rts) {
      if (!access.isReserved(context.now())) {
        long reserved = end.reserved() - model.answerTime();
        transmit(model.sifs, new Cts(from), model.answerAirtime, reserved);
      }
    } else if (current != null && current.frame.receiver() == from) {
      answered(frame, current);
    }
  }

  private void answered(MacFrame answer, Outgoing outgoing) {
    if (answer instanceof Cts && state == State.AWAITING_CTS) {
      timer.cancel();
      sendData(model.sifs, outgoing);
    } else if (answer instanceof Ack && state == State.AWAITING_ACK) {
      timer.cancel();
      context.acknowledge(node, outgoing.frame, outgoing.tries());
      nextFrame();
    }
  }

  @Override
  protected void powerOff() {
    queue.clear();
    current = null;
    state = State.IDLE;
    access = new ChannelAccess(model, context.random(node));
  }
}
