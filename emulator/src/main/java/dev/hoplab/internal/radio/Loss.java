package dev.hoplab.internal.radio;

import dev.hoplab.emulation.LossReason;

/**
 * Why a transmission did not get through.
 *
 * @param with the other sender of a collision, or else -1
 */
public record Loss(LossReason reason, int with) {
  public static final Loss WEAK = new Loss(LossReason.WEAK, -1);
  public static final Loss ASLEEP = new Loss(LossReason.ASLEEP, -1);
  public static final Loss SENDING = new Loss(LossReason.SENDING, -1);
  public static final Loss INTERRUPTED = new Loss(LossReason.INTERRUPTED, -1);
  public static final Loss FAULT = new Loss(LossReason.FAULT, -1);
  public static final Loss NOT_JOINED = new Loss(LossReason.NOT_JOINED, -1);
  public static final Loss OUT_OF_TRIES = new Loss(LossReason.OUT_OF_TRIES, -1);
}
