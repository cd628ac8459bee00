package dev.hoplab.studies;

import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Lineup;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a reader must know before trusting a comparison's table. */
final class ComparisonCaveats {
  private static final int COMMON_PERIOD = 30;

  private ComparisonCaveats() {}

  static List<String> of(
      ComparisonDesign design, List<ComparisonResult.Row> rows, List<RunRow> sound) {
    List<String> caveats = new ArrayList<>(onNetwork(design, sound));
    String radio = Lineup.commonRadio(design.plan().base());
    List<String> leftOut = Lineup.leftOut(design.entrants(), radio);
    if (!leftOut.isEmpty()) {
      caveats.add(
          "Left out, since the radio "
              + radio
              + " does not suit them: "
              + String.join(", ", leftOut)
              + ". --protocols takes any of them.");
    }
    Hoplab.protocols().stream()
        .filter(
            provider ->
                design.entrants().stream()
                    .anyMatch(
                        row ->
                            row.scenario().option("protocol").equals(Optional.of(provider.name()))))
        .forEach(provider -> onSharedRadio(provider, design.plan().base()).ifPresent(caveats::add));
    Schedule schedule = design.schedule();
    if (!schedule.untilReady() && rows.stream().anyMatch(row -> row.notReady() > 0)) {
      caveats.add(
          "--warm-up ready waits for each row. The figures of a row that was not ready are only in"
              + " the files.");
    }
    if (schedule.faultSpread() == 0
        && !schedule.untilReady()
        && schedule.phases(schedule.warmUp(), 0).faultAt() % COMMON_PERIOD == 0) {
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
    int earlier = SweepSummariser.count(sound, RunRow::measuredByEarlierRule);
    if (earlier > 0) {
      caveats.add(
          SweepSummariser.some(earlier, sound)
              + " were measured by the earlier rule of an earlier release, and have measuringRule 2"
              + " in runs.csv. Their times after the fault include withdrawal, they lack the newer"
              + " figures, and they ran that release's protocols and no plug-in's application but"
              + " their own. Delete those rows to have them run again.");
    }
    if (schedule.bootsTogether()) {
      caveats.add(
          "As in the release that began this folder, the nodes power on together and every seed's"
              + " fault comes at the same time. A new folder spreads both.");
    }
    if (design.plan().seeds() == 1) {
      caveats.add("One seed gives no intervals.");
    }
    caveats.addAll(SweepSummariser.notes(sound));
    return List.copyOf(caveats);
  }

  private static Optional<String> onSharedRadio(ProtocolProvider provider, Scenario base) {
    String options =
        Lineup.overruledDefaults(provider, base).stream()
            .map(
                setting ->
                    " --set " + setting.key() + "=" + provider.radioDefaults().get(setting.key()))
            .collect(Collectors.joining());
    return options.isEmpty()
        ? Optional.empty()
        : Optional.of(
            provider.name()
                + " ran on the same radio as the others, and not on its usual one. To give that to"
                + " all, add"
                + options
                + ".");
  }

  private static List<String> onNetwork(ComparisonDesign design, List<RunRow> sound) {
    if (design.trials().get(0).moves()) {
      return List.of(
          "The nodes move, so the fault is one of many changes, and a flow may at times have no"
              + " path at all."
              + (design.schedule().untilReady()
                  ? " Rows that were ready at different times met different parts of the movement."
                  : ""));
    }
    return SweepSummariser.split(sound) == null
        ? List.of()
        : List.of(
            "No protocol can carry a flow that crosses a split, and one that depends on the root"
                + " may serve only the root's part.");
  }
}
