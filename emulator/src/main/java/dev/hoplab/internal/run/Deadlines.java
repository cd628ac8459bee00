package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.internal.metrics.Measurements;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.workload.Workload;

/** The times at which a network has settled, has stopped making progress, or has no packet left. */
final class Deadlines {
  private final Measurements measured;
  private final Workload workload;
  private final WorkloadInjector injector;
  private final boolean judgesTraffic;
  private final boolean byDelivery;
  private final long settleTime;
  private final long patience;
  private final long lookahead;
  private final long frameFaultsEndAt;

  Deadlines(
      ResolvedScenario scenario,
      Measurements measured,
      Workload workload,
      WorkloadInjector injector) {
    this.measured = measured;
    this.workload = workload;
    this.injector = injector;
    judgesTraffic = scenario.plan().goal().needsTraffic();
    byDelivery = scenario.oracleSettings().criteria().scope().judgesDeliveries();
    lookahead = scenario.radio().lookahead();
    frameFaultsEndAt =
        scenario.settings().get(FrameFault.SETTING).stream()
            .mapToLong(FrameFault::overAt)
            .max()
            .orElse(0);
    settleTime = scenario.oracleSettings().settleTime();
    patience = scenario.oracleSettings().patience();
  }

  boolean isSettled(boolean silent) {
    return settlesAt() != Time.NEVER && (silent || measured.now >= settlesAt());
  }

  boolean isOutOfPatience() {
    return measured.now >= givesUpAt();
  }

  boolean isDrained() {
    return measured.now >= drainedAt();
  }

  /** The next time at which the mere passing of time may change one of the answers. */
  long next() {
    long next = Math.min(ahead(settlesAt()), Math.min(ahead(givesUpAt()), ahead(drainedAt())));
    return Math.min(next, measured.ledger.nextExpiry());
  }

  /**
   * Whatever the nodes do from now on, no deadline comes before this: a goal that begins to hold
   * must first last the settle time, and progress only puts off giving up.
   */
  long earliestPossible() {
    long now = measured.now;
    long heldLongEnoughAt =
        Math.max(Math.min(measured.oracle.heldSince(), now), workload.boots().lastAt())
            + settleTime;
    if (byDelivery && heldLongEnoughAt <= now && !workload.flows().anyYetToOffer()) {
      // Any delivery may be the one that the network is waiting for.
      return now;
    }
    return Math.min(
        Math.min(next(), now + Math.min(settleTime, patience)),
        Math.min(ahead(heldLongEnoughAt), ahead(injector.lastActedAt() + settleTime)));
  }

  private long ahead(long time) {
    return time > measured.now ? time : Time.NEVER;
  }

  private long settlesAt() {
    boolean flowsToCome = judgesTraffic && workload.flows().anyYetToOffer();
    long heldSince = measured.oracle.heldSince();
    long decidedSince = measured.oracle.deliveries().decidedSince();
    // A lookahead later is beyond the window of the last delivery, wherever that was cut.
    return heldSince == Time.NEVER || decidedSince == Time.NEVER || flowsToCome
        ? Time.NEVER
        : Math.max(
            Math.max(heldSince, workload.boots().lastAt()) + settleTime, decidedSince + lookahead);
  }

  private long givesUpAt() {
    long disturbedAt =
        Math.max(Math.max(injector.lastActedAt(), workload.boots().lastAt()), frameFaultsEndAt);
    return Math.max(measured.oracle.progressAt(), disturbedAt) + patience;
  }

  /** Packets that are under way get as long as the routes do. */
  private long drainedAt() {
    return injector.lastActedAt() + (measured.ledger.anyInFlight() ? settleTime : 0);
  }
}
