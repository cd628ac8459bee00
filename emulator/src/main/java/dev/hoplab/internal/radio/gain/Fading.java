package dev.hoplab.internal.radio.gain;

import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Hashes;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** What a moving world does to the power of each frame. Its mean is 1. */
public final class Fading {
  /** The distribution of a frame's amplitude. */
  public enum Kind {
    NONE,
    RAYLEIGH,
    NAKAGAMI
  }

  public static final Setting<Kind> KIND =
      Setting.choice("phy.fading", Kind.NONE, "how each frame's power varies at each receiver");
  public static final Setting<Double> SHAPE =
      Setting.number("phy.nakagami-m", 3, 0.5, 100, "nakagami: 1 is rayleigh, and more fades less");

  /** Of the power's gamma distribution; 0 if there is no fading. */
  private final double shape;

  Fading(Settings settings) {
    shape =
        switch (settings.get(KIND)) {
          case NONE -> 0;
          case RAYLEIGH -> 1;
          case NAKAGAMI -> settings.get(SHAPE);
        };
  }

  public boolean isNone() {
    return shape == 0;
  }

  /** The same key gives the same factor. */
  public double factor(long key) {
    return shape == 1
        ? -StrictMath.log1p(-Hashes.unit(key))
        : gamma(new Rng(key, "fading", 0)) / shape;
  }

  /** By Marsaglia and Tsang's method, for a shape that is one higher, which is then undone. */
  private double gamma(Rng random) {
    double base = shape + 2.0 / 3;
    while (true) {
      double normal = random.gaussian();
      double root = 1 + normal / Math.sqrt(9 * base);
      double cube = root * root * root;
      if (root > 0
          && StrictMath.log(random.nextDouble())
              < normal * normal / 2 + base * (1 - cube + StrictMath.log(cube))) {
        return base * cube * StrictMath.pow(random.nextDouble(), 1 / shape);
      }
    }
  }

  /** The chance that the factor is less than this. */
  double chanceBelow(double factor) {
    return RegularizedGamma.P.value(shape, shape * factor);
  }
}
