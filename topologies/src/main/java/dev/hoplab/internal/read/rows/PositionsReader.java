package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.NodeList;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Tables of positions, which a radio range turns into links. */
public final class PositionsReader {
  private final TextFile file;
  private final GraphAssembler graph;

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

  private static Schema wkt(TextFile file) {
    return file.vocabulary(Field.Of.NODE).schema(Set.of(Field.WKT), Field.ID, Field.WKT);
  }

  static boolean hasHeader(TextFile file) {
    return Stream.of(planar(file), geographic(file), wkt(file))
        .anyMatch(schema -> Table.hasHeader(file, schema));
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
    graph.attributes().readNumbersAs(table.values());
    new NodeList(
            file,
            graph,
            visitor ->
                table.forEach(
                    row -> {
                      Map<String, String> cells = row.byHeading();
                      if (isRemark(row.first(), cells)) {
                        file.notes().add("skipped the row " + Text.quote(row.first()));
                      } else {
                        visitor.accept(cells);
                      }
                    }))
        .addAlone(true);
  }

  /** A total, a footer or a row of units, which would pass for a node without a position. */
  private boolean isRemark(String first, Map<String, String> cells) {
    Attributes node = file.vocabulary(Field.Of.NODE).read(cells);
    boolean placed =
        (node.text(Field.X) + node.text(Field.LATITUDE) + node.text(Field.WKT))
            .chars()
            .anyMatch(Character::isDigit);
    boolean named = node.has(Field.ID) || node.has(Field.LABEL);
    return first.equalsIgnoreCase("total")
        || (!placed && (!named || (cells.size() == 1 && first.split(" ", -1).length > 2)));
  }

  private Schema schema() {
    if (Table.hasHeader(file, geographic(file))) {
      return geographic(file);
    }
    if (Table.hasHeader(file, wkt(file))) {
      return wkt(file);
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
}
