package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import dev.hoplab.internal.table.CsvText;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's {@code summary.csv} and {@code growth.csv}. */
final class SweepCsv {
  /** Scripts may go by position, so these keep their order and all other columns follow them. */
  private static final List<Figure> FIRST_FIGURES =
      Stream.of(
              Figures.TIME,
              Figures.TIME_AFTER_FAULT,
              "routingBeganAt",
              "timeToSilence",
              "routesCorrect",
              "stretch",
              "nodes",
              "framesSent",
              "bytesSent",
              "deliveredShare",
              "latency",
              "dutyCycle")
          .map(Figures::named)
          .toList();

  private SweepCsv() {}

  static String summary(SweepResult result) {
    return Statistics.table(result.combinations().stream().map(each -> row(each, result)).toList());
  }

  private static Map<String, String> row(SweepResult.Combination each, SweepResult result) {
    Map<String, String> row = new LinkedHashMap<>();
    BiConsumer<String, Object> put = (column, value) -> row.put(column, RunRow.text(value));
    each.values().forEach(put);
    put.accept("runs", each.runs());
    put.accept("converged", each.converged());
    put.accept("notConverged", each.runs() - each.converged() - each.failed());
    put.accept("failed", each.failed());
    put.accept("convergedShare", (double) each.converged() / each.runs());
    FIRST_FIGURES.forEach(figure -> add(row, each, figure));
    put.accept("runsWithFaultsLeft", each.withFaultsLeft());
    put.accept("runsWithoutPackets", each.withoutPackets());
    put.accept("runsUntested", each.untested());
    put.accept("runsUnsettled", each.unsettled());
    put.accept("runsByEarlierRule", each.byEarlierRule());
    put.accept("notes", String.join(Figures.NOTE_SEPARATOR, each.notes()));
    Figures.ALL.stream()
        .filter(
            figure ->
                figure.unit() != Unit.NONE
                    && !FIRST_FIGURES.contains(figure)
                    && figure.firstRule() < 3)
        .forEach(figure -> add(row, each, figure));
    put.accept("runsUnsettledAtStart", each.unsettledAtStart());
    put.accept("runsUnsettledAfterFault", each.unsettledAfterFault());
    put.accept("runsSplit", each.split());
    put.accept("overUnequalLengths", String.join(" ", result.unequalLengths().keySet()));
    Figures.ALL.stream()
        .filter(figure -> figure.unit() != Unit.NONE && figure.firstRule() >= 3)
        .forEach(figure -> add(row, each, figure));
    return row;
  }

  /** The plain columns are of the time to convergence; the other figures' carry their names. */
  private static void add(Map<String, String> row, SweepResult.Combination each, Figure figure) {
    List<String> headings =
        figure.key().equals(Figures.TIME)
            ? List.of("timedRuns", "mean", "median", "p95", "ci95Low", "ci95High")
            : Statistics.headings(figure);
    Statistics.put(row, headings, each.figures().get(figure.key()));
  }

  static String growth(SweepResult result) {
    return CsvText.row(List.of("series", "figure", "exponent", "rSquared", "sizes"))
        + result.growth().stream()
            .map(fit -> CsvText.row(Json.fields(fit).values().stream().map(RunRow::text).toList()))
            .collect(Collectors.joining());
  }
}
