package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Phy;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.internal.radio.phy.Transmission;

/** One node's link layer on a shared channel. */
public abstract class Mac {
  protected final RadioContext context;
  protected final int node;
  protected final Phy phy;
  protected final Acknowledgements acks;

  protected Mac(RadioContext context, int node, ChannelModel model) {
    this.context = context;
    this.node = node;
    phy = Phy.of(context, model.phy(), node);
    acks = new Acknowledgements(context, node, model.lookahead());
  }

  /** A link layer that takes other requests than frames overrides this. */
  protected void take(RadioRequest request) {
    enqueue((RadioRequest.Send) request);
  }

  /** Takes a frame that the node handed over one lookahead ago. */
  protected abstract void enqueue(RadioRequest.Send frame);

  /** Another node's transmission is sensed from now on. */
  protected abstract void begins(Reception reception, RadioSignal content);

  /** A link layer with signals of its own overrides this. */
  protected void hear(int from, double strength, RadioSignal signal) {
    if (signal instanceof Transmission transmission) {
      Reception reception = phy.sense(from, context.now(), transmission.length(), strength);
      if (reception.isAudible() || reception.busyUntil() > context.now()) {
        begins(
            reception, reception.isAudible() ? transmission.content() : new Transmission.Noise());
      }
    } else if (signal instanceof Transmission.Stop) {
      phy.stop(from);
    } else if (signal instanceof Acknowledgements.GaveUp gaveUp) {
      context.counters().lost += acks.hasHad(from, gaveUp.sequence()) ? 0 : 1;
    }
  }

  protected final boolean isFor(RadioRequest.Send frame) {
    return frame.broadcast() || frame.receiver() == node;
  }

  /** Hands a frame for this node on, or counts its loss. Returns whether it arrived. */
  protected final boolean conclude(
      Outcome outcome, int from, double strength, RadioRequest.Send frame, long sequence) {
    if (outcome == Outcome.RECEIVED && context.spares(from, node, sequence, frame)) {
      acks.handOn(from, strength, frame, sequence);
      return true;
    }
    context.counters().collisions += outcome.isCollision() ? 1 : 0;
    context.counters().lost += frame.broadcast() ? 1 : 0;
    return false;
  }

  protected abstract void powerOff();

  protected long busyTime() {
    return 0;
  }

  protected long onTime(long upTime) {
    return upTime;
  }
}
