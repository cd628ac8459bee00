package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.CsvText;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import dev.hoplab.internal.table.TextFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Adjacency matrices. A row's node sends, and a column's receives. */
public final class MatrixReader {
  private final TextFile file;
  private final GraphAssembler graph;
  private final RawRows rows;
  private final MatrixLayout layout;
  private final List<String> names;
  private final Map<String, Integer> places = new HashMap<>();
  private int rowsRead;
  private boolean above;
  private boolean below;
  private double greatest;

  public MatrixReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
    rows = RawRows.of(file);
    layout =
        MatrixLayout.find(rows)
            .or(() -> MatrixLayout.candidates(rows).findFirst())
            .orElseThrow(
                () ->
                    file.error(
                        "an adjacency matrix has as many rows of numbers as columns, and this has"
                            + " not"));
    names = names();
    names.forEach(name -> places.put(name, places.size()));
  }

  private List<String> names() {
    if (!layout.columnNames().isEmpty()) {
      return layout.columnNames();
    }
    return layout.rowNames()
        ? layout.body(rows).map(row -> row.cell(0)).toList()
        : IntStream.range(0, layout.size()).mapToObj(Integer::toString).toList();
  }

  public void read() {
    if (places.size() < names.size()) {
      throw file.error("two rows of the matrix have the same name");
    }
    rows.stream()
        .limit(layout.titles())
        .forEach(row -> file.notes().add("skipped line " + row.line() + " as a title"));
    file.atLine(1, () -> names.forEach(name -> graph.node(CsvText.unescape(name), Map.of())));
    graph.attributes().readNumbersAs(rows.values());
    forEachEntry(this::survey);
    if (above != below && !file.settings().get(InputSettings.DIRECTED)) {
      file.notes()
          .add(
              "only half of the matrix is filled, so its links are two-way (--set"
                  + " input.directed=true for one-way)");
    }
    Optional<String> meaning = meaningOfValues();
    forEachEntry(
        (from, to, cell) -> {
          if (from != to) {
            String source = CsvText.unescape(names.get(from));
            String target = CsvText.unescape(names.get(to));
            Map<String, String> values = meaning.map(key -> Map.of(key, cell)).orElse(Map.of());
            graph.link(source, target, values, above == below ? Direction.ONE_WAY : Direction.OPEN);
          }
        });
  }

  /** The attribute of a link that an entry stands for, if any. */
  private Optional<String> meaningOfValues() {
    if (file.settings().get(InputSettings.WEIGHT) != InputSettings.Weight.UNKNOWN) {
      return Optional.of("weight");
    }
    if (greatest <= 1
        || file.settings().get(InputSettings.QUALITY) == InputSettings.Scale.PERCENT) {
      return Optional.of("quality");
    }
    file.notes()
        .add(
            "values above 1 are no qualities, so every entry but 0 is a perfect link (settle it"
                + " with --set input.quality=percent, or input.weight=etx or ignore)");
    return Optional.empty();
  }

  private void survey(int from, int to, String cell) {
    if (from == to) {
      file.notes().add("ignored the diagonal");
      return;
    }
    double value = RawRows.roughNumber(cell);
    if (value < 0) {
      throw new InputException(
          Text.quote(cell)
              + " is negative; a matrix holds qualities from 0 to 1, and a signal strength is"
              + " none");
    }
    greatest = Math.max(greatest, value);
    above |= from < to;
    below |= from > to;
  }

  /** Visits the entries that are not zero. */
  private void forEachEntry(EntryVisitor visitor) {
    rowsRead = 0;
    layout.body(rows).forEach(row -> file.atLine(row.line(), () -> visitRow(row, visitor)));
  }

  private void visitRow(Row row, EntryVisitor visitor) {
    int from = layout.rowNames() ? places.getOrDefault(row.cell(0), rowsRead) : rowsRead;
    rowsRead++;
    for (int column = layout.firstColumn(); column < row.size(); column++) {
      if (!MatrixLayout.isBlank(row.cell(column)) && row.number(column) != 0) {
        visitor.visit(from, column - layout.firstColumn(), row.cell(column));
      }
    }
  }

  @FunctionalInterface
  private interface EntryVisitor {
    void visit(int from, int to, String cell);
  }
}
