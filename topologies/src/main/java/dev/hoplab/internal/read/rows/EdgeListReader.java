package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.LinkSignals;
import dev.hoplab.internal.table.Column;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Edge lists: a row for each link, or for each direction of one. */
public final class EdgeListReader {
  private static final Column SOURCE = Column.source();
  private static final Column TARGET = Column.target();
  private static final Column QUALITY =
      optional("quality", AttributeParser.QUALITY, "quality percent", "q");
  private static final Column REVERSE =
      optional(
          "reverse_quality", AttributeParser.REVERSE_QUALITY, "rev quality", "quality reverse");
  private static final List<Column> WEIGHTS =
      AttributeParser.WEIGHT.stream().map(name -> Column.number(name).optional()).toList();
  private static final List<Column> SIGNALS =
      List.of(
          optional("loss_db", LinkSignals.LOSS),
          optional("rssi", LinkSignals.RSSI),
          optional("reverse_loss_db", LinkSignals.REVERSE_LOSS),
          optional("reverse_rssi", LinkSignals.REVERSE_RSSI));
  private static final Column INTERFERENCE = Column.number("interference_range").optional();

  /** Gephi puts a row's direction here, and community maps the kind of link. */
  private static final Column TYPE = Column.text("type").optional();

  private static final Set<String> DIRECTIONS = Set.of("directed", "undirected", "mutual");
  private static final Column LINK_TYPE = Column.text("link_type").optional();
  private static final Column DIRECTED = Column.text("directed").optional();

  /** For each end, its x and y, then its longitude and latitude. */
  private static final List<Column> PLACES =
      Stream.of("source_", "target_")
          .flatMap(
              end ->
                  Stream.of("x", "y", "longitude", "latitude")
                      .map(axis -> Column.number(end + axis).optional()))
          .toList();

  static final Schema SCHEMA =
      new Schema(
          Stream.of(
                  List.of(
                      SOURCE, TARGET, QUALITY, REVERSE, INTERFERENCE, TYPE, LINK_TYPE, DIRECTED),
                  WEIGHTS,
                  SIGNALS,
                  PLACES)
              .flatMap(List::stream)
              .toList(),
          4);

  /** The first line of a directed graph in the SNAP and KONECT collections. */
  private static final Pattern DIRECTED_BANNER = Pattern.compile("# Directed graph|% asym\\b");

  private EdgeListReader() {}

  private static Column optional(String name, List<String> synonyms, String... more) {
    return Column.number(
            name, Stream.concat(synonyms.stream(), Stream.of(more)).toArray(String[]::new))
        .optional();
  }

  public static void read(TextFile file, GraphAssembler graph) {
    Table table = new Table(file, SCHEMA);
    try {
      readRows(file, table, graph);
    } catch (InputException e) {
      if (table.hasHeader() || file.settings().get(InputSettings.FORMAT) != FileFormat.AUTO) {
        throw e;
      }
      throw new InputException(
          e.getMessage()
              + " (the rows were taken as source, target, quality; --set input.weight=etx or ignore"
              + " if the third cell is a weight, or input.format=NAME for another format)",
          e);
    }
  }

  private static void readRows(TextFile file, Table table, GraphAssembler graph) {
    List<Column> weights = WEIGHTS.stream().filter(table::has).toList();
    List<Column> signals = SIGNALS.stream().filter(table::has).toList();
    boolean placed = PLACES.stream().anyMatch(table::has);
    // NetworkX writes a weighted edge list without a header.
    boolean thirdIsWeight =
        !table.hasHeader()
            && file.settings().get(InputSettings.WEIGHT) != InputSettings.Weight.UNKNOWN;
    boolean ofTq = Text.key(table.heading(QUALITY)).equals("sourcetq");
    List<LengthUnits> units =
        Stream.of(0, 4)
            .map(end -> LengthUnits.of(table, PLACES.get(end), PLACES.get(end + 1), file.notes()))
            .toList();
    EndNames names = new EndNames(file.notes());
    if (DIRECTED_BANNER.matcher(file.text()).lookingAt()
        && !file.settings().given().containsKey(InputSettings.DIRECTED.key())) {
      file.notes()
          .add(
              "the first line calls the graph directed, but a row without an opposite one was read"
                  + " as two-way (--set input.directed=true for one-way)");
    }
    graph.nodesNeedNoListing();
    graph.attributes().readNumbersAs(table.values());
    table.forEach(
        row -> {
          Map<String, String> values = new HashMap<>();
          String quality = row.withUnit(QUALITY);
          String reverse = row.withUnit(REVERSE);
          if (quality.startsWith("{")) {
            values.putAll(PythonDictionary.parse(quality));
          } else if (reverse.isEmpty()) {
            values.put(thirdIsWeight ? "weight" : "quality", quality);
          } else {
            values.put(ofTq ? "sourcetq" : "quality", quality);
          }
          values.putIfAbsent("reversequality", reverse);
          weights.forEach(weight -> values.put(weight.name(), row.withUnit(weight)));
          signals.forEach(signal -> values.put(Text.key(signal.name()), row.text(signal)));
          List<String> ends = names.of(row.name(SOURCE), row.name(TARGET));
          link(row, ends, values, graph);
          if (placed) {
            readPlaces(row, ends, units, graph);
          }
        });
  }

  private static void link(
      Table.Row row, List<String> ends, Map<String, String> values, GraphAssembler graph) {
    String direction = Text.key(row.text(TYPE));
    values.putIfAbsent("linktype", row.text(LINK_TYPE));
    if (!DIRECTIONS.contains(direction)) {
      values.putIfAbsent("type", row.text(TYPE));
      direction = Text.key(row.text(DIRECTED));
    }
    switch (direction) {
      case "directed", "true", "yes", "1" -> graph.link(ends.get(0), ends.get(1), values, true);
      case "undirected", "mutual", "false", "no", "0" ->
          graph.link(ends.get(0), ends.get(1), values, false);
      case "" -> graph.linkOfOpenDirection(ends.get(0), ends.get(1), values);
      default ->
          throw new InputException(
              "directed " + Text.quote(row.text(DIRECTED)) + " is not true or false");
    }
  }

  private static void readPlaces(
      Table.Row row, List<String> ends, List<LengthUnits> units, GraphAssembler graph) {
    for (int i = 0; i < PLACES.size(); i += 2) {
      String x = row.text(PLACES.get(i));
      if (!x.isEmpty()) {
        graph.place(
            ends.get(i / 4),
            units
                .get(i / 4)
                .inMetres(graph.attributes().point(x, row.text(PLACES.get(i + 1)), i % 4 == 2)));
      }
    }
    if (!row.text(INTERFERENCE).isEmpty()) {
      graph.graphAttributes(Map.of("interferencerange", row.text(INTERFERENCE)));
    }
  }
}
