package dev.hoplab.internal.radio.gain;

import dev.hoplab.Time;
import java.util.function.DoubleUnaryOperator;

/** How likely a stretch of a frame is to survive at a ratio of signal to noise and interference. */
public final class Modulation {
  /** Less than this loses no frame in any run. */
  private static final double NEGLIGIBLE = 1e-13;

  /** With more errors than this, not one in a hundred headers of 48 symbols gets through. */
  private static final double MOST_ERRORS_TO_SYNCHRONISE = 0.09;

  private final double symbolsPerNano;
  private final DoubleUnaryOperator errorChance;
  private final double cleanFrom;
  private final double synchronisesFrom;

  /** The chance that a symbol is wrong falls as the ratio rises. */
  Modulation(double symbolsPerSecond, DoubleUnaryOperator errorChance) {
    symbolsPerNano = symbolsPerSecond / Time.SECOND;
    this.errorChance = errorChance;
    cleanFrom = ratioFor(errorChance, NEGLIGIBLE);
    synchronisesFrom = ratioFor(errorChance, MOST_ERRORS_TO_SYNCHRONISE);
  }

  /** The least ratio at which errors are this rare, to a ten-thousandth of a dB. */
  static double ratioFor(DoubleUnaryOperator errorChance, double chance) {
    double low = -60;
    double high = 60;
    while (high - low > 1e-4) {
      double middle = (low + high) / 2;
      if (errorChance.applyAsDouble(Decibels.ratio(middle)) > chance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Decibels.ratio(high);
  }

  /** The logarithm of the chance that so long a stretch has no error. */
  public double logSurvival(double ratio, long nanos) {
    return ratio >= cleanFrom
        ? 0
        : nanos
            * symbolsPerNano
            * StrictMath.log1p(-Math.min(0.5, errorChance.applyAsDouble(ratio)));
  }

  public boolean synchronises(double ratio) {
    return ratio >= synchronisesFrom;
  }
}
