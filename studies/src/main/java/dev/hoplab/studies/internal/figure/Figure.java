package dev.hoplab.studies.internal.figure;

import dev.hoplab.emulation.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing that is read from a result: a column of {@code runs.csv}, and how it is presented. */
public final class Figure {
  /** What a run must have had for the figure to mean anything. */
  public enum Subject {
    RUN,
    LAST_FAULT,
    PACKETS
  }

  /** The time over which a figure is summed or averaged. Runs compare only if it is equal. */
  public enum Span {
    NONE,
    WHOLE_RUN,
    SINCE_ROUTING_BEGAN,
    LAST_EPOCH
  }

  /**
   * A figure's part of a line on the console and in a run's report.
   *
   * @param template has {@code {}} for the value, and starts with what joins it to the part before
   */
  private record Phrase(
      String line, String template, boolean ofAbsence, Predicate<Result> worthSaying) {}

  private final String key;
  private final String title;
  private final Unit unit;
  private final BiFunction<Result, Phases, @Nullable Object> reader;
  private Subject subject = Subject.RUN;
  private Span span = Span.NONE;
  private String whenAbsent = "there was nothing to measure";
  private int firstRule = 1;
  private boolean compared;
  private final List<Phrase> phrases = new ArrayList<>();

  Figure(String key, String title, Unit unit, BiFunction<Result, Phases, @Nullable Object> reader) {
    this.key = key;
    this.title = title;
    this.unit = unit;
    this.reader = reader;
  }

  /** The reader gives null for a run that has no such figure. */
  static Figure of(String key, String title, Unit unit, Function<Result, @Nullable Object> reader) {
    return new Figure(key, title, unit, (result, phases) -> reader.apply(result));
  }

  /** A column that has no statistics. */
  static Figure plain(String key, Function<Result, @Nullable Object> reader) {
    return of(key, key, Unit.NONE, reader);
  }

  static Figure ofFirstEpoch(
      String key, String title, Unit unit, Function<Result.Epoch, @Nullable Object> reader) {
    return of(key, title, unit, result -> reader.apply(result.epochs().get(0)));
  }

  static Figure ofLastEpoch(
      String key, String title, Unit unit, Function<Result.Epoch, @Nullable Object> reader) {
    return of(key, title, unit, result -> reader.apply(Epochs.last(result)))
        .about(Subject.LAST_FAULT)
        .absentIf("there was no fault");
  }

  // Only the catalogue calls these, while it makes an entry.

  Figure about(Subject needed) {
    subject = needed;
    return this;
  }

  Figure over(Span time) {
    span = time;
    return this;
  }

  Figure absentIf(String reason) {
    whenAbsent = reason;
    return this;
  }

  /** Rows of an earlier measuring rule lack the figure, or mean something else by it. */
  Figure sinceRule(int rule) {
    firstRule = rule;
    return this;
  }

  /** A comparison's tables have it too. */
  Figure compared() {
    compared = true;
    return this;
  }

  Figure said(String line, String template, Predicate<Result> worthSaying) {
    phrases.add(new Phrase(line, template, false, worthSaying));
    return this;
  }

  /** For a figure whose absence is news, such as a time that never came. */
  Figure saidIfAbsent(String line, String text, Predicate<Result> worthSaying) {
    phrases.add(new Phrase(line, text, true, worthSaying));
    return this;
  }

  Figure said(String line, String template) {
    return said(line, template, result -> true);
  }

  public String key() {
    return key;
  }

  public String title() {
    return title;
  }

  public Unit unit() {
    return unit;
  }

  public Subject subject() {
    return subject;
  }

  public Span span() {
    return span;
  }

  /** Why a run may lack it. */
  public String whenAbsent() {
    return whenAbsent;
  }

  public int firstRule() {
    return firstRule;
  }

  boolean isCompared() {
    return compared;
  }

  public @Nullable Object read(Result result, Phases phases) {
    return reader.apply(result, phases);
  }

  /** Its part of this line, if it has one and the run has the figure. */
  public Optional<String> phrase(String line, Result result) {
    for (Phrase phrase : phrases) {
      if (phrase.line.equals(line) && phrase.worthSaying.test(result)) {
        Object value = read(result, Phases.NONE);
        if (phrase.ofAbsence == (value == null)) {
          return Optional.of(
              value instanceof Number number
                  ? phrase.template.replace("{}", unit.format(number.doubleValue()))
                  : phrase.template.replace("{}", String.valueOf(value)));
        }
      }
    }
    return Optional.empty();
  }

  /** The labels of the lines on which it may stand. */
  public Stream<String> lines() {
    return phrases.stream().map(Phrase::line);
  }
}
