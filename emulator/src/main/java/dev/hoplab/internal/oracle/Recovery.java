package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** When an epoch had repaired the routes that are needed, and when it had withdrawn the others. */
final class Recovery {
  private final long start;
  private final long settleTime;

  /** For each of {@link Milestones#PERCENTS}. */
  private final long[] repairedAt = new long[Milestones.PERCENTS.size()];

  private boolean neededAny;
  private long withdrawnAt;

  Recovery(long start, long settleTime) {
    this.start = start;
    this.settleTime = settleTime;
    Arrays.fill(repairedAt, start);
    withdrawnAt = start;
  }

  /** Takes what stands at the end of an instant. */
  void record(long time, RouteCounts needed, long stale) {
    withdrawnAt = stale > 0 ? Time.NEVER : Math.min(withdrawnAt, time);
    if (needed.total() == 0) {
      return;
    }
    // Routes may break only once the protocol notices the fault, which it does before it settles.
    boolean fromFault = !neededAny || time - start <= settleTime;
    neededAny = true;
    for (int i = 0; i < repairedAt.length; i++) {
      if (Milestones.reaches(needed, i)) {
        repairedAt[i] = Math.min(repairedAt[i], time);
      } else if (fromFault && repairedAt[i] == start) {
        repairedAt[i] = Time.NEVER;
      }
    }
  }

  Map<String, @Nullable Double> repairTimes() {
    return Milestones.byPercent(
        percent -> {
          long time = repairedAt[Milestones.PERCENTS.indexOf(percent)];
          return time == Time.NEVER
              ? OptionalDouble.empty()
              : OptionalDouble.of(Time.seconds(time - start));
        });
  }

  @Nullable Double timeToWithdraw() {
    return withdrawnAt == Time.NEVER ? null : Time.seconds(withdrawnAt - start);
  }
}
