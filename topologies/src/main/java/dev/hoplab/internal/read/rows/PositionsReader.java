package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.NodeList;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import java.util.Set;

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
    graph.attributes().readNumbersAs(table.values());
    new NodeList(
            file,
            graph,
            visitor ->
                table.forEach(
                    row -> {
                      if (row.first().equalsIgnoreCase("total")) {
                        file.notes().add("skipped the row " + Text.quote(row.first()));
                      } else {
                        visitor.accept(row.byHeading());
                      }
                    }))
        .addAlone(true);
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
}
