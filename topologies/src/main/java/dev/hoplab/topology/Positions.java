package dev.hoplab.topology;

import java.util.Arrays;

/** Where nodes stand, as their file gave it: in metres, or in degrees of longitude and latitude. */
public final class Positions {
  private static final double METRES_PER_DEGREE = 6_371_008.8 * Math.PI / 180;

  private final double[] xs;
  private final double[] ys;
  private final boolean geographic;
  private final double interferenceRange;

  /** Takes the arrays over. A node without a position has NaN in both. */
  Positions(double[] xs, double[] ys, boolean geographic, double interferenceRange) {
    this.xs = xs;
    this.ys = ys;
    this.geographic = geographic;
    this.interferenceRange = interferenceRange;
  }

  /** The number of nodes, with or without a position. */
  public int size() {
    return xs.length;
  }

  /** Whether this node's position is known. */
  public boolean has(int node) {
    return !Double.isNaN(xs[node]);
  }

  /** Metres, or longitude if {@link #geographic}. */
  public double x(int node) {
    return xs[node];
  }

  /** Metres, or latitude if {@link #geographic}. */
  public double y(int node) {
    return ys[node];
  }

  /** Whether positions are longitude and latitude, and not metres. */
  public boolean geographic() {
    return geographic;
  }

  /** How far a sender disturbs others, in metres, if the file said so; else 0. */
  public double interferenceRange() {
    return interferenceRange;
  }

  /** Metres between two nodes, along the great circle if geographic. */
  public double distance(int a, int b) {
    double dx = xs[a] - xs[b];
    double dy = ys[a] - ys[b];
    if (!geographic) {
      return Math.sqrt(dx * dx + dy * dy);
    }
    double haversine = sineSquared(dy / 2) + cosine(ys[a]) * cosine(ys[b]) * sineSquared(dx / 2);
    return 2
        * Math.toDegrees(StrictMath.asin(Math.min(1, Math.sqrt(haversine))))
        * METRES_PER_DEGREE;
  }

  /** These positions on a flat map in metres, true to scale at their mean latitude. */
  public Positions planar() {
    if (!geographic) {
      return this;
    }
    double latitude = Arrays.stream(ys).filter(Double::isFinite).average().orElse(0);
    double eastScale = METRES_PER_DEGREE * cosine(latitude);
    double west = westernmost();
    return new Positions(
        Arrays.stream(xs).map(x -> (x < west ? x + 360 : x) * eastScale).toArray(),
        Arrays.stream(ys).map(y -> y * METRES_PER_DEGREE).toArray(),
        false,
        interferenceRange);
  }

  /** The longitude after the widest gap, so that nodes on both sides of 180° stay together. */
  private double westernmost() {
    double[] sorted = Arrays.stream(xs).filter(Double::isFinite).sorted().toArray();
    double west = -180;
    double widest = sorted.length == 0 ? 0 : sorted[0] + 360 - sorted[sorted.length - 1];
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > widest) {
        widest = sorted[i] - sorted[i - 1];
        west = sorted[i];
      }
    }
    return west;
  }

  private static double cosine(double degrees) {
    return StrictMath.cos(Math.toRadians(degrees));
  }

  private static double sineSquared(double degrees) {
    double sine = StrictMath.sin(Math.toRadians(degrees));
    return sine * sine;
  }
}
