package dev.hoplab.internal.radio.contikimac;

import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Phy;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.protocol.Timer;
import java.util.ArrayList;
import java.util.List;

/**
 * Wakes once a period, and listens if the channel is busy then. Only a wake-up that meets energy is
 * an event; idle ones are arithmetic.
 */
final class SleepingReceiver {
  /** The rest of the link layer. */
  interface Owner {
    boolean isSending();

    /** A copy for this node has arrived whole. */
    void received(int from, double strength, Strobe strobe, int copy, boolean firstCopy);

    /** A strobe for this node has collided, or has passed with no copy received. */
    void missed(int from, Strobe strobe, Loss why);
  }

  /** A neighbour's strobe that this node may yet wake into. */
  private static final class Audible {
    final Strobe strobe;
    final Reception reception;
    boolean received;
    boolean collided;

    /** Why no copy has been received so far, collisions apart. */
    Loss loss = Loss.ASLEEP;

    Audible(Strobe strobe, Reception reception) {
      this.strobe = strobe;
      this.reception = reception;
    }
  }

  private enum State {
    ASLEEP,
    WAKE_UP_DUE,
    LISTENING,
    RECEIVING
  }

  private final RadioContext context;
  private final ContikiMacModel model;
  private final int node;
  private final Phy phy;
  private final Owner owner;
  private final long phase;
  private final List<Audible> audible = new ArrayList<>(2);
  private State state = State.ASLEEP;
  private Timer timer = Timer.NONE;
  private long awakeSince;

  /** No copy that begins later is awaited, unless it is the first since the wake-up. */
  private long listensUntil;

  private boolean awaitsBurst;
  private long listenTime;

  SleepingReceiver(RadioContext context, ContikiMacModel model, int node, Phy phy, Owner owner) {
    this.context = context;
    this.model = model;
    this.node = node;
    this.phy = phy;
    this.owner = owner;
    phase = context.random(node).between(0, model.period - 1);
  }

  long listenTime() {
    return listenTime + (isAwake() ? context.now() - awakeSince : 0);
  }

  boolean awaitsBurst() {
    return awaitsBurst;
  }

  private boolean isAwake() {
    return state == State.LISTENING || state == State.RECEIVING;
  }

  private long wakeUpFrom(long time) {
    return time + Math.floorMod(phase - time, model.period);
  }

  void strobeBegins(Strobe strobe, Reception reception) {
    if (isAwake() || wakeUpFrom(context.now()) < reception.end()) {
      audible.add(new Audible(strobe, reception));
    } else if (strobe.frame().receiver() == node) {
      owner.missed(reception.sender, strobe, Loss.ASLEEP);
    }
    energyBegins(reception);
  }

  void energyBegins(Reception reception) {
    if (state == State.LISTENING) {
      timer.cancel();
      listen(false);
    } else if (state == State.ASLEEP && wakeUpFrom(context.now()) < reception.end()) {
      wakeAt(wakeUpFrom(context.now()));
    }
  }

  private void wakeAt(long time) {
    state = State.WAKE_UP_DUE;
    timer = context.later(node, time - context.now(), this::wake);
  }

  private void wake() {
    if (owner.isSending() || phy.othersUntil() <= context.now()) {
      sleep();
    } else {
      awakeSince = context.now();
      listensUntil = context.now() + model.listenTime;
      state = State.LISTENING;
      listen(true);
    }
  }

  /** Awaits the next copy of any strobe, or else the end of the time for listening. */
  private void listen(boolean justWoke) {
    long now = context.now();
    Audible next = null;
    long nextStart = Long.MAX_VALUE;
    for (Audible each : audible) {
      long start =
          now + Math.floorMod(each.reception.start - now, model.copyPeriod(each.strobe.frame()));
      if (start < each.reception.end() && start < nextStart) {
        next = each;
        nextStart = start;
      }
    }
    if (next != null && (justWoke || nextStart <= listensUntil)) {
      receiveCopy(next, nextStart);
    } else {
      state = State.LISTENING;
      long quietAt = phy.othersUntil() + model.silenceBeforeSleep;
      long until = awaitsBurst ? listensUntil : Math.min(listensUntil, quietAt);
      timer = context.later(node, Math.max(0, until - now), this::sleep);
    }
  }

  private void receiveCopy(Audible heard, long start) {
    state = State.RECEIVING;
    long end = start + model.airtime(heard.strobe.frame());
    timer = context.later(node, end - context.now(), () -> copyEnded(heard, start, end));
  }

  private void copyEnded(Audible heard, long start, long end) {
    Strobe strobe = heard.strobe;
    int from = heard.reception.sender;
    int copy = (int) ((start - heard.reception.start) / model.copyPeriod(strobe.frame()));
    double strength = context.air().quality(from, node);
    boolean addressed = strobe.frame().broadcast() || strobe.frame().receiver() == node;
    Outcome outcome = phy.onChannel(heard.reception, start, end, false);
    if (outcome.isCollision()) {
      if (addressed && !heard.collided) {
        context.counters().collisions++;
        owner.missed(from, strobe, phy.loss(outcome, heard.reception, start, end));
      }
      heard.collided = true;
      listen(false);
    } else if (outcome != Outcome.RECEIVED
        || !phy.survivesLink(from, strength, strobe.serial(), copy)) {
      heard.loss = phy.loss(outcome, heard.reception, start, end);
      listen(false);
    } else if (addressed
        && !heard.received
        && !context.spares(from, node, strobe.sequence(), strobe.frame())) {
      heard.loss = Loss.FAULT;
      listen(false);
    } else {
      if (addressed) {
        owner.received(from, phy.reading(heard.reception, strength), strobe, copy, !heard.received);
        heard.received = true;
        awaitsBurst = strobe.morePending();
        listensUntil = context.now() + model.burstWait;
      }
      afterIntactCopy();
    }
  }

  private void afterIntactCopy() {
    if (awaitsBurst) {
      long acknowledgement = model.csma.turnaround + model.csma.ackAirtime();
      timer = context.later(node, acknowledgement, () -> listen(false));
    } else {
      sleep();
    }
  }

  /** A node does not listen while it sends. */
  void sendingBegins() {
    if (isAwake()) {
      timer.cancel();
      sleep();
    }
  }

  private void sleep() {
    switchOff();
    long wakeUp = wakeUpFrom(context.now() + 1);
    forgetStrobesEndingBy(wakeUp);
    if (wakeUp < phy.othersUntil()) {
      wakeAt(wakeUp);
    }
  }

  private void switchOff() {
    listenTime = listenTime();
    state = State.ASLEEP;
    awaitsBurst = false;
  }

  private void forgetStrobesEndingBy(long time) {
    for (int i = audible.size() - 1; i >= 0; i--) {
      if (audible.get(i).reception.end() <= time) {
        passed(audible.remove(i));
      }
    }
  }

  private void passed(Audible over) {
    RadioRequest.Send frame = over.strobe.frame();
    if (over.received) {
      return;
    } else if (frame.broadcast()) {
      context.lose(
          node, over.reception.sender, frame, over.collided ? Loss.OUT_OF_TRIES : over.loss);
    } else if (frame.receiver() == node && !over.collided) {
      owner.missed(over.reception.sender, over.strobe, over.loss);
    }
  }

  void powerOff() {
    switchOff();
    audible.clear();
  }
}
