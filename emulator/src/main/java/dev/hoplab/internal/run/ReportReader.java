package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.internal.medium.DeployedApplication;
import dev.hoplab.internal.medium.PlayedWindows;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.metrics.Measurements;
import dev.hoplab.internal.scenario.ResolvedScenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enters the shards' reports in the measurements, window by window. A violation makes its window
 * the run's last, and what the shards have played since is discarded.
 */
final class ReportReader {
  private final Measurements measured;
  private final RunawayCheck runaway;
  private final @Nullable DeployedApplication application;
  private boolean firstOfGrant;
  private boolean instantOpen;
  private long discardedFrom = Time.NEVER;

  ReportReader(ResolvedScenario scenario, Measurements measured) {
    this.measured = measured;
    application = scenario.application();
    runaway =
        new RunawayCheck(
            scenario.topology(), scenario.oracleSettings().mostBacklog(), measured.violations);
  }

  /** The controller itself has led up to the next window. */
  void beginGrant() {
    firstOfGrant = true;
    instantOpen = false;
  }

  long backlogRoom() {
    return runaway.room();
  }

  /**
   * The start of the first window that was played but is no part of the run, or {@link Time#NEVER}.
   */
  long discardedFrom() {
    return discardedFrom;
  }

  /** Several reports are of one window. */
  void read(List<ShardReport> reports) {
    PlayedWindows windows = reports.get(0).windows();
    int entered = 0;
    while (entered < windows.count() && enter(reports, entered)) {
      entered++;
    }
    if (entered > 0) {
      for (ShardReport report : reports) {
        measured.count(windows.start(0), report.countersAfter(entered - 1), report.radioTimes());
        runaway.add(report.windows().backlogChange(entered - 1));
      }
    }
  }

  /** Returns false if the run ended before this window. */
  private boolean enter(List<ShardReport> reports, int window) {
    long start = reports.get(0).windows().start(window);
    if (!firstOfGrant && endedWithLastWindow()) {
      discardedFrom = Math.min(discardedFrom, start);
      return false;
    }
    firstOfGrant = false;
    int facts = 0;
    long backlogChange = 0;
    long lastEventAt = start;
    for (int i = 0; i < reports.size(); i++) {
      PlayedWindows own = reports.get(i).windows();
      facts += own.firstFact(window + 1) - own.firstFact(window);
      backlogChange += own.backlogChange(window);
      lastEventAt = Math.max(lastEventAt, own.lastEventAt(window));
    }
    if (facts > 0) {
      measured.advanceTo(start);
      if (application != null
          && !runaway.admits(
              reports,
              window,
              application.budget(),
              measured.ledger.countInFlight(),
              measured.now)) {
        return false;
      }
      measured.enterFacts(reports, window);
      instantOpen = true;
    } else if (window + 1 < reports.get(0).windows().count() && backlogChange <= runaway.room()) {
      // Most windows leave nothing to enter, and the clock can be moved past them later.
      return true;
    }
    measured.advanceTo(lastEventAt);
    runaway.check(backlogChange, measured.now);
    return true;
  }

  /** A loop is a violation only once it has outlasted its instant. */
  private boolean endedWithLastWindow() {
    if (instantOpen) {
      instantOpen = false;
      measured.oracle.closeInstantNow();
    }
    return measured.violations.any();
  }
}
