package dev.hoplab.studies.internal.stress;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import java.util.List;

/** The chance that makes one run of a stress test. */
final class Draws {

  private final Rng random;

  Draws(long seed, long run) {
    random = new Rng(seed, "stress", run);
  }

  boolean chance(double probability) {
    return random.chance(probability);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  long between(long low, long high) {
    return random.between(low, high);
  }

  /** As often from 1 to 10 as from 10 to 100. Both ends are included, and are 1 or more. */
  long ofAnyMagnitude(long low, long high) {
    double ratio = (Math.max(low, high) + 1.0) / low;
    return Math.min(high, (long) (low * StrictMath.pow(ratio, random.nextDouble())));
  }

  /** In whole milliseconds, which read better in a saved scenario. */
  long timeUpTo(long longest) {
    return wholeMillis(random.between(0, longest));
  }

  static long wholeMillis(long nanos) {
    return nanos / Time.MILLISECOND * Time.MILLISECOND;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  int nodeOtherThan(int node, int nodes) {
    return (node + 1 + random.nextInt(nodes - 1)) % nodes;
  }

  /** From 0 to 1, in tenths. */
  double quality() {
    return random.nextInt(11) / 10.0;
  }
}
