package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.section.Observation;
import java.util.List;
import java.util.OptionalDouble;

/** The sections' counts added up, and what they have been at the end of each instant. */
final class ConvergenceTracker {
  private final Criteria criteria;
  private final boolean singleNode;
  private final long settleTime;
  private final ShareTimeline timeline = new ShareTimeline();

  /** Of routes; on demand, of the flows that are sending. */
  private RouteCounts counts = RouteCounts.NOTHING;

  /** On demand, of the flows that this epoch has tested. */
  private RouteCounts testedFlows = RouteCounts.NOTHING;

  private long stale;
  private boolean flowWaitsAgain;
  private boolean began;
  private long progressAt;
  private long best = Long.MIN_VALUE;

  private long epochStart;
  private Milestones milestones = new Milestones(timeline);
  private ShareTimeline.Integral beforeEpoch = timeline.integral(0);
  private Recovery recovery;
  private boolean neededAny;
  private long heldSince = Time.NEVER;
  private boolean hadEnoughRight;
  private double lowestShare = 1;
  private int relapses;

  ConvergenceTracker(Criteria criteria, int nodes, long settleTime) {
    this.settleTime = settleTime;
    recovery = new Recovery(0, settleTime);
    singleNode = nodes == 1;
    this.criteria = criteria;
  }

  void add(Observation.CountsChanged changed) {
    counts = counts.plus(changed.change());
  }

  void add(Observation.StaleChanged changed) {
    stale += changed.change();
  }

  void add(Observation.FlowsChanged changed) {
    testedFlows = testedFlows.plus(changed.change());
    flowWaitsAgain |= changed.waitsAgain();
  }

  /** What the epoch's verdict rests on. */
  RouteCounts judged() {
    return criteria.judgesTraffic() ? testedFlows : counts;
  }

  /** Taking an ID counts as progress, or a long discovery would look like a run that is stuck. */
  void closeInstant(long time, int idsTaken) {
    long standing = idsTaken + counts.right() - counts.wrong();
    // Deliveries mount up for as long as an application sends, which is no progress.
    if (standing > best && !criteria.scope().judgesDeliveries()) {
      best = standing;
      progressAt = time;
    }
    if (!began) {
      // Nodes that are still handing out IDs may have routes already.
      if (!criteria.judgesTraffic()) {
        timeline.recordUncounted(time, share());
      }
      return;
    }
    heldSince = judged().share() >= criteria.share() ? Math.min(heldSince, time) : Time.NEVER;
    boolean enoughRight = counts.share() >= criteria.share();
    // A flow that starts late must not count against the protocol.
    if (hadEnoughRight && !enoughRight && (flowWaitsAgain || !criteria.judgesTraffic())) {
      relapses++;
    }
    hadEnoughRight = enoughRight;
    flowWaitsAgain = false;
    neededAny |= counts.total() > 0;
    lowestShare = Math.min(lowestShare, counts.share());
    if (!criteria.judgesTraffic() || counts.total() > 0) {
      timeline.record(time, counts);
    } else if (testedFlows.total() > 0 || !timeline.isEmpty()) {
      timeline.recordUncounted(time, share());
    }
    milestones.record(time, counts);
    recovery.record(
        time,
        criteria.allPairs() ? new RouteCounts(counts.right(), counts.wrong() - stale) : counts,
        stale);
  }

  void beginEpoch(long now) {
    began = true;
    epochStart = now;
    timeline.beginEpoch();
    beforeEpoch = timeline.integral(now);
    neededAny = singleNode;
    recovery = new Recovery(now, settleTime);
    milestones = new Milestones(timeline);
    heldSince = Time.NEVER;
    hadEnoughRight = false;
    lowestShare = 1;
    relapses = 0;
    forgetBest();
  }

  /** There is something new to achieve, so progress counts from here. */
  void forgetBest() {
    best = Long.MIN_VALUE;
  }

  boolean began() {
    return began;
  }

  long heldSince() {
    return heldSince;
  }

  long progressAt() {
    return progressAt;
  }

  /** On demand, a flow that ended in a wait stays wrong; with no flow to judge, nothing changes. */
  double share() {
    if (criteria.judgesTraffic()) {
      return counts.total() + testedFlows.total() == 0
          ? timeline.latest()
          : Math.min(counts.share(), testedFlows.share());
    }
    return began || counts.wrong() > 0 ? counts.share() : 0;
  }

  OptionalDouble meanShare(long now) {
    return began ? timeline.mean(now) : OptionalDouble.empty();
  }

  ShareTimeline timeline() {
    return timeline;
  }

  EpochStanding standing(long now) {
    boolean tested = neededAny || !began;
    return new EpochStanding(
        tested,
        heldSince,
        heldSince == Time.NEVER || !tested ? Time.NEVER : heldSince - epochStart,
        share(),
        timeline.meanSince(beforeEpoch, now),
        tested ? milestones.timesFrom(epochStart) : Milestones.UNKNOWN,
        tested ? milestones.meanSharesUntil(now) : Milestones.UNKNOWN,
        lowestShare,
        relapses,
        tested && began ? recovery.repairTimes() : Milestones.UNKNOWN,
        tested && began ? recovery.timeToWithdraw() : null,
        List.of());
  }

  /** Where traffic is judged, all but what {@link EpochStanding#judgedBy} adds. */
  EpochStanding standingOfTraffic(long now) {
    return new EpochStanding(
        false,
        heldSince,
        Time.NEVER,
        share(),
        timeline.meanSince(beforeEpoch, now),
        Milestones.UNKNOWN,
        Milestones.UNKNOWN,
        lowestShare,
        relapses,
        Milestones.UNKNOWN,
        null,
        List.of());
  }
}
