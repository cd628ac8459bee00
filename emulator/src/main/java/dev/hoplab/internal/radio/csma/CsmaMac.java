package dev.hoplab.internal.radio.csma;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.channel.DuplicateFilter;
import dev.hoplab.internal.radio.channel.FifoMac;
import dev.hoplab.internal.radio.channel.SensedChannel;
import dev.hoplab.internal.radio.channel.SensedChannel.Transmission;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Unslotted CSMA/CA with acknowledgements. A node decides to send one turnaround before it does,
 * which is the lookahead, so others learn of a transmission just as it starts.
 */
final class CsmaMac extends FifoMac {
  private record Data(RadioRequest.Send frame, long serial, int attempt) implements RadioSignal {}

  private record Ack(int receiver, long serial, int attempt) implements RadioSignal {}

  private final CsmaModel model;
  private final CsmaRadio radio;
  private final DuplicateFilter duplicates = new DuplicateFilter();
  private @Nullable Data awaitingAck;
  private Timer ackTimeout = Timer.NONE;
  private long gapEndsAt;

  CsmaMac(RadioContext context, CsmaModel model, CsmaRadio radio, int node) {
    super(
        context,
        node,
        model.queue,
        Math.max(model.checkTime, model.airtime(model.maxMessageBytes())));
    this.model = model;
    this.radio = radio;
  }

  @Override
  protected void begin(RadioRequest.Send frame) {
    contend(new Data(frame, context.serial(node), 0), 0);
  }

  private void contend(Data data, int busyChecks) {
    long gap = Math.max(0, gapEndsAt - context.now());
    int periods = context.random(node).nextInt(1 << model.limits.exponent(busyChecks));
    context.later(
        node,
        gap + periods * model.backoffPeriod + model.checkTime,
        () -> {
          radio.update(node, channel, 0);
          if (!channel.busySince(context.now() - model.checkTime)) {
            transmit(data);
          } else if (busyChecks < model.limits.backoffs()) {
            contend(data, busyChecks + 1);
          } else {
            context.fail(node, data.frame, Failure.CHANNEL_BUSY);
            next();
          }
        });
  }

  private void transmit(Data data) {
    context.counters().retries += data.attempt > 0 ? 1 : 0;
    long airtime = model.airtime(data.frame.message().length());
    radiate(data, airtime);
    long end = model.turnaround + airtime;
    if (data.frame.broadcast()) {
      context.later(node, end, () -> finish(data));
    } else {
      awaitingAck = data;
      ackTimeout = context.later(node, end + model.ackWait(), () -> unacknowledged(data));
    }
  }

  private void finish(Data data) {
    gapEndsAt = context.now() + model.gapAfter(data.frame.message().length());
    next();
  }

  private void unacknowledged(Data data) {
    awaitingAck = null;
    if (data.attempt < model.limits.retries()) {
      contend(new Data(data.frame, data.serial, data.attempt + 1), 0);
    } else {
      context.signal(
          node, data.frame.receiver(), model.turnaround, new DuplicateFilter.GaveUp(data.serial));
      context.fail(node, data.frame, Failure.NO_ACK);
      next();
    }
  }

  private void radiate(RadioSignal signal, long length) {
    sense(node, model.turnaround + length, SensedChannel.OWN);
    transmitTime += length;
    model.interference.start(context, node, signal, length);
  }

  private Transmission sense(int sender, long length, double rssi) {
    radio.update(node, channel, context.now() + length);
    return channel.add(sender, context.now(), length, rssi);
  }

  /** How long a signal takes the channel at a node for which it is only energy; 0 if it is more. */
  static long overheardLength(CsmaModel model, int node, RadioSignal signal) {
    if (signal instanceof Data data) {
      return data.frame.broadcast() || data.frame.receiver() == node
          ? 0
          : model.airtime(data.frame.message().length());
    } else if (signal instanceof Ack ack) {
      return ack.receiver == node ? 0 : model.ackAirtime();
    }
    return signal instanceof Interference.Noise noise ? noise.length() : 0;
  }

  @Override
  protected void hear(int from, double quality, RadioSignal signal) {
    if (signal instanceof Data data) {
      long airtime = model.airtime(data.frame.message().length());
      Transmission transmission = sense(from, airtime, 0);
      if (data.frame.broadcast() || data.frame.receiver() == node) {
        context.later(node, airtime, () -> dataEnded(quality, data, transmission));
      }
    } else if (signal instanceof Ack ack) {
      Transmission transmission = sense(from, model.ackAirtime(), 0);
      if (ack.receiver == node) {
        context.later(node, model.ackAirtime(), () -> ackEnded(quality, ack, transmission));
      }
    } else if (signal instanceof Interference.Noise noise) {
      sense(from, noise.length(), 0);
    } else if (signal instanceof DuplicateFilter.GaveUp gaveUp) {
      context.counters().lost += duplicates.missed(from, gaveUp) ? 1 : 0;
    } else {
      radio.update(node, channel, 0);
      channel.stop(from, context.now());
    }
  }

  private void ackEnded(double quality, Ack ack, Transmission transmission) {
    Data data = awaitingAck;
    if (data != null
        && data.serial == ack.serial
        && !channel.overlaps(transmission, transmission.start, transmission.end)
        && context.survives(transmission.sender, node, quality, ack.serial, -1 - ack.attempt)) {
      awaitingAck = null;
      ackTimeout.cancel();
      context.acknowledge(node, data.frame);
      finish(data);
    }
  }

  private void dataEnded(double quality, Data data, Transmission transmission) {
    int from = transmission.sender;
    boolean whole = transmission.end >= context.now();
    boolean collided = whole && channel.overlaps(transmission, transmission.start, context.now());
    if (!whole
        || collided
        || context.network().quality(from, node) == 0
        || !context.survives(from, node, quality, data.serial, data.attempt)
        || !context.spares(from, node, data.serial, data.frame)) {
      context.counters().collisions += collided ? 1 : 0;
      context.counters().lost += data.frame.broadcast() ? 1 : 0;
      return;
    }
    if (data.frame.broadcast() || duplicates.isNew(from, data.serial)) {
      context.receive(node, from, quality, data.frame);
    }
    if (!data.frame.broadcast()) {
      radiate(new Ack(from, data.serial, data.attempt), model.ackAirtime());
    }
  }

  @Override
  protected void powerOff() {
    super.powerOff();
    awaitingAck = null;
    model.interference.stop(context, node);
  }
}
