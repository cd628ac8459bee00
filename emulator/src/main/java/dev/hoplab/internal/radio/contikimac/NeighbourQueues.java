package dev.hoplab.internal.radio.contikimac;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.channel.Acknowledgements;
import dev.hoplab.internal.radio.channel.Outgoing;
import dev.hoplab.internal.radio.csma.RetryLimits;
import dev.hoplab.protocol.Failure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * The part of Contiki's csma.c: a queue for each neighbour and one for broadcasts, each with its
 * own backoff and count of tries, so that a silent neighbour does not hold up the others.
 */
final class NeighbourQueues {
  /** The frames for one receiver. The counts are those of the first. */
  static final class Queue {
    final int receiver;
    final ArrayDeque<RadioRequest.Send> frames = new ArrayDeque<>(2);
    Outgoing first;
    long backoffEndsAt;
    int failedTries;
    private int collisions;

    private Queue(Outgoing first) {
      this.first = first;
      receiver = first.frame.receiver();
      frames.add(first.frame);
    }
  }

  private final RadioContext context;
  private final ContikiMacModel model;
  private final RetryLimits limits;
  private final int node;
  private final Acknowledgements acks;
  private final List<Queue> queues = new ArrayList<>(2);
  private int frameCount;

  NeighbourQueues(RadioContext context, ContikiMacModel model, int node, Acknowledgements acks) {
    this.acks = acks;
    this.context = context;
    this.model = model;
    this.node = node;
    limits = model.csma.limits;
  }

  /** Those that hold a frame, oldest first. */
  List<Queue> all() {
    return queues;
  }

  void add(RadioRequest.Send frame) {
    if (frameCount >= model.csma.queue) {
      context.fail(node, frame, Failure.QUEUE_FULL);
      return;
    }
    frameCount++;
    for (Queue queue : queues) {
      if (queue.receiver == frame.receiver()) {
        queue.frames.add(frame);
        return;
      }
    }
    Queue queue = new Queue(new Outgoing(frame, context.serial(node)));
    queues.add(queue);
    backOff(queue);
  }

  private void beginFirstFrame(Queue queue) {
    queue.first = new Outgoing(queue.frames.element(), context.serial(node));
    queue.failedTries = 0;
    queue.collisions = 0;
    backOff(queue);
  }

  /** A busy channel stays busy for up to a period, so that is the unit of backoff. */
  private void backOff(Queue queue) {
    long longest = ((1L << limits.exponent(queue.collisions)) - 1) * model.period;
    queue.backoffEndsAt = context.now() + context.random(node).between(0, longest);
  }

  void removeFirstFrame(Queue queue) {
    frameCount--;
    queue.frames.remove();
    if (queue.frames.isEmpty()) {
      queues.remove(queue);
    } else {
      beginFirstFrame(queue);
    }
  }

  /** A run of collisions counts as one failed try. */
  void collided(Queue queue) {
    if (++queue.collisions > limits.backoffs()) {
      failed(queue, Failure.CHANNEL_BUSY);
    } else {
      backOff(queue);
    }
  }

  void failed(Queue queue, Failure failure) {
    queue.collisions = 0;
    if (++queue.failedTries < model.tries()) {
      backOff(queue);
      return;
    }
    acks.giveUp(queue.first, failure);
    removeFirstFrame(queue);
  }

  void clear() {
    queues.clear();
    frameCount = 0;
  }
}
