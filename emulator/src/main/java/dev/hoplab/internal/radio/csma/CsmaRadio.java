package dev.hoplab.internal.radio.csma;

import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.channel.SharedChannelRadio;
import dev.hoplab.internal.radio.phy.Phy;
import dev.hoplab.internal.radio.phy.Transmission;

/**
 * A shard's CSMA radios. Most of what a node hears is for another, on a channel that is otherwise
 * quiet. That is only noted here, and reaches the node's MAC when the MAC next needs the channel.
 * By gain every signal counts, so none is put off.
 */
final class CsmaRadio implements Radio {
  // A node's places in the notes, which share a cache line.
  private static final int BUSY_UNTIL = 0;
  private static final int START = 1;
  private static final int LENGTH = 2;
  private static final int SENDER = 3;
  private static final int STRIDE = 4;

  private final RadioContext context;
  private final SharedChannelRadio macs;

  /** The last overheard transmission of each node; a length of 0 is none. */
  private final long[] notes;

  CsmaRadio(RadioContext context, CsmaModel model, long processing) {
    this.context = context;
    macs =
        new SharedChannelRadio(
            context, processing, node -> new CsmaMac(context, model, this, node));
    notes = new long[STRIDE * context.network().nodeCount()];
  }

  @Override
  public void hear(int node, int from, double quality, RadioSignal signal) {
    long length =
        signal instanceof Transmission heard && !CsmaMac.concerns(node, heard.content())
            ? heard.length()
            : 0;
    int at = STRIDE * node;
    long now = context.now();
    if (length > 0 && context.budget() == null && now > notes[at + BUSY_UNTIL]) {
      // Whatever was noted before has ended, and overlapped nothing that the node wanted.
      notes[at + BUSY_UNTIL] = now + length;
      notes[at + START] = now;
      notes[at + LENGTH] = length;
      notes[at + SENDER] = from;
    } else {
      macs.hear(node, from, quality, signal);
    }
  }

  /** Brings a node's channel up to date, before its MAC reads it or adds what ends at this time. */
  void update(int node, Phy phy, long busyUntil) {
    int at = STRIDE * node;
    if (notes[at + LENGTH] > 0) {
      phy.sense((int) notes[at + SENDER], notes[at + START], notes[at + LENGTH], 0);
      notes[at + LENGTH] = 0;
    }
    notes[at + BUSY_UNTIL] = Math.max(notes[at + BUSY_UNTIL], busyUntil);
  }

  @Override
  public void submit(int node, RadioRequest request) {
    macs.submit(node, request);
  }

  @Override
  public void powerOff(int node) {
    macs.powerOff(node);
  }

  @Override
  public long transmitTime(int node) {
    return macs.transmitTime(node);
  }
}
