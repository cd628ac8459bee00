package dev.hoplab.internal.radio.phy;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Frame;
import org.jspecify.annotations.Nullable;

/** One node's physical layer: what it sends, what it senses, and the fate of each reception. */
public final class Phy {
  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  private final RadioContext context;
  private final PhyModel model;
  private final int node;

  /** The head of a list of the recent receptions, among which are the node's own transmissions. */
  private @Nullable Reception newest;

  /** Kept here so that a quiet channel reads no old reception, which would miss the cache. */
  private long othersUntil = LONG_AGO;

  private long ownUntil = LONG_AGO;
  private long forgottenUntil = LONG_AGO;
  private long transmitTime;
  private long sendingFrom;
  private long sendingUntil;

  public Phy(RadioContext context, PhyModel model, int node) {
    this.context = context;
    this.model = model;
    this.node = node;
  }

  /**
   * The radio is deaf from now on.
   *
   * @param delay until it begins to send
   * @param unsensed the time from then until others sense that; with the delay, a lookahead or more
   */
  public void transmit(RadioSignal content, long delay, long airtime, long unsensed) {
    long now = context.now();
    add(new Reception(node, now, now + delay + airtime, 0));
    sendingFrom = now + delay;
    sendingUntil = sendingFrom + airtime;
    ownUntil = Math.max(ownUntil, sendingUntil);
    transmitTime += airtime;
    Transmission transmission = new Transmission(content, airtime - unsensed);
    context.signalNeighbours(node, delay + unsensed, transmission);
    model.interference().disturb(context, node, delay + unsensed, transmission);
  }

  /** Others notice after this delay that the node no longer sends. */
  public void announceStop(long delay) {
    context.signalNeighbours(node, delay, new Transmission.Stop());
    model.interference().disturb(context, node, delay, new Transmission.Stop());
  }

  /** Another node's transmission, which began at this time and after all that is known so far. */
  public Reception sense(int sender, long start, long length, double strength) {
    Reception reception = new Reception(sender, start, start + length, strength);
    add(reception);
    othersUntil = Math.max(othersUntil, reception.end);
    return reception;
  }

  private void add(Reception reception) {
    if (Math.max(othersUntil, ownUntil) < reception.start) {
      newest = null;
      forgottenUntil = othersUntil;
    }
    // What ended a longest frame ago cannot overlap a frame that is still to be judged.
    long horizon = reception.start - 2 * model.longestFrame();
    for (Reception kept = newest; kept != null; kept = kept.earlier) {
      while (kept.earlier != null && kept.earlier.end < horizon) {
        kept.earlier = kept.earlier.earlier;
      }
    }
    reception.earlier = newest;
    newest = reception;
  }

  /** What this sender has on the air, which may be the node itself, ends now. */
  public void stop(int sender) {
    if (sender == node) {
      endSending();
    }
    othersUntil = forgottenUntil;
    ownUntil = sender == node ? Math.min(ownUntil, context.now()) : ownUntil;
    for (Reception each = newest; each != null; each = each.earlier) {
      each.end = each.sender == sender ? Math.min(each.end, context.now()) : each.end;
      othersUntil = each.sender == node ? othersUntil : Math.max(othersUntil, each.end);
    }
  }

  private void endSending() {
    transmitTime = transmitTime();
    sendingUntil = sendingFrom;
  }

  public void powerOff() {
    endSending();
    for (Reception each = newest; each != null; each = each.earlier) {
      each.missed = Outcome.CUT_SHORT;
    }
  }

  /** For how long it has sent until now. */
  public long transmitTime() {
    return transmitTime - Math.max(0, sendingUntil - Math.max(sendingFrom, context.now()));
  }

  /** Whether there has been energy at any time from then until now, the node's own included. */
  public boolean busySince(long time) {
    return Math.max(othersUntil, ownUntil) > time;
  }

  /** When the energy of other nodes ends, or ended. */
  public long othersUntil() {
    return othersUntil;
  }

  /** This sender's reception that ends now, if the node has sensed one. */
  public @Nullable Reception endingNow(int sender) {
    Reception each = newest;
    while (each != null && (each.sender != sender || each.end != context.now())) {
      each = each.earlier;
    }
    return each;
  }

  /** What the channel has done to this stretch of a reception, which is over. */
  public Outcome onChannel(Reception wanted, long from, long to) {
    if (wanted.end < to) {
      return Outcome.CUT_SHORT;
    }
    long margin = model.touchingCollides() ? 1 : 0;
    Outcome outcome = wanted.missed == null ? Outcome.RECEIVED : wanted.missed;
    for (Reception other = newest; other != null; other = other.earlier) {
      if (other != wanted && other.start < to + margin && other.end + margin > from) {
        if (other.sender == node) {
          return Outcome.SENDING;
        } else if (Frame.rssiAt(wanted.strength) - Frame.rssiAt(other.strength)
            < model.captureDb()) {
          outcome = Outcome.COLLIDED;
        }
      }
    }
    return outcome;
  }

  /** Whether one try of one frame gets over a link of this quality. */
  public boolean survivesLink(int sender, double quality, long serial, int attempt) {
    return context.survives(sender, node, quality, serial, attempt);
  }

  /** The fate of a whole frame that ends now. */
  public Outcome outcome(Reception wanted, long serial, int attempt) {
    Outcome outcome = onChannel(wanted, wanted.start, context.now());
    return outcome == Outcome.RECEIVED
            && !(context.network().quality(wanted.sender, node) > 0
                && survivesLink(wanted.sender, wanted.strength, serial, attempt))
        ? Outcome.LOST
        : outcome;
  }
}
