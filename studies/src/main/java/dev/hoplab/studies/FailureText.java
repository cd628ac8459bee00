package dev.hoplab.studies;

import dev.hoplab.Settings;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The failures of a search, for a person. */
final class FailureText {

  private FailureText() {}

  static String verdict(List<StressResult.Failure> failures) {
    return failures.isEmpty()
        ? "no invariant broke"
        : Text.count(failures.size(), "invariant") + " broke";
  }

  /**
   * Each ends in the commands that explain and repeat it. The noun is what the search calls its
   * runs.
   */
  static String withCommands(List<StressResult.Failure> failures, String noun) {
    return failures.stream()
        .map(
            failure ->
                describe(failure, noun)
                    + "  hoplab explain "
                    + ShellCommands.quote(failure.scenario())
                    + "\n  hoplab run "
                    + ShellCommands.quote(failure.scenario())
                    + "\n")
        .collect(Collectors.joining());
  }

  /** Each ends in its whole scenario, since a build server's files are often out of reach. */
  static String withScenarios(List<StressResult.Failure> failures, String noun) {
    return failures.stream()
        .map(
            failure ->
                describe(failure, noun)
                    + "  "
                    + failure.scenario()
                    + " holds:\n\n"
                    + new TextFile(Path.of(failure.scenario()), Settings.DEFAULTS).text().indent(4))
        .collect(Collectors.joining());
  }

  private static String describe(StressResult.Failure failure, String noun) {
    return "\n"
        + Text.printable(failure.detail())
        + "\n  in "
        + (failure.occurrences() == 1 ? "" : Text.count(failure.occurrences(), noun) + ", such as ")
        + noun
        + " "
        + failure.run()
        + "; saved with "
        + Text.count(failure.nodes(), "node")
        + " and "
        + Text.count(failure.faults(), "fault")
        + "\n";
  }
}
