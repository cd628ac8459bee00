package dev.hoplab.studies;

import dev.hoplab.internal.Format;
import dev.hoplab.studies.SweepResult.Combination;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.text.Paragraphs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** A sweep's result for a person. A table has only the columns that say something about it. */
final class SweepText {
  private static final String NONE = "-";

  private final SweepResult result;
  private final Map<String, Function<Combination, String>> columns = new LinkedHashMap<>();

  private SweepText(SweepResult result) {
    this.result = result;
    result
        .keys()
        .forEach(key -> columns.put(key, each -> Objects.requireNonNull(each.values().get(key))));
  }

  static String of(SweepResult result) {
    List<List<String>> fits =
        result.growth().stream()
            .map(fit -> List.of(fit.series(), fit.figure(), describe(fit)))
            .toList();
    // One count of converged runs would rank a run that was spared its fault above one that met it.
    boolean hasFaults =
        result.combinations().stream().anyMatch(each -> each.faulted() + each.withFaultsLeft() > 0);
    return "Time to convergence"
        + (hasFaults ? " from the start" : "")
        + ", of the runs that converged:\n"
        + new SweepText(result).times()
        + (hasFaults
            ? "\nThe same after the last fault, of the runs that had it:\n"
                + new SweepText(result).timesAfterFault()
            : "")
        + "\nMean time until a share of the routes was first right:\n"
        + new SweepText(result).milestones()
        + "\nMeans of other figures:\n"
        + new SweepText(result).means()
        + (fits.isEmpty()
            ? ""
            : "\nGrowth with the number of nodes:\n" + Format.columns(fits, "  "))
        + Paragraphs.list("Bear in mind:", result.caveats());
  }

  private String times() {
    columns.put(
        "converged",
        each ->
            count(each, Figures.TIME)
                + "/"
                + each.runs()
                + (each.failed() > 0 ? " (" + each.failed() + " failed)" : ""));
    addTimes(Figures.TIME);
    addCount("not tested", Combination::untested);
    addCount("not settled", Combination::unsettledAtStart);
    addCount("earlier rule", Combination::byEarlierRule);
    return table();
  }

  private String timesAfterFault() {
    columns.put(
        "converged",
        each ->
            each.faulted() == 0
                ? NONE
                : count(each, Figures.TIME_AFTER_FAULT) + "/" + each.faulted());
    addTimes(Figures.TIME_AFTER_FAULT);
    addCount("not settled", Combination::unsettledAfterFault);
    addCount("fault never happened", Combination::withFaultsLeft);
    return table();
  }

  private String milestones() {
    addMean("50 %", "timeTo50");
    addMean("90 %", "timeTo90");
    addMean("99 %", "timeTo99");
    addMean("90 % after fault", "lastTimeTo90");
    addMean("99 % after fault", "lastTimeTo99");
    addMean("relapses", "relapses");
    return table();
  }

  private String means() {
    addMean("routes right", "meanRoutesCorrect");
    addMean("delivered", "deliveredShare");
    if (columns.containsKey("delivered")) {
      addCount("no packets", Combination::withoutPackets);
    }
    addMean("reach", "reach");
    // The stretch is of the routes that arrive, however few those are.
    if (result.combinations().stream()
        .anyMatch(
            each -> statistic(each, "arriving").filter(share -> share.mean() < 1).isPresent())) {
      addMean("arrive at end", "arriving");
    }
    addMean("ETX stretch", "etxStretch");
    addMean("control/node/s", "controlBytesPerNodeSecond");
    addMean("frames", "framesSent");
    addMean("run length", "endedAt");
    return table();
  }

  private void addTimes(String key) {
    addTime("mean", key, time -> Format.seconds(time.mean()));
    addTime("median", key, time -> Format.seconds(time.median()));
    addTime("p95", key, time -> Format.seconds(time.p95()));
    addTime(
        "95 % interval",
        key, time -> time.count() < 2 ? NONE : Statistics.interval(time, Unit.SECONDS));
  }

  private void addTime(String heading, String key, Function<Statistic, String> text) {
    columns.put(heading, each -> statistic(each, key).map(text).orElse(NONE));
  }

  /** A mean of fewer than all runs says of how many. */
  private void addMean(String heading, String key) {
    Unit unit = Figures.named(key).unit();
    if (result.combinations().stream().anyMatch(each -> each.figures().containsKey(key))) {
      columns.put(
          heading,
          each ->
              statistic(each, key)
                  .map(
                      figure ->
                          unit.format(figure.mean())
                              + (figure.count() == each.runs()
                                  ? ""
                                  : " (of " + figure.count() + ")"))
                  .orElse(NONE));
    }
  }

  private void addCount(String heading, ToIntFunction<Combination> count) {
    if (result.combinations().stream().anyMatch(each -> count.applyAsInt(each) > 0)) {
      columns.put(heading, each -> count.applyAsInt(each) + "/" + each.runs());
    }
  }

  private static Optional<Statistic> statistic(Combination each, String key) {
    return Optional.ofNullable(each.figures().get(key));
  }

  private static int count(Combination each, String key) {
    return statistic(each, key).map(Statistic::count).orElse(0);
  }

  private String table() {
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    result
        .combinations()
        .forEach(
            each -> rows.add(columns.values().stream().map(column -> column.apply(each)).toList()));
    return Format.columns(rows, "  ");
  }

  private static String describe(SweepResult.Growth growth) {
    String fit =
        growth.rSquared() == null
            ? ""
            : String.format(Locale.ROOT, "R^2 %.3f, ", growth.rSquared());
    return String.format(
        Locale.ROOT, "exponent %.2f (%s%d sizes)", growth.exponent(), fit, growth.sizes());
  }
}
