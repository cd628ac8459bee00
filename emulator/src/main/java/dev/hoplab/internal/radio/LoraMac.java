package dev.hoplab.internal.radio;

import dev.hoplab.protocol.Frame;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** Pure ALOHA: a frame goes out as soon as the duty cycle allows, and nobody acknowledges it. */
final class LoraMac extends Mac {
  private record Chirp(Request.Send frame, long serial) implements AirSignal {}

  /** Book-keeping only: reaches a unicast's receiver even where the frame itself cannot. */
  private record Ended(Request.Send frame, long serial) implements AirSignal {}

  private final LoraModel model;
  private final Int2LongOpenHashMap lastReceived = new Int2LongOpenHashMap(2);
  private long allowedAt;

  LoraMac(Air air, LoraModel model, int node) {
    super(air, node, model.queue, model.airtime(model.maxMessageBytes()));
    this.model = model;
    lastReceived.defaultReturnValue(-1);
  }

  @Override
  void begin(Request.Send frame) {
    air.later(
        node,
        Math.max(0, allowedAt - air.now()),
        () -> {
          long airtime = model.airtime(frame.message().length());
          long busy = model.lookahead() + airtime;
          long serial = air.serial(node);
          channel.add(node, air.now(), busy, Channel.OWN);
          transmitTime += airtime;
          allowedAt = air.now() + Math.round(airtime / model.dutyCycle);
          air.signalNeighbours(node, model.lookahead(), new Chirp(frame, serial));
          if (!frame.broadcast()) {
            air.signal(node, frame.receiver(), busy + 1, new Ended(frame, serial));
          }
          air.later(node, busy, this::next);
        });
  }

  @Override
  void hear(int from, double quality, AirSignal signal) {
    if (signal instanceof Chirp chirp) {
      long airtime = model.airtime(chirp.frame.message().length());
      Channel.Burst burst = channel.add(from, air.now(), airtime, Frame.rssiAt(quality));
      if (chirp.frame.broadcast() || chirp.frame.receiver() == node) {
        int senderLife = air.network().life(from);
        air.later(
            node,
            airtime,
            () -> decode(from, air.network().life(from) == senderLife ? quality : 0, chirp, burst));
      }
    } else if (signal instanceof Ended ended && lastReceived.get(from) != ended.serial) {
      air.vanish(node, from, ended.frame);
    }
  }

  private void decode(int from, double quality, Chirp chirp, Channel.Burst burst) {
    boolean collided = channel.collides(burst, burst.start, burst.end, model.captureDb);
    air.tally().collisions += collided ? 1 : 0;
    if (!collided
        && air.network().quality(from, node) > 0
        && air.survives(from, node, quality, chirp.serial, 0)) {
      lastReceived.put(from, chirp.serial);
      air.receive(node, from, quality, chirp.frame);
    } else if (chirp.frame.broadcast()) {
      air.tally().lost++;
    }
  }
}
