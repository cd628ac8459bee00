package dev.hoplab.bench.internal.stress;

import dev.hoplab.emulation.Result;
import java.util.Comparator;

/** A case that broke an invariant, with the schedule that it had under the real clock. */
record Found(long run, Case failing, Result.Violation violation, String schedule) {
  static final Comparator<Found> SMALLEST_FIRST =
      Comparator.<Found>comparingInt(each -> each.failing.nodes().size())
          .thenComparingLong(Found::run);
}
