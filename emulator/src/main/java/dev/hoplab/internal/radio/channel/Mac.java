package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Phy;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.internal.radio.phy.Transmission;
import org.jspecify.annotations.Nullable;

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
      acks.gaveUp(from, gaveUp);
    }
  }

  protected final boolean isFor(RadioRequest.Send frame) {
    return frame.broadcast() || frame.receiver() == node;
  }

  /**
   * Hands a frame for this node on, or counts its loss. Returns whether it arrived.
   *
   * @param reception which ends now; null if the node has missed its start
   */
  protected final boolean conclude(
      Outcome outcome,
      @Nullable Reception reception,
      int from,
      double strength,
      RadioRequest.Send frame,
      long sequence) {
    if (outcome == Outcome.RECEIVED && context.spares(from, node, sequence, frame)) {
      acks.handOn(from, strength, frame, sequence);
      return true;
    }
    fail(outcome, reception, from, frame, sequence);
    return false;
  }

  /** A try of a frame for this node has failed; if it was received, by a frame fault. */
  protected final void fail(
      Outcome outcome,
      @Nullable Reception reception,
      int from,
      RadioRequest.Send frame,
      long sequence) {
    context.counters().collisions += outcome.isCollision() ? 1 : 0;
    Loss why = outcome == Outcome.RECEIVED ? Loss.FAULT : lossOf(outcome, reception);
    if (frame.broadcast()) {
      context.lose(node, from, frame, why);
    } else {
      missUnicast(from, frame, sequence, why);
    }
  }

  /** A link layer that never tries again overrides this. */
  protected void missUnicast(int from, RadioRequest.Send frame, long sequence, Loss why) {
    acks.miss(from, frame, sequence, why);
  }

  /** Of a whole reception that ends now. */
  protected final Loss lossOf(Outcome outcome, @Nullable Reception reception) {
    return reception == null
        ? Loss.INTERRUPTED
        : phy.loss(outcome, reception, reception.start, context.now());
  }

  protected abstract void powerOff();

  protected long busyTime() {
    return 0;
  }

  protected long onTime(long upTime) {
    return upTime;
  }
}
