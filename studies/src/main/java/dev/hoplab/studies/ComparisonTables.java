package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import dev.hoplab.internal.table.CsvText;
import dev.hoplab.studies.internal.compare.ComparisonFigures;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison's result for programs: {@code summary.csv} and the JSON. */
final class ComparisonTables {
  /** Which figures there are does not depend on the schedule. */
  private static final List<Figure> FIGURES = new ComparisonFigures(Schedule.DEFAULT).measured();

  private ComparisonTables() {}

  static String csv(ComparisonResult result) {
    List<String> headings =
        new ArrayList<>(
            List.of("protocol", "radio", "goal", "runs", "failed", "notReady", "remarks"));
    FIGURES.forEach(figure -> headings.addAll(Statistics.headings(figure)));
    StringBuilder text = new StringBuilder(CsvText.row(headings));
    for (ComparisonResult.Row row : result.protocols()) {
      List<String> cells = new ArrayList<>();
      Stream.of(
              row.protocol(),
              row.radio(),
              row.goal(),
              row.runs(),
              row.failed(),
              row.notReady(),
              String.join("; ", row.remarks()))
          .forEach(value -> cells.add(RunRow.text(value)));
      FIGURES.forEach(figure -> cells.addAll(Statistics.cells(row.figures().get(figure.key()))));
      text.append(CsvText.row(cells));
    }
    return text.toString();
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
