package dev.hoplab.studies.internal.compare;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import java.time.Duration;
import java.util.Set;

/**
 * Finds when a row has 90 % of its routes, by a run of its warm-up alone. Under the virtual clock
 * the measured run repeats that one up to then.
 */
final class Readiness {
  private static final double SHARE = 0.9;

  /** A run on the real clock never repeats, so it gets this many times as long. */
  private static final int REAL_CLOCK_MARGIN = 2;

  private Readiness() {}

  /** The first such second at which all nodes are on; the limit if there is none. */
  static long secondsUntilReady(
      Hoplab hoplab, Scenario warmUp, Entrant entrant, Schedule schedule, long allOn) {
    long grain = schedule.grain();
    try (Emulation emulation = hoplab.open(warmUp.threads(1).reset("cluster"), Set.of())) {

      boolean keepsRoutes = !emulation.goal().needsTraffic();
      for (long second = grain; second < schedule.warmUp(); second += grain) {
        if (keepsRoutes) {
          emulation.advance(Duration.ofSeconds(grain));
        }
        if (second * Time.SECOND >= allOn && (!keepsRoutes || emulation.routesCorrect() >= SHARE)) {
          return Math.min(
              schedule.warmUp(),
              entrant.realTime() && keepsRoutes ? REAL_CLOCK_MARGIN * second : second);
        }
      }
      return schedule.warmUp();
    } catch (InputException refusal) {
      // The measured run brings the refusal into its row, unless a cluster has room for it.
      return schedule.warmUp();
    }
  }
}
