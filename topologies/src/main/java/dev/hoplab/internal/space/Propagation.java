package dev.hoplab.internal.space;

import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Limits;
import dev.hoplab.topology.Positions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives a link's quality from the distance between its ends. */
public final class Propagation implements LinkRule {
  /** How distance gives quality. */
  public enum Model {
    UNIT_DISK,
    LOG_DISTANCE,
    FREE_SPACE,
    TWO_RAY,
    HATA
  }

  public static final Setting<Double> RANGE =
      Setting.number(
          "propagation.range",
          0,
          0,
          1e8,
          "radio range in metres, for links from positions; 0 is none (also --range)");
  public static final Setting<Model> MODEL =
      Setting.choice(
          "propagation.model",
          Model.UNIT_DISK,
          "how distance gives quality, or without a range a loss in dB");
  public static final Setting<Double> EXPONENT =
      Setting.number("propagation.exponent", 3, 1.5, 8, "log-distance: path-loss exponent");
  public static final Setting<Optional<Double>> SHADOWING =
      Setting.number(
              "propagation.shadowing",
              0,
              0,
              12,
              "deviation of a link's shadowing, dB; auto is 0, or 4 for log-distance with a range")
          .orAuto();
  public static final Setting<Optional<Double>> ASYMMETRY =
      Setting.number(
              "propagation.asymmetry",
              0,
              0,
              12,
              "deviation of each direction's own offset, dB; auto is 0, or 1.5 for log-distance"
                  + " with a range")
          .orAuto();

  public static final List<Setting<?>> SETTINGS =
      List.of(RANGE, MODEL, EXPONENT, SHADOWING, ASYMMETRY, PathLoss.AREA);

  /** Quality is a logistic curve of the margin, which goes from 1 % to 99 % over twice this. */
  private static final double GREY_ZONE_DB = 4.6;

  /** Shadowing is cut off here, so that a link has a greatest length. */
  static final double MOST_DEVIATIONS = 2.5;

  private final Model model;
  private final double range;
  private final double exponent;
  private final double shadowing;
  private final double asymmetry;
  private final long seed;

  public Propagation(Settings settings, double range, long seed) {
    this.range = range;
    this.seed = seed;
    model = settings.get(MODEL);
    exponent = settings.get(EXPONENT);
    shadowing = settings.get(SHADOWING).orElse(4.0);
    asymmetry = settings.get(ASYMMETRY).orElse(1.5);
  }

  /** Whether distance gives a loss in dB, which only a radio can turn into a quality. */
  public static boolean isByGain(Settings settings) {
    Model chosen = settings.get(MODEL);
    return chosen != Model.UNIT_DISK && (chosen != Model.LOG_DISTANCE || settings.get(RANGE) == 0);
  }

  /** Whether positions alone will do for a network. */
  public static boolean linksByDistance(Settings settings) {
    return settings.get(RANGE) > 0 || isByGain(settings);
  }

  /** What a user who adds a node must know of the model with a range. */
  public static Optional<String> noteOnOrder(Settings settings) {
    Propagation ranged = new Propagation(settings, 1, 0);
    return ranged.model == Model.LOG_DISTANCE && ranged.shadowing + ranged.asymmetry > 0
        ? Optional.of(
            "with a range, log-distance draws each link's shadowing by the order of the nodes, so"
                + " adding or moving a row changes other links; without --range it does not")
        : Optional.empty();
  }

  @Override
  public double reach() {
    double spareDb = GREY_ZONE_DB + MOST_DEVIATIONS * (shadowing + asymmetry);
    return model == Model.UNIT_DISK ? range : range * StrictMath.pow(10, spareDb / (10 * exponent));
  }

  /** Rounded to a hundredth. At the range, an unshadowed log-distance link has quality 0.5. */
  @Override
  public double strength(int from, int to, double distance) {
    if (model == Model.UNIT_DISK) {
      return distance <= range ? 1 : 0;
    }
    double margin =
        10 * exponent * StrictMath.log10(range / distance)
            + shadowing * deviation("shadowing", Math.min(from, to), Math.max(from, to))
            + asymmetry * deviation("asymmetry", from, to);
    if (Math.abs(margin) >= GREY_ZONE_DB) {
      return margin > 0 ? 1 : 0;
    }
    return Math.round(100 / (1 + StrictMath.exp(-margin))) / 100.0;
  }

  private double deviation(String purpose, int a, int b) {
    return deviation(seed, purpose, (long) a << 32 | b);
  }

  static double deviation(long seed, String purpose, long link) {
    double drawn = new Rng(seed, purpose, link).gaussian();
    return Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, drawn));
  }

  /** Visits each pair of nodes no further apart than {@code metres}, once. */
  public static void pairsWithin(Positions positions, double metres, PairVisitor visitor) {
    SpatialIndex index = SpatialIndex.of(positions, metres * mapDistortion(positions));
    Limits.requireNetwork(positions.size(), index.fewestPairs());
    for (int a = 0; a < positions.size(); a++) {
      for (int b : index.near(a)) {
        if (a < b && positions.distance(a, b) <= metres) {
          visitor.visit(a, b);
        }
      }
    }
  }

  /** The flat map overstates east-west distances towards the poles; the search allows for that. */
  private static double mapDistortion(Positions positions) {
    if (!positions.geographic()) {
      return 1;
    }
    double[] latitudes =
        IntStream.range(0, positions.size())
            .filter(positions::has)
            .mapToDouble(positions::y)
            .toArray();
    double mean = Arrays.stream(latitudes).average().orElse(0);
    double polemost = Math.min(89.9, Arrays.stream(latitudes).map(Math::abs).max().orElse(0));
    return 1.1
        * Math.max(
            1, StrictMath.cos(Math.toRadians(mean)) / StrictMath.cos(Math.toRadians(polemost)));
  }

  /** Takes two nodes. */
  @FunctionalInterface
  public interface PairVisitor {
    void visit(int a, int b);
  }
}
