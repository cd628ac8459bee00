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

  private final List<String> warnings = new ArrayList<>();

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
    String convergence =
        "Time to convergence"
            + (beginsRoutingLate(result) ? " from power-on" : hasFaults ? " from the start" : "")
            + ", of the runs that converged:\n"
            + new SweepText(result).times()
            + (hasFaults
                ? "\nThe same after the last fault, of the runs that had it:\n"
                    + new SweepText(result).timesAfterFault()
                : "");
    String milestones =
        "Mean time"
            + (beginsRoutingLate(result) ? " from power-on" : "")
            + " until a share of the routes was first right:\n"
            + new SweepText(result).milestones()
            + (hasFaults ? new SweepText(result).repair() : "");
    return (result.split() == null ? "" : Paragraphs.wrap("", result.split()) + "\n")
        + (leadsWithMilestones(result)
            ? milestones + "\n" + convergence
            : convergence + "\n" + milestones)
        + "\nMeans of other figures:\n"
        + new SweepText(result).means()
        + new SweepText(result).energy()
        + (fits.isEmpty()
            ? ""
            : "\nGrowth with the number of nodes:\n" + Format.columns(fits, "  "))
        + Paragraphs.list("Bear in mind:", result.caveats());
  }

  /** Where routes never hold still, a time to convergence says only when a run was stopped. */
  static boolean leadsWithMilestones(SweepResult result) {
    return result.combinations().stream()
        .anyMatch(
            each ->
                each.unsettledAtStart() + each.unsettledAfterFault() > 0
                    || count(each, "timeTo90") > count(each, Figures.TIME)
                    || count(each, "lastTimeTo90") > count(each, Figures.TIME_AFTER_FAULT));
  }

  static boolean beginsRoutingLate(SweepResult result) {
    return result.combinations().stream()
        .anyMatch(
            each ->
                each.byEarlierRule() == 0
                    && !Objects.equals(
                        each.figures().get("timeTo50"),
                        each.figures().get("timeTo50" + Figures.FROM_POWER_ON)));
  }

  private String fromPowerOn(String key) {
    return beginsRoutingLate(result) ? key + Figures.FROM_POWER_ON : key;
  }

  private String times() {
    columns.put(
        "converged",
        each ->
            count(each, Figures.TIME)
                + "/"
                + each.runs()
                + (each.failed() > 0 ? " (" + each.failed() + " failed)" : ""));
    addTimes(fromPowerOn(Figures.TIME));
    if (beginsRoutingLate(result)) {
      addTime("since routing began", Figures.TIME, time -> Format.seconds(time.mean()));
    }
    addCount("split", Combination::split);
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
    List.of("50", "90", "99")
        .forEach(percent -> addMean(percent + " %", fromPowerOn("timeTo" + percent)));
    if (beginsRoutingLate(result)) {
      addMean("routing began", "routingBeganAt");
    }
    addMean("relapses", "relapses");
    return table();
  }

  private String repair() {
    addMean("90 % repaired", "lastRepairTo90");
    addMean("99 % repaired", "lastRepairTo99");
    addMean("withdrawn", "lastTimeToWithdraw");
    if (result.combinations().stream().anyMatch(each -> each.byEarlierRule() > 0)) {
      addMean("90 % right", "lastTimeTo90");
    }
    return columns.size() == result.keys().size()
        ? ""
        : "\nMean time from the last fault:\n" + table();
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
    addMean("control payload/node/s", "controlPayloadBytesPerNodeSecond");
    if (result.combinations().stream().anyMatch(each -> each.byEarlierRule() > 0)) {
      addMean("with headers", "controlBytesPerNodeSecond");
    }
    addMean("frames", "framesSent");
    addMean("run length", "endedAt");
    return table();
  }

  private String energy() {
    if (result.combinations().stream()
        .noneMatch(each -> each.figures().containsKey("lifetimeDays"))) {
      return "";
    }
    addMean("mean mA", "meanMilliamps");
    addMean("worst node's mA", "worstMilliamps");
    addMean("least life, days", "lifetimeDays");
    addMean("first death", "firstDeath");
    addMean("deaths", "deaths");
    return "\nThe nodes on batteries, in means over the runs:\n" + table();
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
      String warning = result.unequalLengths().get(key);
      // A count of none is the same over any time.
      boolean warned =
          warning != null
              && result.combinations().stream()
                  .anyMatch(
                      each -> statistic(each, key).filter(figure -> figure.mean() > 0).isPresent());
      if (warned) {
        warnings.add(Paragraphs.wrap("  ! ", heading + " " + warning));
      }
      columns.put(
          warned ? heading + " !" : heading,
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
    return Format.columns(rows, "  ") + String.join("", warnings);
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
