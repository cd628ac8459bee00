package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.PhaseFigures;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A comparison's result for programs: {@code summary.csv} and the JSON. */
final class ComparisonTables {
  private static final List<Figure> FIGURES =
      PhaseFigures.ALL.stream().filter(figure -> figure.unit() != Unit.NONE).toList();

  /** Scripts may go by position, so these follow the figures of the first format. */
  private static final List<String> LATER_COUNTS =
      List.of("pairs", "untestedAtStart", "untestedAfterFault", "byEarlierRule");

  private ComparisonTables() {}

  static String csv(ComparisonResult result) {
    return Statistics.table(result.protocols().stream().map(ComparisonTables::cells).toList());
  }

  private static Map<String, String> cells(ComparisonResult.Row row) {
    Map<String, @Nullable Object> fields = Json.fields(row);
    Map<String, String> cells = new LinkedHashMap<>();
    List.of("protocol", "radio", "goal", "runs", "failed", "notReady")
        .forEach(key -> cells.put(key, RunRow.text(fields.get(key))));
    cells.put("remarks", RunRow.text(String.join("; ", row.remarks())));
    for (Figure figure : FIGURES) {
      Statistics.put(cells, Statistics.headings(figure), row.figures().get(figure.key()));
      if (figure.key().equals("bestDelivery")) {
        LATER_COUNTS.forEach(key -> cells.put(key, RunRow.text(fields.get(key))));
      }
    }
    return cells;
  }

  /** Each row has every mean as a field of its own, ahead of the whole statistics. */
  static String json(ComparisonResult result) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(Json.fields(result));
    fields.put("protocols", result.protocols().stream().map(ComparisonTables::withMeans).toList());
    return Json.pretty(fields);
  }

  private static Map<String, @Nullable Object> withMeans(ComparisonResult.Row row) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(Json.fields(row));
    fields.remove("figures");
    for (Figure figure : FIGURES) {
      Statistic statistic = row.figures().get(figure.key());
      fields.put(figure.key(), statistic == null ? null : statistic.mean());
    }
    fields.put("figures", row.figures());
    return fields;
  }
}
