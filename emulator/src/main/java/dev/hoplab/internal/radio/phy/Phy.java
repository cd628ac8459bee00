package dev.hoplab.internal.radio.phy;

import dev.hoplab.emulation.LossReason;
import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.gain.LinkBudget;
import org.jspecify.annotations.Nullable;

/** One node's physical layer: what it sends, what it senses, and the fate of each reception. */
public abstract sealed class Phy permits QualityPhy, GainPhy {
  static final long LONG_AGO = Long.MIN_VALUE / 2;

  final RadioContext context;
  final PhyModel model;
  final int node;

  /** The head of a list of the recent receptions, among which are the node's own transmissions. */
  @Nullable Reception newest;

  /** Kept here so that a quiet channel reads no old reception, which would miss the cache. */
  long othersUntil = LONG_AGO;

  long ownUntil = LONG_AGO;
  private long transmitTime;
  private long sendingFrom;
  private long sendingUntil;

  Phy(RadioContext context, PhyModel model, int node) {
    this.context = context;
    this.model = model;
    this.node = node;
  }

  public static Phy of(RadioContext context, PhyModel model, int node) {
    LinkBudget budget = context.budget();
    return budget == null
        ? new QualityPhy(context, model, node)
        : new GainPhy(context, model, node, budget);
  }

  /** Another node's transmission, which began at this time and after all that is known so far. */
  public abstract Reception sense(int sender, long start, long length, double strength);

  /** What the channel has done to this stretch of a reception, which is over. */
  public abstract Outcome onChannel(Reception wanted, long from, long to, boolean broadcast);

  /** Whether one try of one frame gets over a link of this strength. */
  public abstract boolean survivesLink(int sender, double strength, long serial, int attempt);

  /** The strength to hand on with a frame, whose link now has this one. */
  public abstract double reading(Reception reception, double linkStrength);

  /** Whether the end of a transmission goes unnoticed. It is null if its start did. */
  public abstract boolean overlooks(@Nullable Reception reception);

  /** Forgets what no frame that is still to be judged can overlap. */
  abstract void forgetBefore(long now);

  /** Works {@link #othersUntil} out again, after a reception has ended early. */
  abstract void senseAgain();

  /**
   * The radio is deaf from now on.
   *
   * @param delay until it begins to send
   * @param unsensed the time from then until others sense that; with the delay, a lookahead or more
   */
  public final void transmit(RadioSignal content, long delay, long airtime, long unsensed) {
    long now = context.now();
    add(new Reception(node, now, now + delay + airtime, 0));
    sendingFrom = now + delay;
    sendingUntil = sendingFrom + airtime;
    ownUntil = Math.max(ownUntil, sendingUntil);
    transmitTime += airtime;
    spread(new Transmission(content, airtime - unsensed), delay + unsensed);
  }

  /** Others notice after this delay that the node no longer sends. */
  public final void announceStop(long delay) {
    spread(new Transmission.Stop(), delay);
  }

  void spread(RadioSignal signal, long delay) {
    context.signalNeighbours(node, delay, signal);
  }

  final void add(Reception reception) {
    forgetBefore(reception.start);
    reception.earlier = newest;
    newest = reception;
  }

  final void forgetEndedBefore(long time) {
    while (newest != null && newest.end < time) {
      newest = newest.earlier;
    }
    for (Reception kept = newest; kept != null; kept = kept.earlier) {
      while (kept.earlier != null && kept.earlier.end < time) {
        kept.earlier = kept.earlier.earlier;
      }
    }
  }

  /** What this sender has on the air, which may be the node itself, ends now. */
  public final void stop(int sender) {
    for (Reception each = newest; each != null; each = each.earlier) {
      each.end = each.sender == sender ? Math.min(each.end, context.now()) : each.end;
    }
    if (sender == node) {
      endSending();
      ownUntil = Math.min(ownUntil, context.now());
    } else {
      senseAgain();
    }
  }

  private void endSending() {
    transmitTime = transmitTime();
    sendingUntil = sendingFrom;
  }

  public final void powerOff() {
    endSending();
    for (Reception each = newest; each != null; each = each.earlier) {
      each.missed = Outcome.CUT_SHORT;
    }
  }

  /** For how long it has sent until now. */
  public final long transmitTime() {
    return transmitTime - Math.max(0, sendingUntil - Math.max(sendingFrom, context.now()));
  }

  /** Whether the channel has been busy at any time from then until now, if only with its own. */
  public final boolean busySince(long time) {
    return Math.max(othersUntil, ownUntil) > time;
  }

  /** When other nodes stop keeping the channel busy, or stopped. */
  public final long othersUntil() {
    return othersUntil;
  }

  /** This sender's reception that ends now, if the node has sensed one. */
  public final @Nullable Reception endingNow(int sender) {
    Reception each = newest;
    while (each != null && (each.sender != sender || each.end != context.now())) {
      each = each.earlier;
    }
    return each;
  }

  /** The fate of a whole frame that ends now. */
  public final Outcome outcome(Reception wanted, long serial, int attempt) {
    Outcome outcome = onChannel(wanted, wanted.start, context.now(), false);
    return outcome == Outcome.RECEIVED
            && !(context.air().quality(wanted.sender, node) > 0
                && survivesLink(wanted.sender, wanted.strength, serial, attempt))
        ? Outcome.LOST
        : outcome;
  }

  /** Why this stretch of a reception had an outcome other than {@link Outcome#RECEIVED}. */
  public final Loss loss(Outcome outcome, Reception wanted, long from, long to) {
    return switch (outcome) {
      case RECEIVED, TOO_WEAK, LOST -> Loss.WEAK;
      case SENDING -> Loss.SENDING;
      case CUT_SHORT -> Loss.INTERRUPTED;
      case BUSY, COLLIDED ->
          new Loss(
              LossReason.COLLISION,
              wanted.missedFor >= 0 || !context.isTraced()
                  ? wanted.missedFor
                  : strongestBeside(wanted, from, to));
    };
  }

  /** Of the other nodes that were on the air in this stretch; -1 if none was. */
  final int strongestBeside(Reception wanted, long from, long to) {
    long margin = model.touchingCollides() ? 1 : 0;
    Reception strongest = null;
    for (Reception other = newest; other != null; other = other.earlier) {
      if (other != wanted
          && other.sender != node
          && other.start < to + margin
          && other.end + margin > from
          && (strongest == null || other.strength > strongest.strength)) {
        strongest = other;
      }
    }
    return strongest == null ? -1 : strongest.sender;
  }
}
