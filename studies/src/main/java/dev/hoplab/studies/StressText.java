package dev.hoplab.studies;

import dev.hoplab.Settings;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A stress test's result for a person. */
final class StressText {
  private StressText() {}

  /** Each failure ends in the command that repeats it. */
  static String withCommands(StressResult result) {
    return describe(
        result, failure -> "  hoplab run " + ShellCommands.quote(failure.scenario()) + "\n");
  }

  /**
   * Each failure ends in its whole scenario, since a build server's files are often out of reach.
   */
  static String withScenarios(StressResult result) {
    return describe(
        result,
        failure ->
            "  "
                + failure.scenario()
                + " holds:\n\n"
                + new TextFile(Path.of(failure.scenario()), Settings.DEFAULTS).text().indent(4));
  }

  private static String describe(
      StressResult result, Function<StressResult.Failure, String> ending) {
    return Text.count(result.runs(), "run")
        + ", "
        + Text.grouped(result.livenessRuns())
        + " of them fair enough to demand convergence: "
        + (result.failures().isEmpty()
            ? "no invariant broke"
            : Text.count(result.failures().size(), "invariant") + " broke")
        + "\n"
        + result.failures().stream()
            .map(failure -> describe(failure) + ending.apply(failure))
            .collect(Collectors.joining());
  }

  private static String describe(StressResult.Failure failure) {
    return "\n"
        + Text.printable(failure.detail())
        + "\n  in "
        + Text.count(failure.occurrences(), "run")
        + ", such as run "
        + failure.run()
        + "; saved with "
        + Text.count(failure.nodes(), "node")
        + " and "
        + Text.count(failure.faults(), "fault")
        + "\n";
  }
}
