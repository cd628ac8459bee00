package dev.hoplab.internal.radio.phy;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Over links by quality: all that is heard keeps the channel busy, and destroys what it overlaps.
 */
final class QualityPhy extends Phy {
  private long forgottenUntil = LONG_AGO;

  QualityPhy(RadioContext context, PhyModel model, int node) {
    super(context, model, node);
  }

  @Override
  public Reception sense(int sender, long start, long length, double strength) {
    Reception reception = new Reception(sender, start, start + length, strength);
    add(reception);
    othersUntil = Math.max(othersUntil, reception.end);
    return reception;
  }

  @Override
  void forgetBefore(long now) {
    if (Math.max(othersUntil, ownUntil) < now) {
      newest = null;
      forgottenUntil = othersUntil;
    } else {
      forgetEndedBefore(now - 2 * model.longestFrame());
    }
  }

  @Override
  void senseAgain() {
    othersUntil = forgottenUntil;
    for (Reception each = newest; each != null; each = each.earlier) {
      othersUntil = each.sender == node ? othersUntil : Math.max(othersUntil, each.end);
    }
  }

  @Override
  void spread(RadioSignal signal, long delay) {
    super.spread(signal, delay);
    model.interference().disturb(context, node, delay, signal);
  }

  @Override
  public Outcome onChannel(Reception wanted, long from, long to, boolean broadcast) {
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

  @Override
  public boolean survivesLink(int sender, double quality, long serial, int attempt) {
    return context.survives(sender, node, quality, serial, attempt);
  }

  @Override
  public double reading(Reception reception, double linkStrength) {
    return linkStrength;
  }

  @Override
  public boolean overlooks(@Nullable Reception reception) {
    return false;
  }
}
