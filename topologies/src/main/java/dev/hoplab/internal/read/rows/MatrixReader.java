package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.CsvText;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import dev.hoplab.internal.table.TextFile;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adjacency matrices. A row's node sends, and a column's receives. */
public final class MatrixReader {
  private final TextFile file;
  private final GraphAssembler graph;
  private final RawRows rows;
  private final MatrixLayout layout;
  private final List<String> names;
  private final Map<String, Integer> places = new HashMap<>();

  /** For each node, the columns of its entries that are not zero, in rising order. */
  private final int[][] filled;

  private final double[][] qualities;
  private int rowsRead;

  /** Whether every entry means just what {@link RawRows#roughNumber} makes of it. */
  private boolean plain;

  private boolean above;
  private boolean below;
  private double greatest;

  public MatrixReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
    rows = RawRows.of(file);
    layout =
        MatrixLayout.find(file, rows)
            .or(() -> MatrixLayout.candidates(rows).findFirst())
            .orElseThrow(
                () ->
                    file.error(
                        "an adjacency matrix has as many rows of numbers as columns, and this has"
                            + " not"));
    names = names();
    names.forEach(name -> places.put(name, places.size()));
    filled = new int[names.size()][];
    qualities = new double[names.size()][];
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
    rows.stream()
        .limit(layout.titles())
        .forEach(row -> file.notes().add("skipped line " + row.line() + " as a title"));
    file.atLine(1, () -> names.forEach(name -> graph.node(CsvText.unescape(name), Map.of())));
    graph.attributes().readNumbersAs(rows.values());
    plain =
        Stream.of(InputSettings.WEIGHT, InputSettings.QUALITY, InputSettings.DECIMAL)
            .noneMatch(setting -> file.settings().given().containsKey(setting.key()));
    forEachRow(this::survey);
    if (graph.nodeCount() < names.size()) {
      throw file.error("two rows of the matrix have the same name");
    }
    if (above != below && !file.settings().get(InputSettings.DIRECTED)) {
      file.notes()
          .add(
              "only half of the matrix is filled, so its links are two-way (--set"
                  + " input.directed=true for one-way)");
    }
    ToDoubleFunction<String> meaning = meaningOfValues();
    if (!plain || greatest > 1) {
      forEachRow(
          (row, from) ->
              qualities[from] =
                  IntStream.of(filled[from])
                      .mapToDouble(to -> meaning.applyAsDouble(row.cell(layout.firstColumn() + to)))
                      .toArray());
    }
    file.atLine(1, () -> addLinks(above != below && !file.settings().get(InputSettings.DIRECTED)));
  }

  /** Both directions go into one link, which halves the work that follows. */
  private void addLinks(boolean twoWay) {
    // The senders come in rising order, so each receiver's row is searched only once.
    int[] next = new int[filled.length];
    for (int from = 0; from < filled.length; from++) {
      for (int i = 0; i < filled[from].length; i++) {
        int to = filled[from][i];
        while (next[to] < filled[to].length && filled[to][next[to]] < from) {
          next[to]++;
        }
        int back = next[to];
        if (back == filled[to].length || filled[to][back] != from) {
          graph.link(from, to, qualities[from][i], twoWay ? qualities[from][i] : 0);
        } else if (from < to) {
          graph.link(from, to, qualities[from][i], qualities[to][back]);
        }
      }
    }
  }

  /** What gives an entry's quality. */
  private ToDoubleFunction<String> meaningOfValues() {
    if (file.settings().get(InputSettings.WEIGHT) != InputSettings.Weight.UNKNOWN) {
      return cell -> graph.attributes().qualityOfWeight("weight", cell);
    }
    if (greatest <= 1
        || file.settings().get(InputSettings.QUALITY) != InputSettings.Scale.FRACTION) {
      return rows.values()::quality;
    }
    file.notes()
        .add(
            "values above 1 are no qualities, so every entry but 0 is a perfect link (settle it"
                + " with --set input.quality=percent, or input.weight=etx or ignore)");
    return cell -> 1;
  }

  private void survey(Row row, int from) {
    IntArrayList columns = new IntArrayList();
    DoubleArrayList values = new DoubleArrayList();
    for (int to = 0; to < row.size() - layout.firstColumn(); to++) {
      String cell = row.cell(layout.firstColumn() + to);
      double value = MatrixLayout.isBlank(cell) ? 0 : RawRows.roughNumber(cell);
      if (value != 0 && from == to) {
        file.notes().add("ignored the diagonal");
      } else if (Double.isNaN(value)) {
        throw new InputException(Text.quote(cell) + " is too large");
      } else if (value < 0) {
        throw new InputException(
            Text.quote(cell)
                + " is negative; a matrix holds qualities from 0 to 1, and a signal strength is"
                + " none");
      } else if (value != 0) {
        greatest = Math.max(greatest, value);
        above |= from < to;
        below |= from > to;
        plain &= cell.indexOf(',') < 0 && !cell.endsWith("%");
        columns.add(to);
        values.add(value);
      }
    }
    filled[from] = columns.toIntArray();
    qualities[from] = values.toDoubleArray();
  }

  /** Visits each row with the number of its node. */
  private void forEachRow(ObjIntConsumer<Row> visitor) {
    rowsRead = 0;
    layout
        .body(rows)
        .forEach(
            row -> {
              int from = layout.rowNames() ? places.getOrDefault(row.cell(0), rowsRead) : rowsRead;
              rowsRead++;
              file.atLine(row.line(), () -> visitor.accept(row, from));
            });
  }
}
