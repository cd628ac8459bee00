package dev.hoplab.studies;

import dev.hoplab.emulation.Hoplab;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.sweep.RunRow;
import dev.hoplab.studies.internal.sweep.SweepPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a sweep's rows into statistics, and says what limits them. */
final class SweepSummariser {
  private static final int NOTES_LISTED = 5;

  /** Runs whose lengths differ by less than this factor count as equally long. */
  private static final double SAME_LENGTH = 1.01;

  private SweepSummariser() {}

  static SweepResult summarise(SweepPlan plan, List<RunRow> rows) {
    Map<Integer, List<RunRow>> grouped =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.run() / plan.seeds(), TreeMap::new, Collectors.toList()));
    List<SweepResult.Combination> combinations =
        grouped.entrySet().stream()
            .map(group -> combination(plan, group.getKey(), group.getValue()))
            .toList();
    return new SweepResult(
        plan.keys(),
        combinations,
        GrowthFits.of(combinations),
        caveats(plan, sound(rows)),
        failures(rows),
        split(sound(rows)),
        unequalLengths(sound(rows)));
  }

  static @Nullable String split(List<RunRow> rows) {
    List<RunRow> split = rows.stream().filter(row -> !row.get("split").isEmpty()).toList();
    if (split.isEmpty()) {
      return null;
    }
    boolean alike = split.stream().map(row -> row.get("split")).distinct().count() == 1;
    return "In "
        + some(split.size(), rows)
        + " the network "
        + (alike ? "" : "was split. In run " + split.get(0).run() + " it ")
        + split.get(0).get("split")
        + ". While it is split, only the routes within a part are demanded.";
  }

  private static Map<String, String> unequalLengths(List<RunRow> rows) {
    Map<String, String> warnings = new LinkedHashMap<>();
    for (Figure figure :
        Figures.ALL.stream().filter(each -> each.span() != Figure.Span.NONE).toList()) {
      unequalLengths(
              rows.stream()
                  .filter(row -> row.countsFor(figure) && !row.get(figure.key()).isEmpty())
                  .toList(),
              figure.span())
          .ifPresent(
              range ->
                  warnings.put(figure.key(), "is over times " + range + ", so it ranks nothing"));
    }
    return Collections.unmodifiableMap(warnings);
  }

  /** Such as "from 5 s to 60 s". */
  private static Optional<String> unequalLengths(List<RunRow> rows, Figure.Span span) {
    DoubleSummaryStatistics lengths =
        rows.stream().flatMapToDouble(row -> row.length(span).stream()).summaryStatistics();
    return lengths.getCount() > 0 && lengths.getMax() > SAME_LENGTH * lengths.getMin()
        ? Optional.of(
            "from " + Format.seconds(lengths.getMin()) + " to " + Format.seconds(lengths.getMax()))
        : Optional.empty();
  }

  static List<String> failures(List<RunRow> rows) {
    return rows.stream()
        .filter(row -> !row.failure().isEmpty())
        .map(row -> "run " + row.run() + ": " + row.failure())
        .toList();
  }

  static List<RunRow> sound(List<RunRow> rows) {
    return rows.stream().filter(row -> row.failure().isEmpty()).toList();
  }

  static int count(List<RunRow> rows, Predicate<RunRow> which) {
    return (int) rows.stream().filter(which).count();
  }

  private static SweepResult.Combination combination(
      SweepPlan plan, int number, List<RunRow> rows) {
    Map<String, String> values = new LinkedHashMap<>();
    IntStream.range(0, plan.keys().size())
        .forEach(i -> values.put(plan.keys().get(i), plan.values(number).get(i)));
    List<RunRow> sound = sound(rows);
    return new SweepResult.Combination(
        Collections.unmodifiableMap(values),
        rows.size(),
        count(sound, RunRow::converged),
        rows.size() - sound.size(),
        Statistics.of(Figures.ALL, rows),
        count(sound, RunRow::hadAllFaults),
        count(sound, RunRow::missedFaults),
        count(sound, RunRow::offeredNothing),
        count(sound, RunRow::untested),
        count(sound, RunRow::convergedWithoutSettling),
        count(sound, RunRow::unsettledAtStart),
        count(sound, RunRow::unsettledAfterFault),
        count(sound, RunRow::measuredByEarlierRule),
        sound.stream().flatMap(row -> row.notes().stream()).distinct().toList(),
        count(sound, row -> !row.get("split").isEmpty()));
  }

  private static List<String> caveats(SweepPlan plan, List<RunRow> rows) {
    List<String> caveats = new ArrayList<>();

    int missed = count(rows, RunRow::missedFaults);
    if (missed > 0) {
      caveats.add(
          "In "
              + some(missed, rows)
              + ", a fault never happened. Their figures are of a network that was spared it, and"
              + " they are left out of the figures after the last fault.");
    }
    int silent = count(rows, RunRow::offeredNothing);
    if (silent > 0 && rows.stream().anyMatch(row -> !row.offeredNothing() || row.hadFlows())) {
      caveats.add(
          some(silent, rows)
              + " offered no packet, and are left out of delivery and latency. "
              + (rows.stream().anyMatch(row -> row.offeredNothing() && row.hadFlows())
                  ? "A flow that waits for convergence never starts in a run that does not"
                      + " converge."
                  : "They had no flows; --flows gives all runs some."));
    }
    unequalLengths(rows, Figure.Span.WHOLE_RUN)
        .ifPresent(
            range ->
                caveats.add(
                    "The runs lasted "
                        + range
                        + ", so totals and means over a run cover different times. One --until"
                        + " gives all the same length."));
    caveats.addAll(caveatsOnVerdicts(rows));
    List<String> radios = defaultRadios(plan);
    if (radios.size() > 1) {
      caveats.add(
          "Each protocol ran on its own default radio ("
              + String.join(", ", radios)
              + "), which affects every figure. --radio chooses one for all.");
    }
    caveats.addAll(onEarlierRules(rows));
    caveats.addAll(notes(rows));
    return List.copyOf(caveats);
  }

  private static List<String> onEarlierRules(List<RunRow> rows) {
    List<String> caveats = new ArrayList<>();
    for (int rule = 1; rule < Figures.MEASURING_RULE; rule++) {
      int wanted = rule;
      int count = count(rows, row -> row.measuringRule() == wanted);
      if (count > 0) {
        caveats.add(
            some(count, rows)
                + " were measured by the earlier rule of an earlier release, and have measuringRule"
                + " "
                + rule
                + " in runs.csv. "
                + (rule == 1
                    ? "For an on-demand protocol, their times and shares of right routes say when"
                        + " each flow had had a route, not how long it waited, and must not be"
                        + " compared with the others'. They do not say whether their faults"
                        + " happened."
                    : "They do not say whether the network split, and may count a state that lasted"
                        + " no time.")
                + " They lack the newer figures, and ran that release's protocols. Delete those"
                + " rows to have them run again.");
      }
    }
    return caveats;
  }

  /** Those of the installed protocols that the sweep leaves to choose their own. */
  private static List<String> defaultRadios(SweepPlan plan) {
    List<ProtocolProvider> installed = Hoplab.protocols();
    return plan.eachValue().stream()
        .filter(scenario -> scenario.option("radio").isEmpty())
        .flatMap(scenario -> scenario.option("protocol").stream())
        .flatMap(name -> installed.stream().filter(provider -> provider.name().equals(name)))
        .map(ProtocolProvider::defaultRadio)
        .distinct()
        .toList();
  }

  private static List<String> caveatsOnVerdicts(List<RunRow> rows) {
    List<String> caveats = new ArrayList<>();
    int untested = count(rows, RunRow::untested);
    if (untested > 0) {
      caveats.add(
          some(untested, rows) + " needed no route, so they tested nothing and have no time.");
    }
    int unsettled = count(rows, row -> row.convergedWithoutSettling() || row.unsettledAtStart());
    if (unsettled > 0) {
      caveats.add(
          some(unsettled, rows)
              + " converged, but had not settled by the end or by a fault, so that time to"
              + " convergence depends on when they were stopped. The times to 90 and 99 % do not.");
    }
    int waiting = count(rows, RunRow::convergedButKeptWaiting);
    if (waiting > 0) {
      caveats.add(
          some(waiting, rows)
              + " converged on demand, but their flows went on to wait for routes for over a tenth"
              + " of the time. The time to convergence covers only each flow's first wait, so read"
              + " delivery beside it.");
    }
    List<String> goals =
        rows.stream()
            .map(row -> row.get("goal"))
            .filter(goal -> !goal.isEmpty())
            .distinct()
            .toList();
    if (goals.size() > 1) {
      caveats.add(
          "The runs were judged by different goals ("
              + String.join(", ", goals)
              + "), so their times measure different things. Delivery, ETX stretch and control"
              + " bytes mean the same for all.");
    }
    return caveats;
  }

  /** The commonest notes, each with the number of runs that have it. */
  static List<String> notes(List<RunRow> rows) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    rows.forEach(
        row ->
            row.notes().stream().distinct().forEach(note -> counts.merge(note, 1, Integer::sum)));
    return Stream.concat(
            counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(NOTES_LISTED)
                .map(note -> "Note in " + some(note.getValue(), rows) + ": " + note.getKey()),
            counts.size() > NOTES_LISTED
                ? Stream.of(
                    "runs.csv has " + Text.count(counts.size() - NOTES_LISTED, "more note") + ".")
                : Stream.empty())
        .toList();
  }

  static String some(int count, List<RunRow> rows) {
    return Text.grouped(count) + " of " + Text.count(rows.size(), "run");
  }
}
