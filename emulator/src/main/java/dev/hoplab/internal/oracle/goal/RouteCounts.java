package dev.hoplab.internal.oracle.goal;

/** Counts of routes, or on demand of flows. Those of different sections add up. */
public record RouteCounts(long right, long wrong) {
  public static final RouteCounts NOTHING = new RouteCounts(0, 0);

  public RouteCounts plus(RouteCounts other) {
    return new RouteCounts(right + other.right, wrong + other.wrong);
  }

  public RouteCounts minus(RouteCounts other) {
    return new RouteCounts(right - other.right, wrong - other.wrong);
  }

  public long total() {
    return right + wrong;
  }

  /** Whether at least this percentage is right. */
  public boolean reaches(int percent) {
    return 100 * right >= percent * total();
  }

  public double share() {
    return wrong == 0 ? 1 : (double) right / total();
  }
}
