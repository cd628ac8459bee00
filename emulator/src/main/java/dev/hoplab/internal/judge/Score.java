package dev.hoplab.internal.judge;

/** Counts of routes. Those of different sections add up. */
public record Score(long right, long wrong) {
  public static final Score NOTHING = new Score(0, 0);

  public Score plus(Score other) {
    return new Score(right + other.right, wrong + other.wrong);
  }

  public double share() {
    return wrong == 0 ? 1 : (double) right / (right + wrong);
  }
}
