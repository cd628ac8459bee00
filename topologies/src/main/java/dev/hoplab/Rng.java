package dev.hoplab;

/**
 * A SplitMix64 stream keyed by a seed and an identity. The JDK's generators do not promise the same
 * bounded or Gaussian draws from one release to the next, and results must not depend on the JVM.
 */
public final class Rng {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long state;

  /** The stream that {@code purpose} and {@code identity} select among those of {@code seed}. */
  public Rng(long seed, String purpose, long identity) {
    state = combine(combine(scramble(seed), purpose.hashCode()), identity);
  }

  /** Folds a value into a hash, so that every bit of either changes about half of the result. */
  public static long combine(long hash, long value) {
    return scramble(hash + (value + 1) * GOLDEN_GAMMA);
  }

  /** Maps a hash to the range from 0 up to, but not including, 1. */
  public static double unit(long hash) {
    return (hash >>> 11) * 0x1.0p-53;
  }

  private static long scramble(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  public long nextLong() {
    state += GOLDEN_GAMMA;
    return scramble(state);
  }

  public double nextDouble() {
    return unit(nextLong());
  }

  /** Uniform from 0 up to, but not including, {@code bound}. */
  public int nextInt(int bound) {
    return (int) between(0, bound - 1L);
  }

  /** Uniform from {@code low} to {@code high}, both included. */
  public long between(long low, long high) {
    if (high < low) {
      throw new IllegalArgumentException("empty range " + low + " to " + high);
    }
    return low + (nextLong() >>> 1) % (high - low + 1);
  }

  public boolean chance(double probability) {
    return nextDouble() < probability;
  }

  public double exponential(double mean) {
    return -mean * StrictMath.log(1 - nextDouble());
  }

  /** Normal, with mean 0 and standard deviation 1. */
  public double gaussian() {
    return StrictMath.sqrt(exponential(2)) * StrictMath.cos(2 * Math.PI * nextDouble());
  }
}
