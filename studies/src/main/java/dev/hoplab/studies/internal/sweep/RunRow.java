package dev.hoplab.studies.internal.sweep;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Phases;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.text.Wording;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run as {@code runs.csv} has it: text by column, empty where there is no figure. */
public record RunRow(int run, Map<String, String> cells) {
  static List<String> columns(SweepPlan plan) {
    return Stream.of(
            List.of("run"),
            plan.keys(),
            List.of("seed"),
            plan.design().figures().stream().map(Figure::key).toList())
        .flatMap(Collection::stream)
        .toList();
  }

  static RunRow of(SweepPlan plan, int run, Result result) {
    Map<String, String> cells = identity(plan, run);
    Phases phases = plan.design().phases(run);
    plan.design()
        .figures()
        .forEach(figure -> cells.put(figure.key(), text(figure.read(result, phases))));
    return new RunRow(run, cells);
  }

  static RunRow failed(SweepPlan plan, int run, String error) {
    Map<String, String> cells = identity(plan, run);
    cells.put(Figures.ERROR, text(error));
    return new RunRow(run, cells);
  }

  private static Map<String, String> identity(SweepPlan plan, int run) {
    Map<String, String> cells =
        new HashMap<>(Map.of("run", Integer.toString(run), "seed", Long.toString(plan.seed(run))));
    List<String> values = plan.values(run / plan.seeds());
    IntStream.range(0, values.size())
        .forEach(i -> cells.put(plan.keys().get(i), text(values.get(i))));
    return cells;
  }

  /** Without line breaks, so that a row is a line and one that was cut short can be told. */
  public static String text(@Nullable Object value) {
    return value == null
        ? ""
        : value instanceof Double number
            ? Numbers.format(number)
            : Text.printable(value.toString());
  }

  public String get(String column) {
    return cells.getOrDefault(column, "");
  }

  public OptionalDouble number(String column) {
    return get(column).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Numbers.decimal(get(column), -Double.MAX_VALUE, Double.MAX_VALUE));
  }

  boolean hasResult() {
    return get(Figures.ERROR).isEmpty();
  }

  /** The error, or else the violation, or else nothing. */
  public String failure() {
    return get(Figures.ERROR) + get("violation");
  }

  public boolean converged() {
    return is("converged");
  }

  public boolean untested() {
    return is("untested");
  }

  public boolean convergedWithoutSettling() {
    return converged() && get("settled").equalsIgnoreCase("false");
  }

  public boolean unsettledAtStart() {
    return !get(Figures.TIME).isEmpty() && get("firstSettled").equalsIgnoreCase("false");
  }

  public boolean unsettledAfterFault() {
    return !get(Figures.TIME_AFTER_FAULT).isEmpty() && convergedWithoutSettling();
  }

  /** On demand, whether an epoch has a time although its flows waited again and again. */
  public boolean convergedButKeptWaiting() {
    return get("goal").equals("on-demand")
        && (hadEpochOfWaits(Figures.TIME, "relapses", "meanRoutesCorrect")
            || hadEpochOfWaits(Figures.TIME_AFTER_FAULT, "lastRelapses", "lastMeanRoutesCorrect"));
  }

  private boolean hadEpochOfWaits(String time, String relapses, String meanShare) {
    return number(time).isPresent()
        && number(relapses).orElse(0) > 0
        && number(meanShare).orElse(1) < Wording.MOSTLY;
  }

  public boolean missedFaults() {
    return !get("faultsLeft").isEmpty() && !get("faultsLeft").equals("0");
  }

  public boolean hadAllFaults() {
    return !get("epochs").equals("1") && !missedFaults();
  }

  public boolean hadFlows() {
    return get("flowCount").matches("[1-9].*");
  }

  public boolean offeredNothing() {
    return get("offered").equals("0");
  }

  public boolean measuredByEarlierRule() {
    return measuringRule() < Figures.MEASURING_RULE;
  }

  public int measuringRule() {
    return (int) Numbers.whole(get(Figures.RULE), 1, Figures.MEASURING_RULE);
  }

  /** A run in which the last fault never happened says nothing about it. */
  public boolean countsFor(Figure figure) {
    return failure().isEmpty()
        && figure.unit() != Unit.NONE
        && (figure.subject() != Figure.Subject.LAST_FAULT || hadAllFaults());
  }

  /** The seconds over which a figure of this span was summed or averaged. */
  public OptionalDouble length(Figure.Span span) {
    OptionalDouble from =
        switch (span) {
          case NONE -> OptionalDouble.empty();
          case WHOLE_RUN -> OptionalDouble.of(0);
          case SINCE_ROUTING_BEGAN -> number("routingBeganAt");
          case LAST_EPOCH -> number("lastEpochBeganAt");
        };
    return from.stream()
        .flatMap(began -> number("endedAt").stream().map(ended -> ended - began))
        .findFirst();
  }

  public boolean is(String column) {
    return get(column).equalsIgnoreCase("true");
  }

  public List<String> notes() {
    return get("notes").isEmpty()
        ? List.of()
        : List.of(get("notes").split(Pattern.quote(Figures.NOTE_SEPARATOR), -1));
  }
}
