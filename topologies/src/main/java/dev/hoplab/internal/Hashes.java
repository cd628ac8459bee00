package dev.hoplab.internal;

/** SplitMix64's mixing, for chance that must be a pure function of who and what. */
public final class Hashes {
  public static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  /** Folds a value into a hash, so that every bit of either changes about half of the result. */
  public static long combine(long hash, long value) {
    return scramble(hash + (value + 1) * GOLDEN_GAMMA);
  }

  /** Maps a hash to the range from 0 up to, but not including, 1. */
  public static double unit(long hash) {
    return (hash >>> 11) * 0x1.0p-53;
  }

  public static long scramble(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
