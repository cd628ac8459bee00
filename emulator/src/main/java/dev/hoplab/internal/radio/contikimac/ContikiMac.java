package dev.hoplab.internal.radio.contikimac;

import dev.hoplab.Time;
import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.channel.Mac;
import dev.hoplab.internal.radio.contikimac.NeighbourQueues.Queue;
import dev.hoplab.internal.radio.contikimac.PhaseTable.Phase;
import dev.hoplab.internal.radio.csma.CsmaModel;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.internal.radio.phy.Transmission;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Timer;
import org.jspecify.annotations.Nullable;

/** Sends to neighbours that sleep, by repeating a frame until its receiver wakes. */
final class ContikiMac extends Mac implements SleepingReceiver.Owner {
  private record Ack(int receiver, long serial, int copy) implements RadioSignal {}

  /** This node's own strobe. In a burst, it follows an acknowledged one without a pause. */
  private record Sending(Queue queue, Strobe strobe, long start, boolean inBurst) {}

  private final ContikiMacModel model;
  private final CsmaModel csma;
  private final SleepingReceiver receiver;
  private final NeighbourQueues queues;
  private final PhaseTable phases = new PhaseTable();
  private Timer timer = Timer.NONE;

  /** From the first copy until the outcome of the burst's last frame. */
  private boolean sending;

  private @Nullable Sending strobing;
  private long idleSince;
  private long sendCheckTime;

  ContikiMac(RadioContext context, ContikiMacModel model, int node) {
    super(context, node, model);
    this.model = model;
    csma = model.csma;
    receiver = new SleepingReceiver(context, model, node, phy, this);
    queues = new NeighbourQueues(context, model, node, acks);
  }

  @Override
  protected void enqueue(RadioRequest.Send frame) {
    queues.add(frame);
    if (!sending) {
      timer.cancel();
      awaitFirstQueue();
    }
  }

  private void awaitFirstQueue() {
    Queue first = null;
    long firstAt = Time.NEVER;
    for (Queue queue : queues.all()) {
      long at = checksEndAt(queue);
      if (first == null
          || at < firstAt
          || (at == firstAt && queue.backoffEndsAt < first.backoffEndsAt)) {
        first = queue;
        firstAt = at;
      }
    }
    if (first != null) {
      Queue due = first;
      timer = context.later(node, Math.max(0, firstAt - context.now()), () -> checksEnded(due));
    }
  }

  private long checksEndAt(Queue queue) {
    long earliest = Math.max(idleSince, queue.backoffEndsAt) + model.sendChecks;
    Phase phase = phases.of(queue.receiver);
    if (phase == null) {
      return earliest;
    }
    long wanted = phase.encounter - phase.lead - csma.turnaround;
    return earliest + Math.floorMod(wanted - earliest, model.period);
  }

  private void checksEnded(Queue queue) {
    if (receiver.awaitsBurst() || phy.busySince(context.now() - model.sendChecks)) {
      sendCheckTime += model.checkTime;
      queues.collided(queue);
      becomeIdle();
    } else {
      sendCheckTime += ContikiMacModel.CHECKS_BEFORE_SENDING * model.checkTime;
      receiver.sendingBegins();
      strobe(queue, false);
    }
  }

  private void becomeIdle() {
    sending = false;
    idleSince = context.now();
    awaitFirstQueue();
  }

  private void strobe(Queue queue, boolean inBurst) {
    RadioRequest.Send frame = queue.frames.element();
    long copyPeriod = model.copyPeriod(frame);
    long length = -Math.floorDiv(-repeatsFor(frame, inBurst), copyPeriod) * copyPeriod;
    boolean morePending = !frame.broadcast() && queue.frames.size() > 1;
    Strobe strobe =
        new Strobe(frame, queue.first.sequence, context.serial(node), length, morePending);
    Sending own = new Sending(queue, strobe, context.now() + csma.turnaround, inBurst);
    acks.beginTry(queue.first);
    sending = true;
    strobing = own;
    phy.transmit(strobe, csma.turnaround, length, 0);
    timer = context.later(node, csma.turnaround + length, () -> strobeRanOut(own));
  }

  /** The time within which copies begin. A locked strobe always reaches past the wake-up. */
  private long repeatsFor(RadioRequest.Send frame, boolean inBurst) {
    Phase phase = phases.of(frame.receiver());
    if (!inBurst && phase == null) {
      return model.fullStrobe(frame);
    }
    long lead = inBurst || phase == null ? 0 : phase.lead;
    return Math.min(
        model.fullStrobe(frame), Math.max(model.lockedStrobe, lead + model.copyPeriod(frame)));
  }

