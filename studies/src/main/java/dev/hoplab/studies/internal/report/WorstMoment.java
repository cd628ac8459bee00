package dev.hoplab.studies.internal.report;

import dev.hoplab.Time;
import java.util.Optional;

/** The bottom of the deepest fall in the share of right routes. */
final class WorstMoment {
  /** Dips on the way up are no falls, unless the run never gets further. */
  private static final double MOSTLY_UP = 0.9;

  private static final double HALF_UP = 0.5;

  private double peak;
  private boolean up;
  private double depth;
  private long time = Time.NEVER;
  private double share;

  void record(long now, double present) {
    peak = Math.max(peak, present);
    if (peak >= MOSTLY_UP) {
      startIsOver();
    }
    if ((up || peak >= HALF_UP) && peak - present > depth) {
      depth = peak - present;
      time = now;
      share = present;
    }
  }

  /** As it is at the first fault. */
  void startIsOver() {
    if (!up) {
      up = true;
      depth = 0;
      time = Time.NEVER;
    }
  }

  /** {@link Time#NEVER} if the share never fell. */
  long time() {
    return time;
  }

  Optional<Curves.Point> point() {
    return time == Time.NEVER
        ? Optional.empty()
        : Optional.of(new Curves.Point(Time.seconds(time), share));
  }
}
