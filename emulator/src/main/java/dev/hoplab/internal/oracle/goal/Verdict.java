package dev.hoplab.internal.oracle.goal;

/** What a goal makes of one pair of nodes. */
enum Verdict {
  /** It counts neither way. */
  UNNEEDED(0, 0),
  RIGHT(1, 0),
  WRONG(0, 1),
  /** A route that is left to a node out of reach. Only some goals hold it against a protocol. */
  STALE(0, 0);

  final int right;
  final int wrong;

  Verdict(int right, int wrong) {
    this.right = right;
    this.wrong = wrong;
  }

  static Verdict of(boolean needed, boolean right) {
    return !needed ? UNNEEDED : right ? RIGHT : WRONG;
  }

  /** Of a pair that needs no route. */
  static Verdict ofUnneeded(boolean hasRoute, boolean arrives) {
    return hasRoute && !arrives ? STALE : UNNEEDED;
  }

  RouteCounts counts() {
    return new RouteCounts(right, wrong);
  }
}
