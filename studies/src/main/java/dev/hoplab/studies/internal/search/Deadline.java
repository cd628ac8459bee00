package dev.hoplab.studies.internal.search;

import java.util.function.BooleanSupplier;

/** When a search has to end before its work is done. */
public final class Deadline {

  private final long startedAt = System.nanoTime();
  private final long wallTime;
  private final BooleanSupplier stopRequested;

  /** The wall time is in nanoseconds from now. */
  public Deadline(long wallTime, BooleanSupplier stopRequested) {
    this.wallTime = wallTime;
    this.stopRequested = stopRequested;
  }

  public double shareUsed() {
    return (double) (System.nanoTime() - startedAt) / Math.max(1, wallTime);
  }

  public boolean isStopRequested() {
    return stopRequested.getAsBoolean();
  }

  public boolean hasPassed() {
    return shareUsed() >= 1 || isStopRequested();
  }
}
