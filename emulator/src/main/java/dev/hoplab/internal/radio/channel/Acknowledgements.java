package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Failure;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** One node's accounts of tries and repeats. When to wait and to try again is its link layer's. */
public final class Acknowledgements {
  /** Book-keeping only: the receiver alone knows whether the frame or just its acks were lost. */
  record GaveUp(long sequence) implements RadioSignal {}

  private final RadioContext context;
  private final int node;
  private final long lookahead;

  /** Of the last unicast from each neighbour. */
  private final Int2LongOpenHashMap lastSequence = new Int2LongOpenHashMap(2);

  Acknowledgements(RadioContext context, int node, long lookahead) {
    this.context = context;
    this.node = node;
    this.lookahead = lookahead;
    lastSequence.defaultReturnValue(-1);
  }

  public void beginTry(Outgoing outgoing) {
    context.counters().retries += outgoing.tries++ > 0 ? 1 : 0;
  }

  public void giveUp(Outgoing outgoing, Failure failure) {
    if (outgoing.tries > 0) {
      context.signal(node, outgoing.frame.receiver(), lookahead, new GaveUp(outgoing.sequence));
    }
    context.fail(node, outgoing.frame, failure);
  }

  /** Hands a frame that has arrived to the node, unless it is a repeat. */
  public void handOn(int from, double strength, RadioRequest.Send frame, long sequence) {
    if (frame.broadcast() || lastSequence.put(from, sequence) != sequence) {
      context.receive(node, from, strength, frame);
    }
  }

  public boolean hasHad(int from, long sequence) {
    return lastSequence.get(from) == sequence;
  }
}
