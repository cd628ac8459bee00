package dev.hoplab.internal.radio;

import dev.hoplab.protocol.Failure;
import java.util.ArrayDeque;

/** One node's link layer on a shared channel: its send queue and its account of time. */
abstract class Mac {
  final Air air;
  final int node;
  final Channel channel;
  long transmitTime;
  private final int capacity;
  private final ArrayDeque<Request.Send> queue = new ArrayDeque<>(2);

  Mac(Air air, int node, int capacity, long longestFrame) {
    this.air = air;
    this.node = node;
    this.capacity = capacity;
    channel = new Channel(longestFrame);
  }

  /** Starts on the frame at the head of the queue, and calls {@link #next} when done with it. */
  abstract void begin(Request.Send frame);

  abstract void hear(int from, double quality, AirSignal signal);

  long onTime(long upTime) {
    return upTime;
  }

  void powerOff() {
    queue.clear();
  }

  final void enqueue(Request.Send frame) {
    if (queue.size() >= capacity) {
      air.fail(node, frame, Failure.QUEUE_FULL);
      return;
    }
    queue.add(frame);
    if (queue.size() == 1) {
      begin(frame);
    }
  }

  final void next() {
    queue.remove();
    if (!queue.isEmpty()) {
      begin(queue.element());
    }
  }
}
