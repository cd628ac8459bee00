package dev.hoplab.studies.internal.sweep;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Phases;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.text.Wording;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run as {@code runs.csv} has it: text by column, empty where there is no figure. */
public final class RunRow {
  private final int run;

  /** Shared by all rows of a folder, of which there can be a million. */
  private final Map<String, Integer> places;

  private final String[] cells;
  private final String failure;
  private final boolean hadAllFaults;
  private int measuringRule;

  /** {@code cells} has one for each place. */
  RunRow(int run, Map<String, Integer> places, String[] cells) {
    this.run = run;
    this.places = places;
    this.cells = cells;
    failure = get(Figures.ERROR) + get("violation");
    hadAllFaults = !get("epochs").equals("1") && !missedFaults();
  }

  static Map<String, Integer> placesOf(List<String> columns) {
    Map<String, Integer> places = new HashMap<>();
    columns.forEach(column -> places.putIfAbsent(column, places.size()));
    return places;
  }

  static List<String> columns(SweepPlan plan) {
    return Stream.of(
            List.of("run"),
            plan.keys(),
            List.of("seed"),
            plan.design().figures().stream().map(Figure::key).toList())
        .flatMap(Collection::stream)
        .toList();
  }

  static RunRow of(SweepPlan plan, Map<String, Integer> places, int run, Result result) {
    Phases phases = plan.design().phases(run);
    return of(plan, places, run, figure -> figure.read(result, phases));
  }

  static RunRow failed(SweepPlan plan, Map<String, Integer> places, int run, String error) {
    return of(plan, places, run, figure -> figure.key().equals(Figures.ERROR) ? error : null);
  }

  private static RunRow of(
      SweepPlan plan,
      Map<String, Integer> places,
      int run,
      Function<Figure, @Nullable Object> value) {
    String[] cells = new String[places.size()];
    BiConsumer<String, @Nullable Object> put =
        (column, cell) -> cells[Objects.requireNonNull(places.get(column))] = text(cell);
    put.accept("run", run);
    put.accept("seed", plan.seed(run));
    List<String> values = plan.values(run / plan.seeds());
    IntStream.range(0, values.size()).forEach(i -> put.accept(plan.keys().get(i), values.get(i)));
    plan.design().figures().forEach(figure -> put.accept(figure.key(), value.apply(figure)));
    return new RunRow(run, places, cells);
  }

  /** Without line breaks, so that a row is a line and one that was cut short can be told. */
  public static String text(@Nullable Object value) {
    return value == null
        ? ""
        : value instanceof Double number
            ? Numbers.format(number)
            : value instanceof String text ? Text.printable(text) : value.toString();
  }

  public int run() {
    return run;
  }

  public String get(String column) {
    Integer place = places.get(column);
    return place == null ? "" : cells[place];
  }

  /** The cell is one that a figure gave, or that {@link RunsFile} has checked. */
  public OptionalDouble number(String column) {
    String cell = get(column);
    return cell.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(cell));
  }

  boolean hasResult() {
    return get(Figures.ERROR).isEmpty();
  }

  /** The error, or else the violation, or else nothing. */
  public String failure() {
    return failure;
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
    return hadAllFaults && !get(Figures.TIME_AFTER_FAULT).isEmpty() && convergedWithoutSettling();
  }

  /** On demand, whether an epoch has a time although its flows waited again and again. */
  public boolean convergedButKeptWaiting() {
    return GoalDefinition.named(get("goal")).judgesWaits()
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
    return hadAllFaults;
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
    if (measuringRule == 0) {
      measuringRule = (int) Numbers.whole(get(Figures.RULE), 1, Figures.MEASURING_RULE);
    }
    return measuringRule;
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
    OptionalDouble ended = number("endedAt");
    return from.isPresent() && ended.isPresent()
        ? OptionalDouble.of(ended.getAsDouble() - from.getAsDouble())
        : OptionalDouble.empty();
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
