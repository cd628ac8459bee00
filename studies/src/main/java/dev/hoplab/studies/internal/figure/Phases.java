package dev.hoplab.studies.internal.figure;

/**
 * The times of one run in a comparison, in whole seconds from power-on. The first window may close
 * before the fault, which opens the second.
 */
public record Phases(long opensAt, long firstClosesAt, long faultAt, long closesAt) {
  /** Of a run that is in no comparison. */
  public static final Phases NONE = new Phases(0, 0, 0, 0);
}
