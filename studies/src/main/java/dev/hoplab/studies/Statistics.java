package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import dev.hoplab.internal.table.CsvText;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Statistic}, and writes one into a table. */
final class Statistics {
  private Statistics() {}

  /** By the figure's key. A run without a figure is never averaged in, nor is one that failed. */
  static Map<String, Statistic> of(List<Figure> figures, List<RunRow> rows) {
    Map<String, Statistic> statistics = new LinkedHashMap<>();
    List<RunRow> sound = SweepSummariser.sound(rows);
    for (Figure figure : figures) {
      // A figure that has changed its meaning is never pooled across the change.
      boolean anyCurrent =
          sound.stream().anyMatch(row -> row.measuringRule() >= figure.firstRule());
      of(
              sound.stream()
                  .filter(
                      row ->
                          row.countsFor(figure)
                              && (!anyCurrent || row.measuringRule() >= figure.firstRule()))
                  .flatMapToDouble(row -> row.number(figure.key()).stream()),
              figure.unit())
          .ifPresent(statistic -> statistics.put(figure.key(), statistic));
    }
    return Collections.unmodifiableMap(statistics);
  }

  static Optional<Statistic> of(DoubleStream values, Unit unit) {
    double[] sorted = values.sorted().toArray();
    int count = sorted.length;
    if (count == 0) {
      return Optional.empty();
    }
    double mean = Arrays.stream(sorted).sum() / count;
    double squares = Arrays.stream(sorted).map(value -> (value - mean) * (value - mean)).sum();
    double margin =
        count < 2
            ? 0
            : TDistribution.of(count - 1.0).inverseCumulativeProbability(0.975)
                * Math.sqrt(squares / (count - 1) / count);
    return Optional.of(
        new Statistic(
            count,
            mean,
            quantile(sorted, 0.5),
            quantile(sorted, 0.95),
            count < 2 ? null : Math.min(mean, unit.clamp(mean - margin)),
            count < 2 ? null : Math.max(mean, unit.clamp(mean + margin))));
  }

  /** Interpolates between neighbouring values, as spreadsheets, R and NumPy do. */
  private static double quantile(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return sorted[below]
        + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  static List<String> headings(Figure figure) {
    return Stream.of("Runs", "Mean", "Median", "P95", "Ci95Low", "Ci95High")
        .map(part -> figure.key() + part)
        .toList();
  }

  static void put(Map<String, String> row, List<String> headings, @Nullable Statistic statistic) {
    List<String> cells =
        statistic == null
            ? List.of("0", "", "", "", "", "")
            : Json.fields(statistic).values().stream().map(RunRow::text).toList();
    IntStream.range(0, cells.size()).forEach(i -> row.put(headings.get(i), cells.get(i)));
  }

  /** CSV of rows that all have the same columns. */
  static String table(List<Map<String, String>> rows) {
    return CsvText.row(List.copyOf(rows.get(0).keySet()))
        + rows.stream()
            .map(row -> CsvText.row(List.copyOf(row.values())))
            .collect(Collectors.joining());
  }

  /** Such as "2.1 s to 3.4 s"; empty for one run. */
  static String interval(Statistic statistic, Unit unit) {
    Double low = statistic.low();
    Double high = statistic.high();
    return low == null || high == null ? "" : unit.format(low) + " to " + unit.format(high);
  }
}
