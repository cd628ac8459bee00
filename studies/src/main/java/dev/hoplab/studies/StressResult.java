package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import dev.hoplab.studies.internal.search.SavedFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link StressTest} found.
 *
 * @param runs how many scenarios were drawn and run
 * @param livenessRuns how many of them were fair enough that not converging would have been a
 *     failure too
 * @param failures one for each invariant that broke; empty if the protocol passed
 * @param resumedRuns how many kept runs of an earlier test were run again before those
 * @param stopped whether it was asked to stop before its runs or its time were used up
 * @param longestRunSeconds the emulated time of the longest run
 * @param states how many shapes the routes to one destination took, whatever the nodes' names; it
 *     counts up to a million
 * @param keptRuns how many runs were kept to be varied, since they reached something first
 * @param branches null if the code could not be followed, of which a note gives the reason
 */
public record StressResult(
    long runs,
    long livenessRuns,
    List<Failure> failures,
    long resumedRuns,
    boolean stopped,
    double longestRunSeconds,
    long states,
    long keptRuns,
    @Nullable Branches branches) {

  /** A result that says nothing of what was reached. */
  public StressResult(long runs, long livenessRuns, List<Failure> failures) {
    this(runs, livenessRuns, failures, 0, false, 0, 0, 0, null);
  }

  /**
   * An invariant that broke, with the smallest scenario that was found to break it.
   *
   * @param invariant its name, such as {@code loop-free}
   * @param scenario the absolute path of a scenario file that fails in the same way
   * @param run the number of the run from which that scenario was shrunk
   * @param occurrences in how many runs the invariant broke
   * @param nodes how many nodes the saved scenario has
   * @param faults how many faults it has, of nodes, links and single frames
   * @param detail what went wrong in it, where and when
   */
  public record Failure(
      String invariant,
      String scenario,
      long run,
      long occurrences,
      int nodes,
      int faults,
      String detail) {

    static Failure of(SavedFailure saved) {
      return new Failure(
          saved.invariant(),
          saved.file().toString(),
          saved.run(),
          saved.occurrences(),
          saved.nodes(),
          saved.faults(),
          saved.detail());
    }
  }

  /**
   * The branches of the protocol's code and of any application's, as JaCoCo counts them.
   *
   * @param missed the lines with a branch that no run took
   */
  public record Branches(int total, int taken, List<MissedLine> missed) {}

  /** A line of source, and how many of its branches no run took. */
  public record MissedLine(String file, int line, int branches) {}

  /** What {@code hoplab stress --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /** What {@code hoplab stress} prints. */
  public String toText() {
    return StressText.summary(this) + FailureText.withCommands(failures, "run");
  }
}
