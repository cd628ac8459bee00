package dev.hoplab.internal.space;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Hashes;
import java.util.ArrayList;
import java.util.List;

/** The loss in dB between two antennas, by the models that need no range. */
public final class PathLoss {
  /** What stands between the antennas, for Hata's formula. */
  public enum Surroundings {
    URBAN,
    SUBURBAN,
    OPEN
  }

  public static final Setting<Surroundings> AREA =
      Setting.choice("propagation.area", Surroundings.URBAN, "hata: the kind of land");

  private static final double SPEED_OF_LIGHT = 299_792_458;

  private final Propagation.Model model;
  private final double megahertz;
  private final double wavelength;
  private final double lossAtOneMetre;
  private final double exponent;
  private final Surroundings area;
  private final double shadowing;
  private final double asymmetry;
  private final long seed;

  public PathLoss(Settings settings, double hertz, long seed) {
    this.seed = seed;
    model = settings.get(Propagation.MODEL);
    megahertz = hertz / 1e6;
    wavelength = SPEED_OF_LIGHT / hertz;
    lossAtOneMetre = 20 * log(4 * Math.PI / wavelength);
    exponent = model == Propagation.Model.LOG_DISTANCE ? settings.get(Propagation.EXPONENT) : 2;
    area = settings.get(AREA);
    shadowing = settings.get(Propagation.SHADOWING).orElse(0.0);
    asymmetry = settings.get(Propagation.ASYMMETRY).orElse(0.0);
  }

  private static double log(double value) {
    return StrictMath.log10(value);
  }

  /** The distance is on the ground. All are in metres. */
  public double median(double distance, double height, double otherHeight) {
    double slant = Math.sqrt(distance * distance + (height - otherHeight) * (height - otherHeight));
    if (model == Propagation.Model.TWO_RAY
        && slant > 4 * Math.PI * height * otherHeight / wavelength) {
      return 20 * log(slant * slant / (height * otherHeight));
    }
    double direct = Math.max(0, lossAtOneMetre + 10 * exponent * log(slant));
    return model == Propagation.Model.HATA
        // Near the mast the formula would give less than free space.
        ? Math.max(
            direct, hata(distance, Math.max(height, otherHeight), Math.min(height, otherHeight)))
        : direct;
  }

  /** Hata's fit of 1980, for a small or medium city. */
  private double hata(double distance, double mast, double mobile) {
    double frequency = log(megahertz);
    double urban =
        69.55
            + 26.16 * frequency
            - 13.82 * log(mast)
            - ((1.1 * frequency - 0.7) * mobile - (1.56 * frequency - 0.8))
            + (44.9 - 6.55 * log(mast)) * log(distance / 1000);
    return switch (area) {
      case URBAN -> urban;
      case SUBURBAN -> urban - 2 * log(megahertz / 28) * log(megahertz / 28) - 5.4;
      case OPEN -> urban - 4.78 * frequency * frequency + 18.33 * frequency - 40.94;
    };
  }

  /** Stands for a node in {@link #offset}, whatever other nodes there are. */
  public static long keyOf(String name) {
    return name.chars().asLongStream().reduce(name.length(), Hashes::combine);
  }

  /** What shadowing and asymmetry add in one direction. */
  public double offset(long from, long to) {
    return deviation(shadowing, "shadowing", Math.min(from, to), Math.max(from, to))
        + deviation(asymmetry, "asymmetry", from, to);
  }

  private double deviation(double scale, String purpose, long a, long b) {
    return scale == 0 ? 0 : scale * Propagation.deviation(seed, purpose, Hashes.combine(a, b));
  }

  public double largestOffset() {
    return Propagation.MOST_DEVIATIONS * (shadowing + asymmetry);
  }

  /** In what a link lies outside the range for which the formula was made. */
  public List<String> outsideRange(double distance, double height, double otherHeight) {
    List<String> ways = new ArrayList<>();
    if (model == Propagation.Model.HATA) {
      noteIfOutside(ways, megahertz, 150, 1500, "a frequency outside 150 to 1,500 MHz");
      noteIfOutside(ways, distance, 1000, 20_000, "a length outside 1 to 20 km");
      noteIfOutside(
          ways, Math.max(height, otherHeight), 30, 200, "the higher antenna outside 30 to 200 m");
      noteIfOutside(
          ways, Math.min(height, otherHeight), 1, 10, "the lower antenna outside 1 to 10 m");
    } else {
      // With the usual refraction, as if the Earth were a third larger.
      double horizon = 4120 * (Math.sqrt(height) + Math.sqrt(otherHeight));
      noteIfOutside(ways, distance, 0, horizon, "a length beyond the radio horizon");
      noteIfOutside(
          ways,
          distance + Math.abs(height - otherHeight),
          3 * wavelength,
          Double.MAX_VALUE,
          "a length under three wavelengths");
    }
    return ways;
  }

  private static void noteIfOutside(
      List<String> ways, double value, double least, double most, String way) {
    if (value < least || value > most) {
      ways.add(way);
    }
  }
}
