package dev.hoplab.internal.read.assemble;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The units in which files give lengths, powers, gains and charges. */
final class Units {
  private static final Pattern WORDING = Pattern.compile("^in(?!ch)|s$");

  private Units() {}

  /** A value in the usual unit, which is m, dbm, dbi or mah; empty if the other is unknown. */
  static OptionalDouble convert(double value, String unit, String usual) {
    if (unit.isEmpty() || unit.equals(usual)) {
      return OptionalDouble.of(value);
    }
    double converted =
        switch (usual + " " + WORDING.matcher(unit.replace("meter", "metre")).replaceAll("")) {
          case "m m", "m metre", "dbi db" -> value;
          case "m km", "m kilometre", "mah ah" -> 1000 * value;
          case "m cm", "m centimetre" -> value / 100;
          case "m mm", "m millimetre" -> 0.001 * value;
          case "m ft", "m foot", "m feet" -> 0.3048 * value;
          case "dbm mw" -> 10 * StrictMath.log10(value);
          case "dbm w" -> 30 + 10 * StrictMath.log10(value);
          case "dbi dbd" -> value + 2.15;
          default -> Double.NaN;
        };
    return Double.isFinite(converted) ? OptionalDouble.of(converted) : OptionalDouble.empty();
  }
}
