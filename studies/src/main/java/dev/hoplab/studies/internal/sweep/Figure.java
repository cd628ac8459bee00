package dev.hoplab.studies.internal.sweep;

import dev.hoplab.emulation.Result;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One column of {@code runs.csv}.
 *
 * @param reader gives null for a run that has no such figure
 * @param whenAbsent why a run may lack it, for a report's reader
 */
public record Figure(
    String key,
    String title,
    Unit unit,
    Function<Result, @Nullable Object> reader,
    Subject subject,
    String whenAbsent) {
  /** What a run must have had for the figure to mean anything. */
  public enum Subject {
    RUN,
    LAST_FAULT,
    PACKETS
  }

  public static Figure of(
      String key, String title, Unit unit, Function<Result, @Nullable Object> reader) {
    return new Figure(key, title, unit, reader, Subject.RUN, "there was nothing to measure");
  }

  /** A column that has no statistics. */
  public static Figure plain(String key, Function<Result, @Nullable Object> reader) {
    return of(key, key, Unit.NONE, reader);
  }

  static Figure ofLastEpoch(
      String key, String title, Unit unit, Function<Result.Epoch, @Nullable Object> reader) {
    return of(
            key,
            title,
            unit,
            result -> reader.apply(result.epochs().get(result.epochs().size() - 1)))
        .about(Subject.LAST_FAULT);
  }

  Figure about(Subject other) {
    return new Figure(key, title, unit, reader, other, whenAbsent);
  }

  Figure absentIf(String reason) {
    return new Figure(key, title, unit, reader, subject, reason);
  }

  /** A run in which the last fault never happened says nothing about it. */
  public boolean appliesTo(RunRow row) {
    return unit != Unit.NONE && (subject != Subject.LAST_FAULT || row.hadAllFaults());
  }
}
