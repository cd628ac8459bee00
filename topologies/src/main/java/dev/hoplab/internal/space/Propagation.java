package dev.hoplab.internal.space;

import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Limits;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.TopologyBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gives a link's quality from the distance between its ends. */
public final class Propagation {
  /** How distance gives quality. */
  public enum Model {
    UNIT_DISK,
    LOG_DISTANCE
  }

  public static final Setting<Double> RANGE =
      Setting.number(
          "propagation.range",
          0,
          0,
          1e8,
          "radio range in metres, for links from positions; 0 is none (also --range)");
  private static final Setting<Model> MODEL =
      Setting.choice("propagation.model", Model.UNIT_DISK, "how distance gives quality");
  private static final Setting<Double> EXPONENT =
      Setting.number("propagation.exponent", 3, 1.5, 8, "log-distance: path-loss exponent");
  private static final Setting<Double> SHADOWING =
      Setting.number(
          "propagation.shadowing", 4, 0, 12, "log-distance: deviation of a link's shadowing, dB");
  private static final Setting<Double> ASYMMETRY =
      Setting.number(
          "propagation.asymmetry",
          1.5,
          0,
          12,
          "log-distance: deviation of each direction's own offset, dB");
  public static final List<Setting<?>> SETTINGS =
      List.of(RANGE, MODEL, EXPONENT, SHADOWING, ASYMMETRY);

  /** Quality is a logistic curve of the margin, which goes from 1 % to 99 % over twice this. */
  private static final double GREY_ZONE_DB = 4.6;

  /** Shadowing is cut off here, so that a link has a greatest length. */
  private static final double MOST_DEVIATIONS = 2.5;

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
    shadowing = settings.get(SHADOWING);
    asymmetry = settings.get(ASYMMETRY);
  }

  /** No link is longer than this. */
  public double reach() {
    double spareDb = GREY_ZONE_DB + MOST_DEVIATIONS * (shadowing + asymmetry);
    return model == Model.UNIT_DISK ? range : range * StrictMath.pow(10, spareDb / (10 * exponent));
  }

  /** Rounded to a hundredth. At the range, an unshadowed log-distance link has quality 0.5. */
  public double quality(int from, int to, double distance) {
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
    double drawn = new Rng(seed, purpose, (long) a << 32 | b).gaussian();
    return Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, drawn));
  }

  /** Links every pair of nodes that can hear each other in at least one direction. */
  public void link(Positions positions, TopologyBuilder builder) {
    pairsWithin(
        positions,
        reach(),
        (a, b) -> {
          double distance = positions.distance(a, b);
          double out = quality(a, b, distance);
          double back = quality(b, a, distance);
          if (out > 0 || back > 0) {
            builder.link(a, b, out, back);
          }
        });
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
