package dev.hoplab.internal.radio.adhoc;

import dev.hoplab.Time;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Ack;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Cts;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Data;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.End;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.MacFrame;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Rts;
import dev.hoplab.internal.radio.adhoc.AdhocSignal.Start;
import dev.hoplab.internal.radio.channel.DuplicateFilter;
import dev.hoplab.internal.radio.channel.DuplicateFilter.GaveUp;
import dev.hoplab.internal.radio.channel.Mac;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** One node's queue and frame exchanges under the distributed coordination function. */
final class AdhocMac extends Mac {
  private record Queued(RadioRequest.Send send, long lapsesAt) {}

  private enum State {
    IDLE,
    CONTENDING,
    AWAITING_CTS,
    AWAITING_ACK
  }

  private final AdhocModel model;

  /** The IP and UDP headers, if each message's length counts them already. */
  private final int headerBytesInMessage;

  private final ArrayDeque<Queued> queue = new ArrayDeque<>(2);
  private final DuplicateFilter duplicates = new DuplicateFilter();
  private final Overlaps overlaps = new Overlaps();
  private ChannelAccess access;
  private State state = State.IDLE;

  /** The unicast that has had its first try, and so has left the queue. */
  private @Nullable Data current;

  private int tries;
  private Timer timer = Timer.NONE;
  private long accessCheckAt = Time.NEVER;

  AdhocMac(RadioContext context, AdhocModel model, int node, int headerBytesInMessage) {
    super(context, node);
    this.headerBytesInMessage = headerBytesInMessage;
    this.model = model;
    access = new ChannelAccess(model, context.random(node));
  }

  @Override
  protected void enqueue(RadioRequest.Send send) {
    dropLapsed();
    if (queue.size() + (current == null ? 0 : 1) >= model.queue) {
      context.fail(node, send, Failure.QUEUE_FULL);
      return;
    }
    long handedAt = context.now() - model.lookahead();
    queue.add(new Queued(send, handedAt + model.queueTime));
    if (state == State.IDLE) {
      access.request(handedAt, context.now());
      contend();
    }
  }

  private void dropLapsed() {
    while (!queue.isEmpty() && queue.element().lapsesAt <= context.now()) {
      context.fail(node, queue.remove().send, Failure.QUEUE_TIMEOUT);
    }
  }

  /** A busy channel only postpones access, so the timer is not moved: it looks again when due. */
  private void contend() {
    state = State.CONTENDING;
    accessCheckAt = Math.max(context.now(), access.grantedAt());
    timer =
        context.later(
            node,
            accessCheckAt - context.now(),
            () -> {
              if (access.grantedAt() > context.now()) {
                contend();
              } else {
                accessGranted();
              }
            });
  }

  private void accessGranted() {
    if (current != null) {
      context.counters().retries++;
      tryUnicast(current);
      return;
    }
    dropLapsed();
    if (queue.isEmpty()) {
      state = State.IDLE;
      return;
    }
    Data data = new Data(queue.remove().send, context.serial(node));
    if (data.send().broadcast()) {
      transmit(0, data, airtime(data), 0);
      nextFrame();
    } else {
      current = data;
      tries = 0;
      tryUnicast(data);
    }
  }

  private long airtime(Data data) {
    return model.airtime(payloadBytes(data));
  }

  private int payloadBytes(Data data) {
    return data.send().message().length() - headerBytesInMessage;
  }

  private void tryUnicast(Data data) {
    tries++;
    if (model.needsRts(payloadBytes(data))) {
      long reserved = model.answerTime() + model.sifs + airtime(data) + model.answerTime();
      long end = transmit(0, new Rts(data.receiver()), model.rtsAirtime, reserved);
      await(State.AWAITING_CTS, end, data);
    } else {
      sendData(0, data);
    }
  }

  private void sendData(long delay, Data data) {
    await(State.AWAITING_ACK, transmit(delay, data, airtime(data), model.answerTime()), data);
  }

