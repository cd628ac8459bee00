package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.NodeEquipment;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.Column;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Equipment;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Tables of positions, which a radio range turns into links. */
public final class PositionsReader {
  private static final Column ID =
      Column.text("id", "node", "node id", "mote", "mote id").optional();
  private static final Column NAME =
      Column.text("name", "label", "hostname", "node name", "site", "station").optional();
  private static final Column X = Column.number("x", "pos x", "x pos", "x m", "easting");
  private static final Column Y = Column.number("y", "pos y", "y pos", "y m", "northing");
  private static final Column Z =
      Column.number("z", "pos z", "z pos", "z m", "altitude", "alt").optional();
  private static final Column LATITUDE = Column.number("latitude", "lat");
  private static final Column LONGITUDE = Column.number("longitude", "lon", "lng", "long");
  private static final Column ROLE = Column.text("role", "node role", "device role").optional();
  private static final List<Column> EQUIPMENT =
      Stream.of(Equipment.values())
          .map(
              item ->
                  Column.text(item.column(), NodeEquipment.keys(item).toArray(String[]::new))
                      .optional())
          .toList();

  static final Schema PLANAR = new Schema(withEquipment(ID, X, Y, Z, NAME, ROLE), 4);
  private static final Schema WITHOUT_IDS = Schema.of(X, Y, Z);
  private static final Schema GEOGRAPHIC =
      new Schema(withEquipment(ID, LATITUDE, LONGITUDE, Z, NAME, ROLE), 3);

  private final TextFile file;
  private final GraphAssembler graph;
  private final Set<String> names = new HashSet<>();
  private int rows;
  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

  public PositionsReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
  }

  private static List<Column> withEquipment(Column... columns) {
    return Stream.concat(Stream.of(columns), EQUIPMENT.stream()).toList();
  }

  static boolean hasHeader(TextFile file) {
    return Table.hasHeader(file, PLANAR) || Table.hasHeader(file, GEOGRAPHIC);
  }

  public void read() {
    Schema schema = schema();
    Table table = new Table(file, schema);
    if (!Propagation.linksByDistance(file.settings())) {
      throw file.error(
          "a table of positions needs a radio range: add --range METRES, or a propagation.model"
              + " such as two-ray"
              + (table.hasHeader()
                  ? ""
                  : " (if the rows are links, add " + FileFormat.EDGE_LIST.option() + ")"));
    }
    if (!table.hasHeader()) {
      file.notes()
          .add("read as positions, with the columns " + (table.has(ID) ? "id, x, y" : "x, y"));
    }
    graph.attributes().readNumbersAs(table.values());
    LengthUnits units = LengthUnits.of(table, X, Y, file.notes());
    table.forEach(row -> readRow(table, row, units, schema.equals(GEOGRAPHIC)));
    if (!schema.equals(GEOGRAPHIC) && rows > 1 && couldBeDegrees(xs) && couldBeDegrees(ys)) {
      file.notes()
          .add(
              "all nodes are within a metre of each other; if these are degrees, name the columns"
                  + " latitude and longitude");
    }
    if (rows >= 2 * names.size()
        && rows > 2
        && file.settings().get(InputSettings.FORMAT) == FileFormat.AUTO) {
      throw file.error(
          "most nodes have several rows, so this looks like movement; write it as rows of node,"
              + " time, x and y without a header, or add "
              + FileFormat.POSITIONS.option()
              + " to take each node's first row");
    }
  }

  private static boolean couldBeDegrees(DoubleSummaryStatistics axis) {
    return axis.getMax() - axis.getMin() < 0.7 && Math.abs(axis.getMax()) <= 180;
  }

  private Schema schema() {
    if (Table.hasHeader(file, GEOGRAPHIC)) {
      return GEOGRAPHIC;
    }
    if (Table.hasHeader(file, PLANAR) || Table.hasFaultyHeader(file, PLANAR)) {
      return PLANAR;
    }
    ColumnProfile columns = new ColumnProfile(RawRows.belowTitle(file, WITHOUT_IDS), 1);
    boolean withoutIds =
        columns.widest == 2
            || (columns.widest == 3
                && columns.isNumeric(0)
                && (columns.fractionLine[0] > 0 || !columns.firstColumnIsUnique()));
    return withoutIds ? WITHOUT_IDS : PLANAR;
  }

  private void readRow(Table table, Table.Row row, LengthUnits units, boolean geographic) {
    String name =
        table.has(ID) || table.has(NAME)
            ? row.name(table.has(ID) ? ID : NAME)
            : Integer.toString(rows);
    if (name.isEmpty()) {
      throw new InputException("the row has no id");
    }
    if (name.equalsIgnoreCase("total")) {
      file.notes().add("skipped the row " + Text.quote(name));
      return;
    }
    rows++;
    names.add(name);
    Map<String, String> values =
        new HashMap<>(Map.of("label", row.name(NAME), "z", row.text(Z), "role", row.text(ROLE)));
    EQUIPMENT.stream()
        .filter(table::has)
        .forEach(item -> values.put(Text.key(item.name()), row.withUnit(item)));
    graph.node(name, values);
    AttributeParser.Point point =
        units.inMetres(
            graph
                .attributes()
                .point(
                    row.text(geographic ? LONGITUDE : X),
                    row.text(geographic ? LATITUDE : Y),
                    geographic));
    graph.place(name, point);
    xs.accept(point.x());
    ys.accept(point.y());
  }
}
