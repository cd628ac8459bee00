package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Edge lists: a row for each link, or for each direction of one. */
public final class EdgeListReader {
  /** The first line of a directed graph in the SNAP and KONECT collections. */
  private static final Pattern DIRECTED_BANNER = Pattern.compile("# Directed graph|% asym\\b");

  private EdgeListReader() {}

  static Schema schema(TextFile file) {
    // NetworkX writes a weighted edge list without a header.
    boolean weighted = file.settings().get(InputSettings.WEIGHT) != InputSettings.Weight.UNKNOWN;
    return file.vocabulary(Field.Of.LINK)
        .schema(
            Set.of(Field.SOURCE, Field.TARGET),
            Field.SOURCE,
            Field.TARGET,
            weighted ? Field.WEIGHT : Field.QUALITY,
            Field.REVERSE_QUALITY);
  }

  public static void read(TextFile file, GraphAssembler graph) {
    Table table = Table.ofAttributes(file, schema(file));
    try {
      readRows(file, table, graph);
    } catch (InputException e) {
      if (table.hasHeader() || Limits.isForWantOfHeap(e)) {
        throw e;
      }
      throw Advice.suspect(
          new InputException(
              e.getMessage() + " (the rows were taken as source, target, quality)", e),
          Reading.of("if the third cell is an ETX", InputSettings.WEIGHT, InputSettings.Weight.ETX),
          Reading.of(
              "if it is some other weight", InputSettings.WEIGHT, InputSettings.Weight.IGNORE));
    }
  }

  private static void readRows(TextFile file, Table table, GraphAssembler graph) {
    EndNames names = new EndNames(file.notes());
    if (DIRECTED_BANNER.matcher(file.text()).lookingAt()
        && !file.settings().given().containsKey(InputSettings.DIRECTED.key())) {
      file.notes()
          .add(
              "the first line calls the graph directed, but a row without an opposite one was read"
                  + " as two-way (--set input.directed=true for one-way)");
    }
    graph.nodesNeedNoListing();
    graph.readsTable();
    graph.attributes().readNumbersAs(table.values());
    if (table.hasPercentHeading() && holdsFractions(file, table)) {
      graph.attributes().readQualitiesAsFractions();
    }
    table.forEach(
        row -> {
          Attributes link = graph.ofLink(withDictionary(row.byHeading()));
          if (AttributeParser.hasTq(link) && !link.has(Field.REVERSE_QUALITY)) {
            // In a table, an empty way back is the same as the way there, whatever its heading.
            link.put(Field.QUALITY, link.text(Field.QUALITY));
          }
          List<String> ends = names.of(end(link, Field.SOURCE), end(link, Field.TARGET));
          graph.link(ends.get(0), ends.get(1), link, direction(link));
          place(ends.get(0), link, Field.SOURCE_X, Field.SOURCE_Y, graph);
          place(ends.get(1), link, Field.TARGET_X, Field.TARGET_Y, graph);
          link.get(Field.INTERFERENCE_RANGE)
              .ifPresent(range -> graph.graphAttributes(Map.of("interferencerange", range)));
        });
  }

  /** A spreadsheet keeps 85% as 0.85, which is all that is left where the cell's format is lost. */
  private static boolean holdsFractions(TextFile file, Table table) {
    DoubleSummaryStatistics bare = new DoubleSummaryStatistics();
    table.forEach(
        row -> {
          Attributes link = file.vocabulary(Field.Of.LINK).read(row.byHeading());
          Stream.of(Field.QUALITY, Field.REVERSE_QUALITY)
              .filter(field -> link.has(field) && link.unit(field).equals("percent"))
              .map(link::text)
              .filter(text -> !text.endsWith("%"))
              .mapToDouble(RawRows::roughNumber)
              .forEach(bare);
        });
    return bare.getMax() > 0 && bare.getMax() <= 1;
  }

  /** NetworkX writes a link's attributes as its third cell. */
  private static Map<String, String> withDictionary(Map<String, String> cells) {
    for (String third : List.of("quality", "weight")) {
      String cell = cells.getOrDefault(third, "");
      if (cell.startsWith("{")) {
        cells.remove(third);
        PythonDictionary.parse(cell).forEach(cells::putIfAbsent);
      }
    }
    return cells;
  }

  private static String end(Attributes link, Field end) {
    return link.get(end).orElseThrow(() -> new InputException("the row has no " + end.column()));
  }

  /** Gephi puts a row's direction in the column "type", and community maps the kind of link. */
  private static Direction direction(Attributes link) {
    Optional<Direction> byType = Direction.named(link.text(Field.TYPE));
    String directed = Text.key(link.text(Field.DIRECTED));
    if (byType.isPresent()) {
      link.put(Field.TYPE, "");
      return byType.get();
    } else if (directed.isEmpty()) {
      return Direction.OPEN;
    } else if (Values.isYes(directed) || Values.isNo(directed)) {
      return Direction.oneWayIf(Values.isYes(directed));
    }
    return Direction.named(directed)
        .orElseThrow(
            () ->
                new InputException(
                    "directed " + Text.quote(link.text(Field.DIRECTED)) + " is not true or false"));
  }

  private static void place(String node, Attributes link, Field x, Field y, GraphAssembler graph) {
    if (link.has(x)) {
      graph.place(node, graph.positions().parse(link, x, y, !link.name(x).endsWith("x")));
    }
  }
}
