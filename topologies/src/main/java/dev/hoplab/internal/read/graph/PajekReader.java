package dev.hoplab.internal.read.graph;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import dev.hoplab.internal.table.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Pajek networks. Labels are the names where every vertex has one of its own, as in NetworkX. */
public final class PajekReader {
  private static final int HEAP_PER_VERTEX = 250;

  private enum Section {
    NONE,
    VERTICES,
    EDGES,
    ARCS,
    EDGESLIST,
    ARCSLIST,
    MATRIX,
    OTHER
  }

  private final TextFile file;
  private final GraphAssembler graph;
  private final Map<Integer, List<String>> vertices = new HashMap<>();
  private List<String> names = List.of();
  private Section section = Section.NONE;
  private int vertexCount;

  /** In a two-mode network, how many vertices are of the first kind. */
  private int firstMode;

  private String relation = "";
  private int rowsRead;
  private int rowsPromised;
  private boolean finished;

  public PajekReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
  }

  public void read() {
    int number = 0;
    for (Iterator<String> lines = file.text().lines().iterator(); lines.hasNext() && !finished; ) {
      String line = Text.trim(lines.next());
      List<String> words = line.startsWith("%") ? List.of() : RawRows.words(line);
      number++;
      if (!words.isEmpty()) {
        file.atLine(
            number, line.startsWith("*") ? () -> startSection(words) : () -> readRow(words));
      }
    }
    file.atLine(number, this::endSection);
  }

  private void startSection(List<String> words) {
    endSection();
    String keyword = Text.key(words.get(0));
    if (vertexCount > 0
        && Set.of(
                "network", "vertices", "partition", "vector", "permutation", "cluster", "hierarchy")
            .contains(keyword)) {
      file.notes()
          .add("ignored all from " + Text.quote(words.get(0)) + " on, after the first network");
      finished = true;
    } else if (keyword.equals("vertices")) {
      startVertices(words);
    } else if (keyword.equals("network") || keyword.equals("description")) {
      section = Section.OTHER;
    } else {
      startLinks(keyword, words);
    }
  }

  private void startVertices(List<String> words) {
    if (words.size() < 2) {
      throw new InputException("*Vertices needs the number of vertices");
    }
    long count = Numbers.whole(words.get(1), 1, Long.MAX_VALUE);
    Limits.requireNetwork((double) count, 0);
    Limits.requireHeap((double) count * HEAP_PER_VERTEX, Text.count(count, "node"));
    vertexCount = (int) count;
    firstMode = words.size() > 2 ? (int) Numbers.whole(words.get(2), 0, count) : 0;
    section = Section.VERTICES;
  }

  private void startLinks(String keyword, List<String> words) {
    section =
        switch (keyword) {
          case "edges" -> Section.EDGES;
          case "arcs" -> Section.ARCS;
          case "edgeslist" -> Section.EDGESLIST;
          case "arcslist" -> Section.ARCSLIST;
          case "matrix" -> Section.MATRIX;
          default ->
              throw new InputException(
                  Text.quote(words.get(0)) + " is no section of a Pajek network");
        };
    if (vertexCount == 0) {
      throw new InputException("*Vertices must come before the links");
    }
    relation = words.size() > 2 && words.get(1).startsWith(":") ? words.get(words.size() - 1) : "";
    if (section == Section.MATRIX) {
      rowsPromised = firstMode > 0 ? firstMode : vertexCount;
    } else if (words.size() == 2 && words.get(1).matches("\\d{1,9}")) {
      rowsPromised = Integer.parseInt(words.get(1));
    }
  }

  private void endSection() {
    if (section == Section.VERTICES) {
      addVertices();
    } else if (rowsRead < rowsPromised
        && section != Section.EDGESLIST
        && section != Section.ARCSLIST) {
      throw new InputException(
          "the section has "
              + rowsRead
              + " of its "
              + Text.count(rowsPromised, "row")
              + "; is the file truncated?");
    }
    section = Section.NONE;
    rowsRead = 0;
    rowsPromised = 0;
  }

  private void readRow(List<String> words) {
    switch (section) {
      case VERTICES -> vertices.put(vertex(words.get(0)), words);
      case EDGES, ARCS -> readLink(words);
      case EDGESLIST, ARCSLIST ->
          words.stream()
              .skip(1)
              .forEach(
                  other ->
                      link(
                          vertex(words.get(0)),
                          vertex(other),
                          new HashMap<>(),
                          section == Section.ARCSLIST));
      case MATRIX -> readMatrixRow(words);
      case NONE -> file.notes().count("skipped {line} above *Vertices", 1);
      case OTHER -> {}
    }
    rowsRead++;
  }

  private int vertex(String number) {
    try {
      return (int) Numbers.whole(number, 1, vertexCount) - 1;
    } catch (InputException e) {
      throw e.at("a vertex's number");
    }
  }

  private void addVertices() {
    boolean labelsAreNames =
        vertices.values().stream()
                .filter(words -> words.size() > 1)
                .map(words -> Text.nodeName(words.get(1)))
                .filter(label -> !label.isEmpty())
                .distinct()
                .count()
            == vertexCount;
    // Pajek's own coordinates are places in a drawing, from 0 to 1, and not metres.
    boolean inMetres =
        vertices.values().stream()
            .map(words -> new Row(words, 0))
            .anyMatch(row -> Math.abs(row.number(2)) > 1 || Math.abs(row.number(3)) > 1);
    names = new ArrayList<>();
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      Row row = new Row(vertices.getOrDefault(vertex, List.of()), 0);
      String number = Integer.toString(vertex + 1);
      Map<String, String> values = new HashMap<>();
      values.put("label", labelsAreNames ? "" : row.cell(1));
      if (inMetres && !Double.isNaN(row.number(2) + row.number(3))) {
        values.put("x", row.cell(2));
        values.put("y", row.cell(3));
      }
      names.add(labelsAreNames ? row.cell(1) : number);
      graph.node(names.get(vertex), values);
    }
  }

  private void readLink(List<String> words) {
    // A relation's number may stand in front, as in "2: 1 3".
    List<String> link = words.get(0).endsWith(":") ? words.subList(1, words.size()) : words;
    if (link.size() < 2) {
      throw new InputException("a link needs two vertices; is the file truncated?");
    }
    Map<String, String> values = new HashMap<>();
    boolean weighted = link.size() > 2 && !Double.isNaN(RawRows.roughNumber(link.get(2)));
    if (weighted) {
      values.put("weight", link.get(2));
    }
    for (int word = weighted ? 3 : 2; word + 1 < link.size(); word += 2) {
      values.put(Text.key(link.get(word)), link.get(word + 1));
    }
    link(vertex(link.get(0)), vertex(link.get(1)), values, section == Section.ARCS);
  }

  private void readMatrixRow(List<String> words) {
    if (rowsRead >= rowsPromised || words.size() != vertexCount - firstMode) {
      throw new InputException(
          "the matrix should have "
              + Text.count(rowsPromised, "row")
              + " of "
              + Text.count(vertexCount - firstMode, "number"));
    }
    for (int column = 0; column < words.size(); column++) {
      if (Numbers.decimal(words.get(column), -1e15, 1e15) != 0) {
        link(
            rowsRead,
            firstMode + column,
            new HashMap<>(Map.of("weight", words.get(column))),
            firstMode == 0);
      }
    }
  }

  private void link(int from, int to, Map<String, String> values, boolean oneWay) {
    values.putIfAbsent("type", relation);
    graph.link(names.get(from), names.get(to), values, Direction.oneWayIf(oneWay));
  }
}
