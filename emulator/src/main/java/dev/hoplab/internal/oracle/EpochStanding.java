package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.internal.oracle.goal.FlowWaits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How an epoch stands, were it to end now.
 *
 * @param tested whether any route has been needed; on demand, by a packet for a reachable target
 * @param heldSince the start of the stretch in which the goal holds, or {@link Time#NEVER}
 * @param timeToConvergence {@link Time#NEVER} if the goal does not hold, or nothing was tested
 * @param missedDeliveries clauses that say why deliveries are missing
 */
public record EpochStanding(
    boolean tested,
    long heldSince,
    long timeToConvergence,
    double share,
    double meanShare,
    Map<String, @Nullable Double> timeTo,
    Map<String, @Nullable Double> meanShareSince,
    double lowestShare,
    int relapses,
    Map<String, @Nullable Double> repairTo,
    @Nullable Double timeToWithdraw,
    List<String> missedDeliveries) {
  public boolean converged() {
    return timeToConvergence != Time.NEVER;
  }

  /** With the times of the flows' first waits, whenever the flows began. */
  EpochStanding judgedBy(List<FlowWaits.Outcome> flows, double goalShare) {
    long[] ended = new long[flows.size()];
    long[] passed = new long[flows.size()];
    for (int i = 0; i < ended.length; i++) {
      ended[i] = flows.get(i).firstWait();
      passed[i] = flows.get(i).passed() ? ended[i] : Time.NEVER;
    }
    Arrays.sort(ended);
    Arrays.sort(passed);
    return judgedBy(ended, passed, flows.size(), goalShare);
  }

  /** Both arrays are sorted. Those of the {@code total} waits that they lack never ended. */
  EpochStanding judgedBy(long[] ended, long[] passed, long total, double goalShare) {
    Map<String, @Nullable Double> times =
        Milestones.byPercent(percent -> Milestones.seconds(within(ended, total, percent / 100.0)));
    return new EpochStanding(
        total > 0,
        heldSince,
        within(passed, total, goalShare),
        share,
        meanShare,
        times,
        meanShareSince,
        lowestShare,
        relapses,
        times,
        timeToWithdraw,
        missedDeliveries);
  }

  EpochStanding withDeliveries(double delivered, double mean, List<String> missed) {
    return new EpochStanding(
        tested,
        heldSince,
        timeToConvergence,
        delivered,
        mean,
        timeTo,
        meanShareSince,
        lowestShare,
        relapses,
        repairTo,
        timeToWithdraw,
        missed);
  }

  /** The time within which a share of the sorted waits had ended. */
  private static long within(long[] waits, long total, double share) {
    for (int i = 0; i < waits.length; i++) {
      if ((i + 1.0) / total >= share) {
        return waits[i];
      }
    }
    return Time.NEVER;
  }
}
