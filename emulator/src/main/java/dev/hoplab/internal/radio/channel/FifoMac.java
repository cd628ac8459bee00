package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.protocol.Failure;
import java.util.ArrayDeque;

/** A link layer that sends the frames of one finite queue in turn. */
public abstract class FifoMac extends Mac {
  private final int capacity;
  private final ArrayDeque<RadioRequest.Send> queue = new ArrayDeque<>(2);

  protected FifoMac(RadioContext context, int node, ChannelModel model, int capacity) {
    super(context, node, model);
    this.capacity = capacity;
  }

  /** Starts on the frame at the head of the queue, and calls {@link #next} when done with it. */
  protected abstract void begin(RadioRequest.Send frame);

  @Override
  protected void powerOff() {
    queue.clear();
  }

  @Override
  protected final void enqueue(RadioRequest.Send frame) {
    if (queue.size() >= capacity) {
      context.fail(node, frame, Failure.QUEUE_FULL);
      return;
    }
    queue.add(frame);
    if (queue.size() == 1) {
      begin(frame);
    }
  }

  protected final void next() {
    queue.remove();
    if (!queue.isEmpty()) {
      begin(queue.element());
    }
  }
}
