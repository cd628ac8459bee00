package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import java.util.List;

/**
 * What a {@link StressTest} found.
 *
 * @param runs how many scenarios were drawn and run
 * @param livenessRuns how many of them were fair enough that not converging would have been a
 *     failure too
 * @param failures one for each invariant that broke; empty if the protocol passed
 */
public record StressResult(long runs, long livenessRuns, List<Failure> failures) {
  /**
   * An invariant that broke, with the smallest scenario that was found to break it.
   *
   * @param invariant its name, such as {@code loop-free}
   * @param scenario the absolute path of a scenario file that fails in the same way
   * @param run the number of the run from which that scenario was shrunk
   * @param occurrences in how many runs the invariant broke
   * @param nodes how many nodes the saved scenario has
   * @param faults how many faults it has
   * @param detail what went wrong in it, where and when
   */
  public record Failure(
      String invariant,
      String scenario,
      long run,
      long occurrences,
      int nodes,
      int faults,
      String detail) {}

  /** What {@code hoplab stress --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /** What {@code hoplab stress} prints. */
  public String toText() {
    return StressText.withCommands(this);
  }
}
