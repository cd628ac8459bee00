package dev.hoplab.studies;

import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Lineup;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.compare.Trial;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.ArrayList;
import java.util.List;

/** What a reader must know before trusting a comparison's table. */
final class ComparisonCaveats {
  private static final int COMMON_PERIOD = 30;

  /** Control traffic that flows raise by this factor is understated by the whole run's mean. */
  private static final double NOTABLY_MORE = 1.25;

  private ComparisonCaveats() {}

  static List<String> of(
      ComparisonDesign design, List<ComparisonResult.Row> rows, List<RunRow> sound) {
    List<String> caveats = new ArrayList<>(onNetwork(design.trials()));
    if (design.schedule().faultAt() % COMMON_PERIOD == 0) {
      caveats.add(
          "The fault comes at a multiple of "
              + COMMON_PERIOD
              + " s, which flatters a protocol that renews its routes at just such times.");
    }
    String goal = design.plan().base().settings().given().getOrDefault(Lineup.GOAL, "arriving");
    if (goal.equals("auto")) {
      caveats.add(
          "Each protocol was judged by its own goal, so the times measure different things.");
    } else if (!goal.equals("arriving")) {
      caveats.add(
          "In the times, a route counts only if it is also right by the goal " + goal + ".");
    }
    caveats.addAll(onControl(design.schedule(), rows));
    if (design.plan().seeds() == 1) {
      caveats.add("One seed gives no intervals.");
    }
    caveats.addAll(SweepSummariser.notes(sound));
    return List.copyOf(caveats);
  }

  private static List<String> onNetwork(List<Trial> trials) {
    if (trials.get(0).moves()) {
      return List.of(
          "The nodes move, so the fault is one of many changes, and a flow may at times have no"
              + " path at all.");
    }
    List<String> caveats = new ArrayList<>();
    int parts = trials.stream().mapToInt(Trial::parts).max().orElseThrow();
    if (parts > 1) {
      caveats.add(
          "The network is in "
              + (trials.stream().allMatch(trial -> trial.parts() == parts) ? "" : "up to ")
              + Text.count(parts, "part")
              + " that no two-way link joins. Random flows stay within a part, but a protocol that"
              + " depends on the root may serve only the root's.");
    }
    if (trials.stream().anyMatch(Trial::splits)) {
      caveats.add(
          "The fault splits the network, so no protocol can carry the flows that cross it"
              + " afterwards.");
    }
    return caveats;
  }

  private static List<String> onControl(Schedule schedule, List<ComparisonResult.Row> rows) {
    List<String> higher = new ArrayList<>();
    for (ComparisonResult.Row row : rows) {
      Statistic whole = ComparisonColumn.CONTROL.of(row).orElse(null);
      Statistic before = row.figures().get("controlBeforeFault");
      Statistic after = row.figures().get("controlAfterFault");
      if (whole != null && before != null && after != null) {
        double withFlows =
            (before.mean() * schedule.firstWindow() + after.mean() * schedule.secondWindow())
                / (schedule.firstWindow() + schedule.secondWindow());
        if (withFlows > NOTABLY_MORE * whole.mean()) {
          higher.add(row.protocol() + " " + Format.digits(withFlows));
        }
      }
    }
    return higher.isEmpty()
        ? List.of()
        : List.of(
            "Control is a mean over the whole run, warm-up included. While the flows ran, some sent"
                + " more bytes per node and second: "
                + String.join(", ", higher)
                + ".");
  }
}
