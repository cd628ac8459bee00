package dev.hoplab.internal.radio.gain;

/** Between dB and ratios, and between dBm and watts. */
public final class Decibels {
  private static final double NEPERS_PER_DB = StrictMath.log(10) / 10;

  private Decibels() {}

  public static double ratio(double db) {
    return StrictMath.exp(db * NEPERS_PER_DB);
  }

  public static double of(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  public static double watts(double dbm) {
    return ratio(dbm - 30);
  }

  public static double dbm(double watts) {
    return of(watts) + 30;
  }
}
