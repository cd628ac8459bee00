package dev.hoplab.studies;

import static dev.hoplab.studies.ComparisonColumn.CONTROL_FRAMES;
import static dev.hoplab.studies.ComparisonColumn.CONTROL_PAYLOAD;
import static dev.hoplab.studies.ComparisonColumn.DELIVERED;
import static dev.hoplab.studies.ComparisonColumn.DELIVERED_AFTER_FAULT;
import static dev.hoplab.studies.ComparisonColumn.ETX_STRETCH;
import static dev.hoplab.studies.ComparisonColumn.LATENCY;
import static dev.hoplab.studies.ComparisonColumn.LATENCY_AFTER_FAULT;
import static dev.hoplab.studies.ComparisonColumn.LIFETIME;
import static dev.hoplab.studies.ComparisonColumn.MEAN_CURRENT;
import static dev.hoplab.studies.ComparisonColumn.REACH;
import static dev.hoplab.studies.ComparisonColumn.REPAIR_TO_90;
import static dev.hoplab.studies.ComparisonColumn.REPAIR_TO_99;
import static dev.hoplab.studies.ComparisonColumn.TIME_TO_90;
import static dev.hoplab.studies.ComparisonColumn.TIME_TO_99;
import static dev.hoplab.studies.ComparisonColumn.WITHDRAWAL;
import static dev.hoplab.studies.ComparisonColumn.WORST_CURRENT;

import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A comparison's tables, for the terminal and the report. Rows share a table only if each of its
 * columns measures the same thing in all of them.
 */
final class ComparisonLayout {
  static final String LEGEND =
      "Before and after refer to the fault. Control is counted in both windows, without IP and UDP"
          + " headers. Repair is of the routes between nodes that are still connected, and is 0"
          + " where the fault broke too few; withdrawal is of the routes to nodes out of reach. A"
          + " time with > had not come by then.";

  record Heading(String group, String name) {}

  /** A row with a reason has no cells. */
  record Line(String protocol, List<ComparisonColumn.Cell> cells, String reason) {}

  record Table(String title, List<Heading> headings, List<Line> lines) {}

  private final ComparisonResult result;
  private final List<Table> tables = new ArrayList<>();

  private ComparisonLayout(ComparisonResult result) {
    this.result = result;
  }

  static List<Table> of(ComparisonResult result) {
    ComparisonLayout layout = new ComparisonLayout(result);
    List<ComparisonResult.Row> rows = result.protocols();
    // A row without figures needs no table for its radio.
    Map<String, List<ComparisonResult.Row>> byRadio =
        new LinkedHashMap<>(Map.of(result.radio(), new ArrayList<>()));
    rows.forEach(
        row ->
            byRadio
                .computeIfAbsent(
                    hasFigures(row) ? row.radio() : result.radio(), radio -> new ArrayList<>())
                .add(row));
    byRadio.forEach(layout::addTables);
    return layout.tables;
  }

  private void addTables(String radio, List<ComparisonResult.Row> rows) {
    String on = ", on the radio " + radio;
    List<ComparisonResult.Row> measured =
        rows.stream().filter(ComparisonLayout::hasFigures).toList();
    boolean toAll = anyHas(measured, REACH);
    boolean toOne =
        !toAll || anyHas(measured, DELIVERED) || anyHas(measured, DELIVERED_AFTER_FAULT);
    if (toOne) {
      add(
          "Packets" + on,
          rows,
          DELIVERED,
          DELIVERED_AFTER_FAULT,
          LATENCY,
          LATENCY_AFTER_FAULT,
          CONTROL_FRAMES,
          CONTROL_PAYLOAD);
      add("Packets to all" + on, toAll ? measured : List.of(), REACH);
    } else {
      add("Packets to all" + on, rows, REACH, CONTROL_FRAMES, CONTROL_PAYLOAD);
    }
    ComparisonColumn[] ofRoutes = {
      TIME_TO_90, TIME_TO_99, REPAIR_TO_90, REPAIR_TO_99, WITHDRAWAL, ETX_STRETCH
    };
    add(
        "Routes between all pairs" + on,
        withPairs(measured, Choices.name(GoalDefinition.Pairs.ALL)),
        ofRoutes);
    add(
        "Routes to and from the root" + on,
        withPairs(measured, Choices.name(GoalDefinition.Pairs.ROOT)),
        ofRoutes);
    addOnDemand(
        "Routes of the flows, found on demand" + on,
        withPairs(measured, Choices.name(GoalDefinition.Pairs.FLOWS)));
    add(
        "Energy" + on + ", from when the flows began",
        anyHas(measured, LIFETIME) ? measured : List.of(),
        MEAN_CURRENT,
        WORST_CURRENT,
        LIFETIME);
  }

