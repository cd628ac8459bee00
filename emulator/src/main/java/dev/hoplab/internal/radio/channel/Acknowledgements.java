package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Failure;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/** One node's accounts of tries and repeats. When to wait and to try again is its link layer's. */
public final class Acknowledgements {
  /** Book-keeping only: the receiver alone knows whether the frame or just its acks were lost. */
  record GaveUp(RadioRequest.Send frame, long sequence) implements RadioSignal {}

  private final RadioContext context;
  private final int node;
  private final long lookahead;

  /** Of the last unicast from each neighbour. */
  private final Int2LongOpenHashMap lastSequence = new Int2LongOpenHashMap(2);

  /** Of the last unicast from each neighbour of which a try was missed, while anyone listens. */
  private @Nullable Int2LongOpenHashMap lastMissed;

  Acknowledgements(RadioContext context, int node, long lookahead) {
    this.context = context;
    this.node = node;
    this.lookahead = lookahead;
    lastSequence.defaultReturnValue(-1);
  }

  public void beginTry(Outgoing outgoing) {
    context.beginTry(node, node, outgoing.frame, ++outgoing.tries);
  }

  public void giveUp(Outgoing outgoing, Failure failure) {
    if (outgoing.tries > 0) {
      context.signal(
          node,
          outgoing.frame.receiver(),
          lookahead,
          new GaveUp(outgoing.frame, outgoing.sequence));
    }
    context.fail(node, outgoing.frame, failure);
  }

  /** Hands a frame that has arrived to the node, unless it is a repeat. */
  public void handOn(int from, double strength, RadioRequest.Send frame, long sequence) {
    if (frame.broadcast() || lastSequence.put(from, sequence) != sequence) {
      context.receive(node, from, strength, frame);
    }
  }

  /** One try of a frame for this node has failed, and its sender may repeat it. */
  public void miss(int from, RadioRequest.Send frame, long sequence, Loss why) {
    if (context.isTraced()) {
      if (lastMissed == null) {
        lastMissed = new Int2LongOpenHashMap(2);
      }
      lastMissed.put(from, sequence);
      context.miss(node, from, frame, why);
    }
  }

  /**
   * An acknowledgement is being sent. Where no link leads back, nobody else can tell of its loss.
   */
  public void answer(int to, RadioRequest.Send frame) {
    if (context.isTraced() && context.air().quality(node, to) == 0) {
      context.loseAck(node, to, frame, Loss.WEAK);
    }
  }

  void gaveUp(int from, GaveUp gaveUp) {
    if (!hasHad(from, gaveUp.sequence)) {
      boolean sensed = lastMissed != null && lastMissed.getOrDefault(from, -1) == gaveUp.sequence;
      context.lose(node, from, gaveUp.frame, sensed ? Loss.OUT_OF_TRIES : Loss.WEAK);
    }
  }

  public boolean hasHad(int from, long sequence) {
    return lastSequence.get(from) == sequence;
  }
}