  private void strobeRanOut(Sending own) {
    strobing = null;
    if (own.strobe.frame().broadcast()) {
      queues.removeFirstFrame(own.queue);
    } else {
      if (!own.inBurst) {
        phases.missed(own.queue.receiver, context.now());
      }
      queues.failed(own.queue, Failure.NO_ACK);
    }
    becomeIdle();
  }

  private void stopStrobe() {
    timer.cancel();
    strobing = null;
    phy.stop(node);
    phy.announceStop(csma.turnaround);
  }

  @Override
  protected void hear(int from, double strength, RadioSignal signal) {
    if (!(signal instanceof Transmission) || context.network().isUp(node)) {
      super.hear(from, strength, signal);
    }
  }

  @Override
  protected void begins(Reception reception, RadioSignal content) {
    if (content instanceof Strobe strobe) {
      receiver.strobeBegins(strobe, reception);
      yieldTo(reception);
    } else if (content instanceof Ack ack) {
      ackBegins(ack, reception);
    } else {
      sensed(reception);
    }
  }

  private void sensed(Reception reception) {
    receiver.energyBegins(reception);
    yieldTo(reception);
  }

  /** A unicast's sender listens between its copies, and stops if another is sending there. */
  private void yieldTo(Reception other) {
    Sending own = strobing;
    if (own == null || own.strobe.frame().broadcast()) {
      return;
    }
    long now = context.now();
    long copyPeriod = model.copyPeriod(own.strobe.frame());
    long firstLook = own.start + copyPeriod - csma.turnaround;
    long look = Math.max(firstLook, now + Math.floorMod(firstLook - now, copyPeriod));
    context.later(
        node,
        look - now,
        () -> {
          if (own.equals(strobing) && other.end() > look) {
            stopStrobe();
            queues.collided(own.queue);
            becomeIdle();
          }
        });
  }

  private void ackBegins(Ack ack, Reception reception) {
    Sending own = strobing;
    if (own == null || ack.receiver != node || ack.serial != own.strobe.serial()) {
      sensed(reception);
    } else if (reception.isReadable()
        && phy.survivesLink(reception.sender, reception.strength, ack.serial, -1 - ack.copy)) {
      stopStrobe();
      timer = context.later(node, csma.ackAirtime(), () -> ackEnded(own, ack, reception));
    } else {
      long now = context.now();
      Outcome outcome =
          reception.isReadable() ? Outcome.LOST : phy.onChannel(reception, now, now, false);
      context.loseAck(node, node, own.strobe.frame(), lossOf(outcome, reception));
    }
  }

  private void ackEnded(Sending own, Ack ack, Reception reception) {
    Outcome outcome = phy.onChannel(reception, reception.start, reception.end(), false);
    if (outcome != Outcome.RECEIVED) {
      context.loseAck(node, node, own.strobe.frame(), lossOf(outcome, reception));
      queues.collided(own.queue);
      becomeIdle();
      return;
    }
    RadioRequest.Send frame = own.strobe.frame();
    if (model.phaseLock && !own.inBurst) {
      long encounter = own.start + ack.copy * model.copyPeriod(frame);
      phases.acknowledged(frame.receiver(), encounter, model.lead(frame));
    }
    context.acknowledge(node, frame, own.queue.failedTries + 1);
    queues.removeFirstFrame(own.queue);
    if (own.strobe.morePending()) {
      long gap = csma.gapAfter(frame.message().length());
      timer = context.later(node, gap, () -> strobe(own.queue, true));
    } else {
      becomeIdle();
    }
  }

  @Override
  public boolean isSending() {
    return sending;
  }

  @Override
  public void received(int from, double strength, Strobe strobe, int copy, boolean firstCopy) {
    RadioRequest.Send frame = strobe.frame();
    if (firstCopy || !frame.broadcast()) {
      acks.handOn(from, strength, frame, strobe.sequence());
    }
    if (!frame.broadcast()) {
      acks.answer(from, frame);
      phy.transmit(new Ack(from, strobe.serial(), copy), csma.turnaround, csma.ackAirtime(), 0);
    }
  }

  @Override
  public void missed(int from, Strobe strobe, Loss why) {
    acks.miss(from, strobe.frame(), strobe.sequence(), why);
  }

  @Override
  protected void powerOff() {
    stopStrobe();
    sending = false;
    queues.clear();
    phases.clear();
    receiver.powerOff();
  }

  /** Checks happen only in the time that is not spent sending or receiving anyway. */
  @Override
  protected long onTime(long upTime) {
    long active = Math.min(upTime, phy.transmitTime() + sendCheckTime + receiver.listenTime());
    double idleShare =
        Math.min(1, (double) ContikiMacModel.CHECKS_PER_WAKE_UP * model.checkTime / model.period);
    return active + Math.round((upTime - active) * idleShare);
  }
}
