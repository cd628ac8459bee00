package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.net.Components;
import org.jspecify.annotations.Nullable;

/** The parts of the network in one epoch: at its start, and as movement changes them. */
public final class SplitLog {
  private final Components atStart;
  private Result.@Nullable Split first;
  private long splitSince = Time.NEVER;
  private long splitBefore;

  SplitLog(long start, Components atStart) {
    this.atStart = atStart;
    record(start, atStart);
  }

  /** The parts at the end of an instant. */
  void record(long time, Components parts) {
    if (parts.count() > 1) {
      splitSince = Math.min(splitSince, time);
      if (first == null) {
        first = new Result.Split(Time.seconds(time), parts.count(), parts.largest(), 0);
      }
    } else if (splitSince != Time.NEVER) {
      splitBefore += time - splitSince;
      splitSince = Time.NEVER;
    }
  }

  public Components atStart() {
    return atStart;
  }

  /** Null if the network has been whole all the time. */
  public Result.@Nullable Split until(long now) {
    long lasted = splitBefore + (splitSince == Time.NEVER ? 0 : now - splitSince);
    return first == null
        ? null
        : new Result.Split(
            first.t(), first.components(), first.componentSizes(), Time.seconds(lasted));
  }
}
