package dev.hoplab.studies.internal.sweep;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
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
  static final String ERROR = "error";
  static final String RULE = "measuringRule";
  public static final String NOTE_SEPARATOR = " | ";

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
    plan.design()
        .figures()
        .forEach(figure -> cells.put(figure.key(), text(figure.reader().apply(result))));
    return new RunRow(run, cells);
  }

  static RunRow failed(SweepPlan plan, int run, String error) {
    Map<String, String> cells = identity(plan, run);
    cells.put(ERROR, text(error));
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
    return get(ERROR).isEmpty();
  }

  /** The error, or else the violation, or else nothing. */
  public String failure() {
    return get(ERROR) + get("violation");
  }

  public boolean converged() {
    return get("converged").equalsIgnoreCase("true");
  }

  public boolean untested() {
    return get("untested").equalsIgnoreCase("true");
  }

  public boolean convergedWithoutSettling() {
    return converged() && get("settled").equalsIgnoreCase("false");
  }

  public boolean unsettledAtStart() {
    return !get(SweepFigures.TIME).isEmpty() && get("firstSettled").equalsIgnoreCase("false");
  }

  public boolean unsettledAfterFault() {
    return !get(SweepFigures.TIME_AFTER_FAULT).isEmpty() && convergedWithoutSettling();
  }

  /** On demand, whether an epoch has a time although its flows waited again and again. */
  public boolean convergedButKeptWaiting() {
    return get("goal").equals("on-demand")
        && (hadEpochOfWaits(SweepFigures.TIME, "relapses", "meanRoutesCorrect")
            || hadEpochOfWaits(
                SweepFigures.TIME_AFTER_FAULT, "lastRelapses", "lastMeanRoutesCorrect"));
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
    return get(RULE).equals("1");
  }

  public List<String> notes() {
    return get("notes").isEmpty()
        ? List.of()
        : List.of(get("notes").split(Pattern.quote(NOTE_SEPARATOR), -1));
  }
}