  /** Returns when the transmission ends. */
  private long transmit(long delay, MacFrame frame, long airtime, long reserved) {
    long start = context.now() + delay;
    access.occupy(start, start + airtime);
    overlaps.transmit(context.now(), start + airtime);
    transmitTime += airtime;
    long unsensed = model.lookahead();
    context.signalNeighbours(node, delay + unsensed, new Start(airtime - unsensed));
    context.signalNeighbours(
        node,
        delay + airtime,
        new End(frame, airtime, reserved, context.serial(node), context.network().life(node)));
    return start + airtime;
  }

  private void await(State awaiting, long frameEnd, Data data) {
    state = awaiting;
    long answerEnd = frameEnd + model.answerTime();
    access.occupy(frameEnd, answerEnd);
    timer = context.later(node, answerEnd + model.slot - context.now(), () -> unanswered(data));
  }

  private void unanswered(Data data) {
    if (tries < model.tries()) {
      access.backOff(context.now(), true);
      contend();
    } else {
      context.signal(node, data.receiver(), model.lookahead(), new GaveUp(data.sequence()));
      context.fail(node, data.send(), Failure.NO_ACK);
      nextFrame();
    }
  }

  private void nextFrame() {
    current = null;
    state = State.IDLE;
    access.backOff(context.now(), false);
    if (!queue.isEmpty()) {
      contend();
    }
  }

  @Override
  protected void hear(int from, double quality, RadioSignal signal) {
    long now = context.now();
    if (signal instanceof Start start) {
      overlaps.start(from, now, now + start.remaining());
      access.sense(now, now + start.remaining());
    } else if (signal instanceof End end) {
      frameEnded(from, quality, end);
    } else if (signal instanceof GaveUp gaveUp && duplicates.missed(from, gaveUp)) {
      context.counters().lost++;
    }
  }

  private void frameEnded(int from, double quality, End end) {
    long now = context.now();
    int receiver = end.frame().receiver();
    boolean addressed = receiver == node || receiver == NodeContext.BROADCAST;
    boolean intact =
        overlaps.endsUndisturbed(from)
            && context.network().life(from) == end.senderLife()
            && context.survives(from, node, quality, end.serial(), 0)
            && (!addressed
                || !(end.frame() instanceof Data data)
                || context.spares(from, node, data.sequence(), data.send()));
    access.frameEnded(now, intact);
    if (intact && addressed) {
      receive(from, quality, end);
    } else if (intact) {
      access.reserve(now, now + end.reserved());
    } else if (addressed && (end.frame() instanceof Data || end.frame() instanceof Rts)) {
      context.counters().collisions += overlaps.anySince(now - end.airtime()) ? 1 : 0;
      context.counters().lost += receiver == node ? 0 : 1;
    }
    // An intact frame ends EIFS, which is the one way for access to come sooner.
    if (state == State.CONTENDING && access.grantedAt() < accessCheckAt) {
      timer.cancel();
      contend();
    }
  }

  private void receive(int from, double quality, End end) {
    MacFrame frame = end.frame();
    if (frame instanceof Data data) {
      if (data.send().broadcast() || duplicates.isNew(from, data.sequence())) {
        context.receive(node, from, quality, data.send());
      }
      if (!data.send().broadcast()) {
        transmit(model.sifs, new Ack(from), model.answerAirtime, 0);
      }
    } else if (frame instanceof Rts) {
      if (!access.isReserved(context.now())) {
        long reserved = end.reserved() - model.answerTime();
        transmit(model.sifs, new Cts(from), model.answerAirtime, reserved);
      }
    } else if (current != null && current.receiver() == from) {
      answered(frame, current);
    }
  }

  private void answered(MacFrame answer, Data data) {
    if (answer instanceof Cts && state == State.AWAITING_CTS) {
      timer.cancel();
      sendData(model.sifs, data);
    } else if (answer instanceof Ack && state == State.AWAITING_ACK) {
      timer.cancel();
      context.acknowledge(node, data.send());
      nextFrame();
    }
  }

  @Override
  protected void powerOff() {
    queue.clear();
    current = null;
    state = State.IDLE;
    overlaps.abandonReception();
    access = new ChannelAccess(model, context.random(node));
  }
}
