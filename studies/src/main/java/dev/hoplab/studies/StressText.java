package dev.hoplab.studies;

import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a stress test tried and reached, for a person. */
final class StressText {

  private StressText() {}

  static String summary(StressResult result) {
    return (result.stopped() ? "Stopped after " : "")
        + Text.count(result.runs(), "run")
        + ", "
        + Text.grouped(result.livenessRuns())
        + " of them fair enough to demand convergence"
        + (result.resumedRuns() == 0
            ? ""
            : ", and " + Text.grouped(result.resumedRuns()) + " kept from before")
        + ": "
        + FailureText.verdict(result.failures())
        + "\n"
        + reach(result);
  }

  private static String reach(StressResult result) {
    StressResult.Branches branches = result.branches();
    String states =
        "The longest lasted "
            + Format.seconds(result.longestRunSeconds())
            + " of emulated time.\nThey reached "
            + Text.count(result.states(), "shape")
            + " of routes";
    if (branches == null) {
      return states + ".\n";
    }
    Map<String, List<String>> byFile = new LinkedHashMap<>();
    for (StressResult.MissedLine line : branches.missed()) {
      byFile
          .computeIfAbsent(line.file(), file -> new ArrayList<>())
          .add(Integer.toString(line.line()));
    }
    StringBuilder text =
        new StringBuilder(
            states
                + ", and took "
                + Text.grouped(branches.taken())
                + " of the code's "
                + Text.grouped(branches.total())
                + " branches."
                + (byFile.isEmpty() ? "\n" : " No run took a branch on these lines:\n"));
    byFile.forEach(
        (file, lines) ->
            text.append("  " + Text.printable(file) + ": " + String.join(" ", lines) + "\n"));
    return text.toString();
  }
}
