package dev.hoplab.studies.internal.sweep;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.CsvText;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Unit;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A stored {@code runs.csv}, read by the names of its columns. */
record RunsFile(List<String> header, List<RunRow> rows) {
  /**
   * Leaves out a last line that a crash cut short.
   *
   * @param rule the measuring rule of rows that name none
   */
  static RunsFile read(Path path, SweepPlan plan, int rule) throws IOException {
    TextFile file = new TextFile(path, Settings.DEFAULTS);
    String text = file.text().substring(0, file.text().lastIndexOf('\n') + 1);
    List<String> header = List.of();
    Map<String, Integer> places = Map.of();
    List<RunRow> rows = new ArrayList<>();
    long line = 1;
    try (CSVParser parser = CSVFormat.DEFAULT.parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        line = record.getRecordNumber();
        List<String> cells = record.stream().map(CsvText::unescape).toList();
        if (line == 1) {
          header = checkedHeader(cells, plan);
          places =
              RunRow.placesOf(Stream.concat(header.stream(), Stream.of(Figures.RULE)).toList());
        } else {
          rows.add(row(header, places, cells, plan, rule));
        }
      }
    } catch (InputException | UncheckedIOException e) {
      throw file.error(
          line,
          "this is not as the sweep wrote it"
              + (e instanceof InputException ? " (" + e.getMessage() + ")" : "")
              + "; restore it, or delete it to start again");
    }
    return new RunsFile(header, rows);
  }

  /** Every format has the columns up to {@code error}, so one that lacks them was edited. */
  private static List<String> checkedHeader(List<String> header, SweepPlan plan) {
    List<String> columns = RunRow.columns(plan);
    for (String column : columns.subList(0, columns.indexOf(Figures.ERROR) + 1)) {
      if (!header.contains(column)) {
        throw new InputException("it lacks the column " + Text.quote(column));
      }
    }
    if (Set.copyOf(header).size() < header.size()) {
      throw new InputException("two columns have the same name");
    }
    return header;
  }

  private static RunRow row(
      List<String> header,
      Map<String, Integer> places,
      List<String> cells,
      SweepPlan plan,
      int rule) {
    if (cells.size() != header.size()) {
      throw new InputException(
          "it has "
              + Text.count(cells.size(), "cell")
              + " for "
              + Text.count(header.size(), "column"));
    }
    String[] withRule =
        Stream.concat(cells.stream(), Stream.of(Integer.toString(rule))).toArray(String[]::new);
    RunRow row =
        new RunRow(
            (int) Numbers.whole(cells.get(header.indexOf("run")), 0, plan.runs() - 1L),
            places,
            withRule);
    // A cell that is no number is refused here, where its line is known.
    plan.design().figures().stream()
        .filter(figure -> figure.unit() != Unit.NONE)
        .map(figure -> row.get(figure.key()))
        .filter(cell -> !cell.isEmpty())
        .forEach(cell -> Numbers.decimal(cell, -Double.MAX_VALUE, Double.MAX_VALUE));
    if (row.hasResult()) {
      row.measuringRule();
    }
    return row;
  }
}
