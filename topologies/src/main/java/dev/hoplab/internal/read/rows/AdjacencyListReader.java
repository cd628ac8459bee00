package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import dev.hoplab.internal.table.TextFile;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** NetworkX's adjacency lists: a node and its neighbours in one row, or in several. */
public final class AdjacencyListReader {
  private final TextFile file;
  private final GraphAssembler graph;
  private final RawRows rows;
  private String node = "";
  private int neighboursLeft;

  public AdjacencyListReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
    rows = RawRows.of(file);
    graph.attributes().readNumbersAs(rows.values());
  }

  /** The node whose row this is. People write a colon after it. */
  static String head(Row row) {
    String cell = row.cell(0);
    return cell.endsWith(":") && cell.indexOf(':') == cell.length() - 1
        ? cell.substring(0, cell.length() - 1)
        : cell;
  }

  public void read() {
    Set<String> unlinked = new LinkedHashSet<>();
    rows.stream().takeWhile(row -> row.size() == 1).forEach(row -> unlinked.add(head(row)));
    rows.forEach(
        row -> {
          graph.node(head(row), Map.of());
          row.cells().stream().skip(1).forEach(unlinked::remove);
          row.cells().stream()
              .skip(1)
              .forEach(other -> graph.link(head(row), other, Map.of(), Direction.OPEN));
        });
    unlinked.stream()
        .findFirst()
        .ifPresent(
            name ->
                file.notes()
                    .add(
                        "took "
                            + Text.quote(name)
                            + " as a node without links; if it is a title, put # before it"));
  }

  public void readMultiline() {
    rows.forEach(
        row -> {
          if (neighboursLeft > 0) {
            neighboursLeft--;
            String rest = String.join(", ", row.cells().subList(1, row.size()));
            graph.link(node, row.cell(0), PythonDictionary.parse(rest), Direction.OPEN);
          } else if (row.size() == 2) {
            node = row.cell(0);
            neighboursLeft = (int) Numbers.whole(row.cell(1), 0, Limits.LINKS);
            graph.node(node, Map.of());
          } else {
            throw new InputException("expected a node and the number of its neighbours");
          }
        });
    if (neighboursLeft > 0) {
      throw file.error(
          "node "
              + Text.quote(node)
              + " lacks "
              + Text.count(neighboursLeft, "neighbour")
              + "; is the file truncated?");
    }
  }
}
