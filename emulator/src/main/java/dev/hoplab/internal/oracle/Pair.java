package dev.hoplab.internal.oracle;

/** Two addresses in one long, as a key. */
final class Pair {
  private Pair() {}

  static long of(int first, int second) {
    return (long) first << 32 | second;
  }

  static int first(long pair) {
    return (int) (pair >> 32);
  }

  static int second(long pair) {
    return (int) pair;
  }
}
