package dev.hoplab.internal.radio.csma;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.channel.FifoMac;
import dev.hoplab.internal.radio.channel.Outgoing;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.internal.radio.phy.Transmission;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Unslotted CSMA/CA with acknowledgements. A node decides to send one turnaround before it does,
 * which is the lookahead, so others learn of a transmission just as it starts.
 */
final class CsmaMac extends FifoMac {
  private record Data(RadioRequest.Send frame, long sequence, int attempt) implements RadioSignal {}

  private record Ack(int receiver, long sequence, int attempt) implements RadioSignal {}

  private final CsmaModel model;
  private final CsmaRadio radio;
  private @Nullable Outgoing awaitingAck;
  private Timer ackTimeout = Timer.NONE;
  private long gapEndsAt;

  CsmaMac(RadioContext context, CsmaModel model, CsmaRadio radio, int node) {
    super(context, node, model, model.queue);
    this.model = model;
    this.radio = radio;
  }

  @Override
  protected void begin(RadioRequest.Send frame) {
    contend(new Outgoing(frame, context.serial(node)), 0);
  }

  private void contend(Outgoing outgoing, int busyChecks) {
    long gap = Math.max(0, gapEndsAt - context.now());
    int periods = context.random(node).nextInt(1 << model.limits.exponent(busyChecks));
    context.later(
        node,
        gap + periods * model.backoffPeriod + model.checkTime,
        () -> {
          radio.update(node, phy, 0);
          if (!phy.busySince(context.now() - model.checkTime)) {
            transmit(outgoing);
          } else if (busyChecks < model.limits.backoffs()) {
            contend(outgoing, busyChecks + 1);
          } else {
            context.fail(node, outgoing.frame, Failure.CHANNEL_BUSY);
            next();
          }
        });
  }

  private void transmit(Outgoing outgoing) {
    long airtime = model.airtime(outgoing.frame.message().length());
    radiate(new Data(outgoing.frame, outgoing.sequence, outgoing.tries()), airtime);
    acks.beginTry(outgoing);
    long end = model.turnaround + airtime;
    if (outgoing.frame.broadcast()) {
      context.later(node, end, () -> finish(outgoing));
    } else {
      awaitingAck = outgoing;
      ackTimeout = context.later(node, end + model.ackWait(), () -> unacknowledged(outgoing));
    }
  }

  private void finish(Outgoing outgoing) {
    gapEndsAt = context.now() + model.gapAfter(outgoing.frame.message().length());
    next();
  }

  private void unacknowledged(Outgoing outgoing) {
    awaitingAck = null;
    if (outgoing.tries() < model.tries()) {
      contend(outgoing, 0);
    } else {
      acks.giveUp(outgoing, Failure.NO_ACK);
      next();
    }
  }

  private void radiate(RadioSignal content, long airtime) {
    radio.update(node, phy, context.now() + model.turnaround + airtime);
    phy.transmit(content, model.turnaround, airtime, 0);
  }

  /** Whether it is more than energy to this node. */
  static boolean concerns(int node, RadioSignal content) {
    return content instanceof Data data
        ? data.frame.broadcast() || data.frame.receiver() == node
        : content instanceof Ack ack && ack.receiver == node;
  }

  @Override
  protected void hear(int from, double strength, RadioSignal signal) {
    radio.update(
        node, phy, signal instanceof Transmission heard ? context.now() + heard.length() : 0);
    super.hear(from, strength, signal);
  }

  @Override
  protected void begins(Reception reception, RadioSignal content) {
    long length = reception.end() - reception.start;
    if (content instanceof Data data && isFor(data.frame)) {
      context.later(node, length, () -> dataEnded(data, reception));
    } else if (content instanceof Ack ack && ack.receiver == node) {
      context.later(node, length, () -> ackEnded(ack, reception));
    }
  }

  private void ackEnded(Ack ack, Reception reception) {
    Outgoing outgoing = awaitingAck;
    if (outgoing == null || outgoing.sequence != ack.sequence) {
      return;
    }
    Outcome outcome = phy.onChannel(reception, reception.start, reception.end(), false);
    if (outcome == Outcome.RECEIVED
        && phy.survivesLink(reception.sender, reception.strength, ack.sequence, -1 - ack.attempt)) {
      awaitingAck = null;
      ackTimeout.cancel();
      context.acknowledge(node, outgoing.frame, outgoing.tries());
      finish(outgoing);
    } else {
      context.loseAck(node, node, outgoing.frame, lossOf(outcome, reception));
    }
  }

  private void dataEnded(Data data, Reception reception) {
    Outcome outcome = phy.outcome(reception, data.sequence, data.attempt);
    if (conclude(
            outcome, reception, reception.sender, reception.strength, data.frame, data.sequence)
        && !data.frame.broadcast()) {
      acks.answer(reception.sender, data.frame);
      radiate(new Ack(reception.sender, data.sequence, data.attempt), model.ackAirtime());
    }
  }

  @Override
  protected void powerOff() {
    super.powerOff();
    awaitingAck = null;
    phy.announceStop(model.turnaround);
  }
}
