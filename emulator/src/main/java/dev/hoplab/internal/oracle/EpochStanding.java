package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How an epoch stands, were it to end now.
 *
 * @param tested whether any route has been needed; on demand, by a packet for a reachable target
 * @param heldSince the start of the stretch in which the goal holds, or {@link Time#NEVER}
 * @param timeToConvergence {@link Time#NEVER} if the goal does not hold, or nothing was tested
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
    @Nullable Double timeToWithdraw) {
  EpochStanding withShare(double other) {
    return new EpochStanding(
        tested,
        heldSince,
        timeToConvergence,
        other,
        meanShare,
        timeTo,
        meanShareSince,
        lowestShare,
        relapses,
        repairTo,
        timeToWithdraw);
  }
}
