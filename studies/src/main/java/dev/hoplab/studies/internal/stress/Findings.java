package dev.hoplab.studies.internal.stress;

import java.nio.file.Path;
import java.util.List;

/** What a stress test tried, and the smallest failure of each invariant that broke. */
public record Findings(long runs, long livenessRuns, List<Saved> failures) {
  /** A failure in a scenario file of its own. */
  public record Saved(
      String invariant,
      Path file,
      long run,
      long occurrences,
      int nodes,
      int faults,
      String detail) {}
}
