package dev.hoplab.internal.radio;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Timer;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Unslotted CSMA/CA with acknowledgements. A node decides to send one turnaround before it does,
 * which is the lookahead, so others learn of a burst just as it starts.
 */
class CsmaMac extends Mac {
  /** Transmission of a frame, which lasts longer than its airtime if the frame is repeated. */
  record Data(Request.Send frame, long serial, int attempt, long length) implements AirSignal {}

  private record Ack(int receiver, long serial, int attempt) implements AirSignal {}

  /** Energy without content, at a node that is in interference range but has no link. */
  private record Noise(long length) implements AirSignal {}

  /** The sender has ended its burst early. */
  record Stop() implements AirSignal {}

  /** Book-keeping only: the receiver alone knows whether the frame or just its acks were lost. */
  private record GaveUp(long serial) implements AirSignal {}

  private static final double NO_CAPTURE = Double.POSITIVE_INFINITY;

  final CsmaModel model;

  /** The last unicast from each neighbour, which tells a repeat from a new frame. */
  private final Int2LongOpenHashMap lastSerial = new Int2LongOpenHashMap(2);

  private @Nullable Data awaitingAck;
  private Timer ackTimeout = Timer.NONE;

  CsmaMac(Air air, CsmaModel model, int node) {
    super(air, node, model.queue, model.airtime(model.maxMessageBytes()));
    this.model = model;
    lastSerial.defaultReturnValue(-1);
  }

  /** The wait before a look at the channel, after {@code busy} looks that found it in use. */
  long backoff(Request.Send frame, int attempt, int busy) {
    int exponent = Math.min(model.maxExponent, model.minExponent + busy);
    return air.random(node).nextInt(1 << exponent) * model.backoffPeriod;
  }

  long burstLength(Request.Send frame) {
    return model.airtime(frame.message().length());
  }

  /** Someone has begun to send. */
  void listen(int from, double quality, Data data, Channel.Burst burst) {
    if (isFor(data)) {
      air.later(
          node,
          data.length,
          () -> {
            if (!decode(from, quality, data, burst, burst.start, 0)) {
              missed(data);
            }
          });
    }
  }

  /** The frame that is being sent is settled, one way or the other. */
  void finished(Request.Send frame, boolean acknowledged) {}

  @Override
  final void begin(Request.Send frame) {
    contend(frame, air.serial(node), 0, 0);
  }

  private void contend(Request.Send frame, long serial, int attempt, int busy) {
    air.later(
        node,
        backoff(frame, attempt, busy),
        () -> {
          if (!channel.busy(air.now())) {
            transmit(new Data(frame, serial, attempt, burstLength(frame)));
          } else if (busy < model.backoffs) {
            contend(frame, serial, attempt, busy + 1);
          } else {
            air.fail(node, frame, Failure.CHANNEL_BUSY);
            next();
          }
        });
  }

  private void transmit(Data data) {
    air.tally().retries += data.attempt > 0 ? 1 : 0;
    radiate(data, data.length);
    long end = model.turnaround + data.length;
    if (data.frame.broadcast()) {
      air.later(node, end, this::next);
      return;
    }
    awaitingAck = data;
    ackTimeout =
        air.later(
            node,
            end + model.ackWait(),
            () -> {
              awaitingAck = null;
              if (data.attempt < model.retries) {
                contend(data.frame, data.serial, data.attempt + 1, 0);
              } else {
                air.signal(node, data.frame.receiver(), model.turnaround, new GaveUp(data.serial));
                finished(data.frame, false);
                air.fail(node, data.frame, Failure.NO_ACK);
                next();
              }
            });
  }

  private void radiate(AirSignal signal, long length) {
    channel.add(node, air.now(), model.turnaround + length, Channel.OWN);
    transmitTime += length;
    spread(signal, new Noise(length));
  }

  final void spread(AirSignal toLinked, AirSignal toOthers) {
    air.signalNeighbours(node, model.turnaround, toLinked);
    IntList disturbed = model.disturbedBy(node);
    for (int i = 0; i < disturbed.size(); i++) {
      if (air.network().quality(node, disturbed.getInt(i)) == 0) {
        air.signal(node, disturbed.getInt(i), model.turnaround, toOthers);
      }
    }
  }

  @Override
  final void hear(int from, double quality, AirSignal signal) {
    if (signal instanceof Data data) {
      listen(from, quality, data, channel.add(from, air.now(), data.length, 0));
    } else if (signal instanceof Ack ack) {
      Channel.Burst burst = channel.add(from, air.now(), model.ackAirtime(), 0);
      if (ack.receiver == node) {
        air.later(node, model.ackAirtime(), () -> ackEnded(from, quality, ack, burst));
      }
    } else if (signal instanceof Noise noise) {
      channel.add(from, air.now(), noise.length, 0);
    } else if (signal instanceof GaveUp gaveUp) {
      air.tally().lost += lastSerial.get(from) == gaveUp.serial ? 0 : 1;
    } else {
      channel.stop(from, air.now());
    }
  }

  boolean hearsAck(Channel.Burst ack) {
    return !channel.collides(ack, ack.start, ack.end, NO_CAPTURE);
  }

  private void ackEnded(int from, double quality, Ack ack, Channel.Burst burst) {
    Data data = awaitingAck;
    if (data != null
        && data.serial == ack.serial
        && hearsAck(burst)
        && air.survives(from, node, quality, ack.serial, -1 - ack.attempt)) {
      awaitingAck = null;
      ackTimeout.cancel();
      finished(data.frame, true);
      air.acknowledge(node, data.frame);
      next();
    }
  }

  final boolean isFor(Data data) {
    return data.frame.broadcast() || data.frame.receiver() == node;
  }

  final void missed(Data data) {
    air.tally().lost += data.frame.broadcast() ? 1 : 0;
  }

  /** Judges the copy of a frame that ends now. Returns whether it was received. */
  final boolean decode(
      int from, double quality, Data data, Channel.Burst burst, long copyStart, int copy) {
    if (burst.end < air.now()) {
      return false;
    }
    if (channel.collides(burst, copyStart, air.now(), NO_CAPTURE)) {
      air.tally().collisions++;
      return false;
    }
    int attempt = data.attempt + (copy << 8);
    if (air.network().quality(from, node) == 0
        || !air.survives(from, node, quality, data.serial, attempt)) {
      return false;
    }
    if (data.frame.broadcast() || lastSerial.put(from, data.serial) != data.serial) {
      air.receive(node, from, quality, data.frame);
    }
    if (!data.frame.broadcast()) {
      radiate(new Ack(from, data.serial, attempt), model.ackAirtime());
    }
    return true;
  }

  @Override
  void powerOff() {
    super.powerOff();
    awaitingAck = null;
    spread(new Stop(), new Stop());
  }
}