  private void add(String title, List<ComparisonResult.Row> rows, ComparisonColumn... columns) {
    add(title, rows, List.of(columns), ComparisonColumn::group, ComparisonColumn::cell);
  }

  /** A wait that no route ended may have begun at any time, so no bound can be given for it. */
  private void addOnDemand(String title, List<ComparisonResult.Row> rows) {
    add(
        title,
        rows,
        List.of(TIME_TO_90, TIME_TO_99, REPAIR_TO_90, REPAIR_TO_99, ETX_STRETCH),
        column ->
            switch (column) {
              case TIME_TO_90, TIME_TO_99 -> "First wait, s";
              case REPAIR_TO_90, REPAIR_TO_99 -> "Wait after fault, s";
              default -> column.group();
            },
        (column, all, row) -> {
          ComparisonColumn.Cell cell = column.cell(all, row);
          return cell.text().startsWith(">") ? ComparisonColumn.Cell.without("no route") : cell;
        });
  }

  private interface Cells {
    ComparisonColumn.Cell of(
        ComparisonColumn column, ComparisonResult result, ComparisonResult.Row row);
  }

  private void add(
      String title,
      List<ComparisonResult.Row> rows,
      List<ComparisonColumn> columns,
      Function<ComparisonColumn, String> group,
      Cells cells) {
    if (!rows.isEmpty()) {
      tables.add(
          new Table(
              title,
              columns.stream()
                  .map(column -> new Heading(group.apply(column), column.heading()))
                  .toList(),
              rows.stream()
                  .map(
                      row ->
                          hasFigures(row)
                              ? new Line(
                                  row.protocol(),
                                  columns.stream()
                                      .map(column -> cells.of(column, result, row))
                                      .toList(),
                                  "")
                              : new Line(row.protocol(), List.of(), reason(row)))
                  .toList()));
    }
  }

  /** The mean of only the runs that were ready would flatter a row, so none is shown. */
  static boolean hasFigures(ComparisonResult.Row row) {
    return row.notReady() == 0 && row.failed() < row.runs();
  }

  private String reason(ComparisonResult.Row row) {
    if (row.failed() == row.runs()) {
      return "failed";
    }
    return "not ready"
        + (row.notReady() == row.runs()
            ? ""
            : " in " + row.notReady() + " of " + row.runs() + " runs")
        + (row.radio().equals(result.radio()) ? "" : " on " + row.radio())
        + ": under 90 % of its routes in "
        + Format.seconds((double) result.windowOpensAt());
  }

  private static boolean anyHas(List<ComparisonResult.Row> rows, ComparisonColumn column) {
    return rows.stream().anyMatch(row -> column.of(row).isPresent());
  }

  private static List<ComparisonResult.Row> withPairs(
      List<ComparisonResult.Row> rows, String pairs) {
    return rows.stream().filter(row -> row.pairs().equals(pairs)).toList();
  }

  /** What the tables do not say of each row already. */
  static List<String> remarks(ComparisonResult result) {
    return result.protocols().stream()
        .flatMap(
            row -> {
              List<String> further =
                  row.remarks().stream()
                      .filter(remark -> !ComparisonSummariser.isInTables(remark))
                      .toList();
              return further.isEmpty()
                  ? Stream.empty()
                  : Stream.of(row.protocol() + ": " + String.join("; ", further) + ".");
            })
        .toList();
  }
}
