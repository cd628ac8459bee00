package dev.hoplab.internal.radio.lora;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.channel.FifoMac;
import dev.hoplab.internal.radio.channel.SensedChannel;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** Pure ALOHA within a duty cycle, or non-persistent CSMA if it listens. Nobody acknowledges. */
final class LoraMac extends FifoMac {
  private record Data(RadioRequest.Send frame, long serial) implements RadioSignal {}

  /** Book-keeping only: reaches a unicast's receiver even where the frame itself cannot. */
  private record Ended(RadioRequest.Send frame, long serial) implements RadioSignal {}

  /** The backoff window doubles up to 16 airtimes of the waiting frame. */
  private static final int LARGEST_EXPONENT = 4;

  private final LoraModel model;
  private final Int2LongOpenHashMap lastReceived = new Int2LongOpenHashMap(2);
  private long allowedAt;

  LoraMac(RadioContext context, LoraModel model, int node) {
    super(context, node, model.queue, model.airtime(model.maxMessageBytes()));
    this.model = model;
    lastReceived.defaultReturnValue(-1);
  }

  @Override
  protected void begin(RadioRequest.Send frame) {
    sendAfter(Math.max(0, allowedAt - context.now()), frame, 0);
  }

  private void sendAfter(long wait, RadioRequest.Send frame, int backoffs) {
    long airtime = model.airtime(frame.message().length());
    context.later(
        node,
        wait + model.listenTime,
        () -> {
          if (!model.listens || !channel.busySince(context.now() - model.listenTime)) {
            transmit(frame, airtime);
          } else if (backoffs < model.backoffs) {
            long window = airtime << Math.min(LARGEST_EXPONENT, backoffs + 1);
            sendAfter(context.random(node).between(0, window), frame, backoffs + 1);
          } else {
            context.fail(node, frame, Failure.CHANNEL_BUSY);
            next();
          }
        });
  }

  private void transmit(RadioRequest.Send frame, long airtime) {
    long busy = model.lookahead() + airtime;
    long serial = context.serial(node);
    channel.add(node, context.now(), busy, SensedChannel.OWN);
    transmitTime += airtime;
    allowedAt = context.now() + Math.round(airtime / model.dutyCycle);
    context.signalNeighbours(node, model.lookahead(), new Data(frame, serial));
    if (!frame.broadcast()) {
      context.signal(node, frame.receiver(), busy + 1, new Ended(frame, serial));
    }
    context.later(node, busy, this::next);
  }

  @Override
  protected void hear(int from, double quality, RadioSignal signal) {
    if (signal instanceof Data data) {
      long airtime = model.airtime(data.frame.message().length());
      SensedChannel.Transmission transmission =
          channel.add(from, context.now(), airtime, Frame.rssiAt(quality));
      if (data.frame.broadcast() || data.frame.receiver() == node) {
        int senderLife = context.network().life(from);
        context.later(
            node,
            airtime,
            () ->
                decode(
                    from,
                    context.network().life(from) == senderLife ? quality : 0,
                    data,
                    transmission));
      }
    } else if (signal instanceof Ended ended && lastReceived.get(from) != ended.serial) {
      context.loseUnnoticed(node, from, ended.frame);
    }
  }

  private void decode(
      int from, double quality, Data data, SensedChannel.Transmission transmission) {
    boolean collided =
        channel.collides(transmission, transmission.start, transmission.end, model.captureDb);
    context.counters().collisions += collided ? 1 : 0;
    if (!collided
        && context.network().quality(from, node) > 0
        && context.survives(from, node, quality, data.serial, 0)
        && context.spares(from, node, data.serial, data.frame)) {
      lastReceived.put(from, data.serial);
      context.receive(node, from, quality, data.frame);
    } else if (data.frame.broadcast()) {
      context.counters().lost++;
    }
  }
}
