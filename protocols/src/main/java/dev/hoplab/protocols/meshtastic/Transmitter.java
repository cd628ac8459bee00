package dev.hoplab.protocols.meshtastic;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Channel access. One timer serves whatever heads the queue. It is drawn anew after every frame
 * that the radio sends or receives, and whenever the channel is found busy. A packet leaves the
 * queue only once the channel is found free, so it can be withdrawn until then.
 */
final class Transmitter {
  private enum State {
    WAITING,
    CHECKING,
    /** A frame ended during the check, whose answer is therefore out of date. */
    INTERRUPTED,
    SENDING
  }

  private final NodeContext context;
  private final Timing timing;
  private final Role role;
  private final TransmitQueue queue = new TransmitQueue();
  private final ChannelUtilisation utilisation = new ChannelUtilisation();
  private State state = State.WAITING;
  private @Nullable Timer timer;

  Transmitter(NodeContext context, Timing timing, Role role) {
    this.context = context;
    this.timing = timing;
    this.role = role;
  }

  double utilisation() {
    return utilisation.share(context.now());
  }

  void enqueue(MeshtasticMessage message, double snr) {
    boolean own = message.from() == context.address();
    TransmitQueue.Entry lost = queue.add(new TransmitQueue.Entry(message, own, snr), context.now());
    if (lost != null) {
      context.count("queue-overflows");
      Packet packet = lost.message.packet();
      if (packet != null) {
        context.drop(packet, "queue-full");
      }
    }
    startTimer();
  }

  boolean holds(long key) {
    return queue.find(key) != null;
  }

  /** Returns whether a copy with fewer hops left than this was waiting. The timer runs on. */
  boolean withdraw(long key, int hopLimit) {
    TransmitQueue.Entry entry = queue.find(key);
    if (entry == null || entry.message.hopLimit() >= hopLimit) {
      return false;
    }
    queue.remove(entry);
    return true;
  }

  /** Moves a waiting relay behind the clients' window. */
  void putOff(long key) {
    TransmitQueue.Entry entry = queue.find(key);
    if (entry != null && !entry.isLate()) {
      queue.remove(entry);
      entry.notBefore = context.now() + timing.endOfWindow(entry.snr);
      queue.add(entry, context.now());
    }
  }

  /** Another node's frame has ended, whether or not it could be read. */
  void heard(long airtime) {
    utilisation.add(context.now(), airtime);
    if (state == State.CHECKING) {
      state = State.INTERRUPTED;
    } else if (timer != null) {
      timer.cancel();
      timer = null;
      startTimer();
    }
  }

  void checked(boolean busy) {
    boolean free = !busy && state == State.CHECKING;
    state = State.WAITING;
    TransmitQueue.Entry head = queue.head();
    if (free && head != null && head.notBefore <= context.now()) {
      transmit();
    } else {
      startTimer();
    }
  }

  /** The radio is done with this node's frame. */
  void transmitted(long airtime) {
    utilisation.add(context.now(), airtime);
    state = State.WAITING;
    startTimer();
  }

  private void startTimer() {
    TransmitQueue.Entry head = queue.head();
    if (head == null || timer != null || state != State.WAITING) {
      return;
    }
    long now = context.now();
    long wait =
        head.own
            ? timing.beforeOwn(utilisation(), context.random())
            : timing.beforeRelay(role, head.snr, context.random());
    if (head.isLate()) {
      wait = Math.min(Math.max(0, head.notBefore - now) + wait, 2 * timing.endOfWindow(head.snr));
      head.notBefore = now + wait;
    }
    timer = context.after(wait, this::timerFired);
  }

  private void timerFired() {
    timer = null;
    TransmitQueue.Entry head = queue.head();
    if (head == null) {
      return;
    }
    if (head.notBefore > context.now()) {
      timer = context.after(head.notBefore - context.now(), this::timerFired);
    } else if (timing.hasModem) {
      state = State.CHECKING;
      context.checkChannel(head.message.length());
    } else {
      transmit();
    }
  }

  private void transmit() {
    TransmitQueue.Entry entry = queue.removeHead();
    state = State.SENDING;
    context.broadcast(entry.message);
    if (!entry.own) {
      context.count("relays");
    }
    if (!timing.hasModem) {
      long airtime = timing.airtime(entry.message.length());
      context.after(airtime, () -> transmitted(airtime));
    }
  }

  /** The radio has refused a frame, and so will not report its end. */
  void refused() {
    if (timing.hasModem) {
      transmitted(0);
    }
  }
}
