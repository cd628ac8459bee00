package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Tables of positions, which a radio range turns into links. */
public final class PositionsReader {
  private final TextFile file;
  private final GraphAssembler graph;
  private final Set<String> names = new HashSet<>();
  private int rows;

  public PositionsReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
  }

  static Schema planar(TextFile file) {
    return file.vocabulary(Field.Of.NODE)
        .schema(Set.of(Field.X, Field.Y), Field.ID, Field.X, Field.Y, Field.Z);
  }

  private static Schema geographic(TextFile file) {
    return file.vocabulary(Field.Of.NODE)
        .schema(Set.of(Field.LATITUDE, Field.LONGITUDE), Field.ID, Field.LATITUDE, Field.LONGITUDE);
  }

  static boolean hasHeader(TextFile file) {
    return Table.hasHeader(file, planar(file)) || Table.hasHeader(file, geographic(file));
  }

  public void read() {
    Schema schema = schema();
    Table table = Table.ofAttributes(file, schema);
    if (!table.hasHeader()) {
      file.notes()
          .add(
              "read as positions, with the columns "
                  + (schema.positional() > 3 ? "id, x, y" : "x, y"));
    }
    graph.readsTable(table.values());
    table.forEach(row -> readRow(row.byHeading()));
    if (rows > 1
        && graph.points().stream().noneMatch(AttributeParser.Point::geographic)
        && couldBeDegrees(
            graph.points().stream().mapToDouble(AttributeParser.Point::x).summaryStatistics())
        && couldBeDegrees(
            graph.points().stream().mapToDouble(AttributeParser.Point::y).summaryStatistics())) {
      file.notes()
          .add(
              "all nodes are within a metre of each other; if these are degrees, name the columns"
                  + " latitude and longitude");
    }
    if (rows >= 2 * names.size()
        && rows > 2
        && file.settings().get(InputSettings.FORMAT) == FileFormat.AUTO) {
      throw Advice.suspect(
          file.error(
              "most nodes have several rows, so this looks like movement; write it as rows of node,"
                  + " time, x and y without a header"),
          Reading.as("to take each node's first row", FileFormat.POSITIONS));
    }
    if (!Propagation.linksByDistance(file.settings())) {
      throw Advice.suspect(
          file.error("a list of positions has no links without a radio range"), Reading.BY_RANGE);
    }
  }

  private static boolean couldBeDegrees(DoubleSummaryStatistics axis) {
    return axis.getMax() - axis.getMin() < 0.7 && Math.abs(axis.getMax()) <= 180;
  }

  private Schema schema() {
    if (Table.hasHeader(file, geographic(file))) {
      return geographic(file);
    }
    if (Table.hasFaultyHeader(file, planar(file))) {
      return planar(file);
    }
    Schema bare =
        file.vocabulary(Field.Of.NODE).schema(Set.of(Field.X, Field.Y), Field.X, Field.Y, Field.Z);
    ColumnProfile columns = new ColumnProfile(RawRows.belowTitle(file, bare), 1);
    boolean withoutIds =
        columns.widest == 2
            || (columns.widest == 3
                && columns.isNumeric(0)
                && (columns.fractionLine[0] > 0 || !columns.firstColumnIsUnique()));
    return withoutIds ? bare : planar(file);
  }

  private void readRow(Map<String, String> cells) {
    Attributes node = file.vocabulary(Field.Of.NODE).read(cells);
    String name = node.get(Field.ID).or(() -> node.get(Field.LABEL)).orElse(Integer.toString(rows));
    if (name.equalsIgnoreCase("total")) {
      file.notes().add("skipped the row " + Text.quote(name));
      return;
    }
    rows++;
    names.add(name);
    graph.node(name, cells);
  }
}
