package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.Paragraphs;
import java.util.List;

/**
 * What an {@link Exploration} covered and found.
 *
 * @param schedules how many different runs were tried
 * @param complete whether every schedule within the bounds was tried; false after a failure too
 * @param failures the first, which has the fewest deviations that any has; empty if none broke
 * @param networks how many networks there are within the bounds
 * @param placings how many placings of the packets there are on all of them
 * @param deviationsCovered every schedule with up to so many deviations passed; -1 if not even all
 *     calm runs did
 * @param coverage what was tried and what was not, in words
 */
public record ExplorationResult(
    long schedules,
    boolean complete,
    List<StressResult.Failure> failures,
    int networks,
    long placings,
    int deviationsCovered,
    String coverage) {

  /** What {@code hoplab explore --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /** What {@code hoplab explore} prints. */
  public String toText() {
    return summary() + FailureText.withCommands(failures, "schedule");
  }

  String summary() {
    return Text.count(schedules, "schedule")
        + (complete ? ", complete: " : ", not complete: ")
        + FailureText.verdict(failures)
        + "\n\n"
        + Paragraphs.wrap("", coverage);
  }
}
