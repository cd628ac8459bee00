package dev.hoplab.studies.internal.stress;

import dev.hoplab.emulation.Result;
import java.util.Comparator;

/** A case that broke an invariant, with the schedule that it had under the real clock. */
record FailingCase(long run, StressCase failing, Result.Violation violation, String schedule) {

  static final Comparator<FailingCase> SMALLEST_FIRST =
      Comparator.<FailingCase>comparingInt(each -> each.failing.nodes())
          .thenComparingInt(each -> each.failing.size())
          .thenComparingLong(FailingCase::run);
}
