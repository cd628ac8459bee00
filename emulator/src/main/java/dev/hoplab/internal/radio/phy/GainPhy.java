package dev.hoplab.internal.radio.phy;

import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.gain.Decibels;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.internal.radio.gain.Modulation;
import org.jspecify.annotations.Nullable;

/** Over links by gain: powers add up, and a frame survives by its ratio to all the rest. */
final class GainPhy extends Phy {
  private static final int FADE = 0;
  private static final int NOISE = 1;

  private final LinkBudget budget;
  private final double captureRatio;
  private @Nullable Reception locked;

  /** The one before, which is still to be judged if it ends just as the next begins. */
  private @Nullable Reception lockedBefore;

  GainPhy(RadioContext context, PhyModel model, int node, LinkBudget budget) {
    super(context, model, node);
    this.budget = budget;
    captureRatio = Decibels.ratio(model.captureDb());
  }

  @Override
  public Reception sense(int sender, long start, long length, double meanPower) {
    double power =
        budget.fading.isNone()
            ? meanPower
            : meanPower * budget.fading.factor(context.chanceKey(sender, node, start, FADE));
    Reception reception = new Reception(sender, start, start + length, power);
    add(reception);
    reception.audible = Math.max(power, meanPower) >= budget.sensitivity;
    reception.missed =
        power < budget.sensitivity ? Outcome.TOO_WEAK : model.locks() ? lockOn(reception) : null;
    reception.busyUntil =
        Math.max(busyUntil(start), reception == locked ? reception.end : LONG_AGO);
    othersUntil = Math.max(othersUntil, reception.busyUntil);
    return reception;
  }

  /** Gives the reason if it cannot. Of frames that begin together, it takes the strongest. */
  private @Nullable Outcome lockOn(Reception next) {
    long now = next.start;
    Reception held =
        locked != null && locked.missed == null && locked.end > now && ownUntil <= locked.start
            ? locked
            : null;
    if (ownUntil > now) {
      return Outcome.SENDING;
    } else if (held != null
        && next.strength <= held.strength * (held.start == now ? 1 : captureRatio)) {
      next.missedFor = held.sender;
      return Outcome.BUSY;
    } else if (!budget.chip.header().synchronises(ratio(next, powerAt(now) - next.strength))) {
      next.missedFor = strongestBeside(next, now, now + 1);
      return budget.chip.header().synchronises(ratio(next, 0)) ? Outcome.BUSY : Outcome.TOO_WEAK;
    }
    if (held != null) {
      held.missed = Outcome.COLLIDED;
      held.missedFor = next.sender;
    } else {
      lockedBefore = locked;
    }
    locked = next;
    return null;
  }

  private double ratio(Reception wanted, double interference) {
    return wanted.strength
        / (budget.noise + budget.chip.interferenceWeight() * Math.max(0, interference));
  }

  /** Of all that is on the air then, as far as it has begun by now. */
  private double powerAt(long time) {
    double sum = 0;
    for (Reception each = newest; each != null; each = each.earlier) {
      sum += each.end > time ? each.strength : 0;
    }
    return sum;
  }

  /** When the sum falls below the threshold of carrier sense; long ago if it is there. */
  private long busyUntil(long now) {
    long until = LONG_AGO;
    for (long time = now; powerAt(time) >= budget.carrierSense; time = until) {
      until = Long.MAX_VALUE;
      for (Reception each = newest; each != null; each = each.earlier) {
        until = each.end > time ? Math.min(until, each.end) : until;
      }
    }
    return until;
  }

  @Override
  void forgetBefore(long now) {
    long horizon = model.locks() ? now : now - model.longestFrame();
    if (locked != null && locked.end >= now) {
      horizon = lockedBefore != null && lockedBefore.end >= now ? lockedBefore.start : locked.start;
    }
    forgetEndedBefore(horizon);
  }

  @Override
  void senseAgain() {
    long now = context.now();
    long held = locked == null ? LONG_AGO : locked.end;
    othersUntil = Math.max(Math.min(othersUntil, now), Math.max(held, busyUntil(now)));
  }

  @Override
  public Outcome onChannel(Reception wanted, long from, long to, boolean broadcast) {
    if (wanted.missed != null || wanted.end < to) {
      return wanted.missed != null ? wanted.missed : Outcome.CUT_SHORT;
    }
    Modulation modulation = broadcast ? budget.chip.broadcast() : budget.chip.data();
    long bodyFrom = from + model.preamble();
    double logSurvival = 0;
    for (long time = from, next; time < to; time = next) {
      next = time < bodyFrom ? Math.min(to, bodyFrom) : to;
      double interference = 0;
      for (Reception other = newest; other != null; other = other.earlier) {
        if (other != wanted && other.start > time) {
          next = Math.min(next, other.start);
        } else if (other != wanted && other.end > time) {
          if (other.sender == node) {
            return Outcome.SENDING;
          }
          interference += other.strength;
          next = Math.min(next, other.end);
        }
      }
      logSurvival +=
          (time < bodyFrom ? budget.chip.header() : modulation)
              .logSurvival(ratio(wanted, interference), next - time);
    }
    if (logSurvival == 0) {
      return Outcome.RECEIVED;
    }
    double draw = StrictMath.log(Hashes.unit(context.chanceKey(wanted.sender, node, from, NOISE)));
    return draw < logSurvival
        ? Outcome.RECEIVED
        : draw < modulation.logSurvival(ratio(wanted, 0), to - bodyFrom)
            ? Outcome.COLLIDED
            : Outcome.LOST;
  }

  @Override
  public boolean survivesLink(int sender, double strength, long serial, int attempt) {
    return strength > 0
        && context.survives(sender, node, context.forcedQuality(sender, node), serial, attempt);
  }

  @Override
  public double reading(Reception reception, double linkStrength) {
    return reception.strength;
  }

  @Override
  public boolean overlooks(@Nullable Reception reception) {
    return reception == null || !reception.audible;
  }
}
