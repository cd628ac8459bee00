package dev.hoplab.studies.internal.figure;

import dev.hoplab.internal.Format;
import java.util.Locale;

/** What a figure is counted in, which says what it can be and how it is shown. */
public enum Unit {
  SECONDS,
  SHARE,
  /** Never below 1. */
  STRETCH,
  NUMBER,
  BYTES,
  /** Of a column that has no statistics. */
  NONE;

  public double clamp(double value) {
    return Math.max(this == STRETCH ? 1 : 0, this == SHARE ? Math.min(1, value) : value);
  }

  public String format(double value) {
    return switch (this) {
      case SECONDS -> Format.seconds(value);
      case SHARE -> Format.percent(value);
      case STRETCH -> String.format(Locale.ROOT, "%.3f", value);
      case BYTES -> Format.bytes(value);
      case NUMBER, NONE -> Format.digits(value);
    };
  }
}
