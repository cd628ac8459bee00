package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.read.movement.BonnMotionReader;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells apart the formats that are nothing but rows of cells. Each must be recognised for what it
 * is; none, and least of all the edge list, takes what the others leave.
 */
public final class TableShapes {
  private static final int MOST_TITLES = 5;

  /** A square of numbers that is wider than this is not searched for a header. */
  private static final int WIDEST_HEADER = 200;

  /** NetworkX starts an adjacency list with the command, the time and the graph's name. */
  private static final Pattern NETWORKX_BANNER = Pattern.compile("#[^\\n]*+\\n# GMT ");

  private final TextFile file;
  private final RawRows rows;
  private final boolean rangeGiven;
  private final double bestQuality;

  public TableShapes(TextFile file) {
    this.file = file;
    rows = RawRows.of(file);
    rangeGiven = Propagation.linksByDistance(file.settings());
    bestQuality = file.settings().get(InputSettings.QUALITY).best();
  }

  public FileFormat ofNetwork() {
    Optional<MatrixLayout> matrix = MatrixLayout.find(file, rows);
    // A matrix's nodes may be called "source" and "sink", or "x" and "y".
    if (matrix.filter(MatrixLayout::namesRowsAndColumns).isPresent()) {
      return FileFormat.MATRIX;
    }
    return (matrix.filter(layout -> layout.size() > WIDEST_HEADER).isPresent()
            ? Optional.<FileFormat>empty()
            : byHeader())
        .orElseGet(
            () -> matrix.isPresent() ? noted(FileFormat.MATRIX, "an adjacency matrix") : byRows());
  }

  private Optional<FileFormat> byHeader() {
    if (Table.hasHeader(file, EdgeListReader.schema(file))) {
      return Optional.of(K7Reader.hasHeader(file) ? FileFormat.K7 : FileFormat.EDGE_LIST);
    } else if (PositionsReader.hasHeader(file)) {
      return arePairsOfWords() ? Optional.empty() : Optional.of(FileFormat.POSITIONS);
    } else if (Table.hasFaultyHeader(file, EdgeListReader.schema(file))) {
      return Optional.of(FileFormat.EDGE_LIST);
    } else if (Table.hasFaultyHeader(file, PositionsReader.planar(file))) {
      return Optional.of(FileFormat.POSITIONS);
    }
    return Optional.empty();
  }

  /** Without a single number, the row "x,y" is a link like the others. */
  private boolean arePairsOfWords() {
    return rows.stream().skip(1).findAny().isPresent()
        && rows.stream()
            .allMatch(row -> row.size() == 2 && row.cells().stream().allMatch(TableShapes::isWord));
  }

  /** A geometry such as "POINT (8 47)" is none. */
  private static boolean isWord(String cell) {
    return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && !cell.endsWith(")");
  }

  private FileFormat byRows() {
    if (isMultilineAdjacencyList()) {
      return FileFormat.MULTILINE_ADJACENCY_LIST;
    }
    if (!rows.stream().allMatch(this::couldBeLink)) {
      if (isBonnMotion() && showsWaypoints()) {
        return noted(FileFormat.BONNMOTION, "BonnMotion's waypoints");
      } else if (isCoojaPositions() && nodesStartTogether()) {
        return noted(FileFormat.COOJA_POSITIONS, "Cooja's positions (node, time, x, y)");
      }
    }
    if (isAdjacencyList()) {
      return noted(FileFormat.ADJACENCY_LIST, "an adjacency list");
    }
    if (rows.stream()
            .limit(1)
            .anyMatch(row -> row.size() > 2 && row.cell(0).isEmpty() && !row.isNumericFrom(1))
        && file.settings().get(InputSettings.HEADER) == InputSettings.Header.AUTO) {
      throw Advice.suspect(
          file.error(
              "the empty first cell suggests an adjacency matrix, but that needs a row of numbers"
                  + " for each name in the header"),
          Reading.as("", FileFormat.MATRIX));
    }
    ContactTrace.refuse(file, rows);
    refuseNumberedColumns();
    RawRows data =
        RawRows.belowTitle(
            file, rangeGiven ? PositionsReader.planar(file) : EdgeListReader.schema(file));
    return new LinksOrPositions(file, new ColumnProfile(data, bestQuality)).decide();
  }

  /** pandas heads unnamed columns with 0, 1 and so on, which would pass for a node or a link. */
  private void refuseNumberedColumns() {
    List<Row> top = rows.stream().limit(2).toList();
    if (top.size() < 2 || file.settings().get(InputSettings.HEADER) != InputSettings.Header.AUTO) {
      return;
    }
    String first = String.join(",", top.get(0).cells());
    boolean aboveDecimals = top.get(1).cell(1).contains(".") && top.get(1).isNumericFrom(0);
    if (first.matches(",0,1(,2(,3)?)?") || (aboveDecimals && first.matches("0,1(,2(,3)?)?"))) {
      throw Advice.suspect(
          file.error(
              top.get(0).line(),
              "the first row looks like the numbers of the columns; replace it with their names,"
                  + " such as x,y or source,target"),
          Reading.of("if it is data", InputSettings.HEADER, InputSettings.Header.NO));
    }
  }

  public Optional<FileFormat> ofMovement() {
    boolean cooja = isCoojaPositions();
    if (isBonnMotion() && !cooja) {
      return Optional.of(FileFormat.BONNMOTION);
    }
    return cooja ? Optional.of(FileFormat.COOJA_POSITIONS) : Optional.empty();
  }

  private FileFormat noted(FileFormat format, String name) {
    file.notes().add("read as " + name + " (--set input.format=NAME for another format)");
    return format;
  }

  /** Programs write coordinates and times as "3.0", and node numbers as "3". */
  private boolean couldBeLink(Row row) {
    boolean namedAsNumbers = rangeGiven && (row.cell(0).contains(".") || row.cell(1).contains("."));
    return row.size() <= 4
        && !namedAsNumbers
        && !ColumnProfile.isFraction(row.number(0))
        && !ColumnProfile.isFraction(row.number(1))
        && IntStream.range(2, row.size())
            .allMatch(column -> row.number(column) >= 0 && row.number(column) <= bestQuality);
  }

  /** A row of waypoints for each node, all starting at one time. */
  private boolean isBonnMotion() {
    double start = rows.stream().findFirst().map(row -> row.number(0)).orElse(Double.NaN);
    return start >= 0
        && rows.stream().allMatch(row -> row.number(0) == start && row.isNumericFrom(0))
        && BonnMotionReader.numbersPerWaypoint(file, rows) > 0;
  }

  /** Nodes that stand still have one waypoint, which also fits "0 x y" for the links of node 0. */
  private boolean showsWaypoints() {
    return rows.stream().anyMatch(row -> row.size() >= 6 || row.cell(0).equals("0.0"));
  }

  /** Rows of node, time, x and y, where no node's time runs backwards or stands still. */
  private boolean isCoojaPositions() {
    Map<String, Double> latest = new HashMap<>();
    return rows.stream()
        .allMatch(
            row -> {
              if (row.size() != 4 || !row.cell(0).matches("\\d{1,9}") || !row.isNumericFrom(1)) {
                return false;
              }
              Double before = latest.put(row.cell(0), row.number(1));
              return row.number(1) >= (before == null ? 0 : before);
            });
  }

  /** In a table of id, x, y and z, or of links with two weights, the second column is scattered. */
  private boolean nodesStartTogether() {
    Map<String, Double> firstTimes = new HashMap<>();
    rows.stream().forEach(row -> firstTimes.putIfAbsent(row.cell(0), row.number(1)));
    double start = Collections.min(firstTimes.values());
    long atStart = firstTimes.values().stream().filter(time -> time == start).count();
    boolean repeats = rows.stream().count() > firstTimes.size();
    boolean decimalTimes = rows.stream().allMatch(row -> row.cell(1).contains("."));
    return repeats
        ? decimalTimes || (atStart > 1 && 2 * atStart > firstTimes.size())
        : start == 0 && atStart == firstTimes.size();
  }

  /** "node count" above that many rows of "neighbour {attributes}". */
  private boolean isMultilineAdjacencyList() {
    Optional<Row> first = rows.stream().filter(row -> !row.cell(1).equals("0")).findFirst();
    return first.isPresent()
        && first.get().size() == 2
        && first.get().cell(1).matches("\\d++")
        && rows.stream()
            .filter(row -> row.line() > first.get().line())
            .limit(1)
            .anyMatch(row -> row.cell(1).startsWith("{"));
  }

  /** Every node heads exactly one row, and some row cannot be a link. */
  private boolean isAdjacencyList() {
    Set<String> heads = new HashSet<>();
    if (!rows.stream().allMatch(row -> heads.add(AdjacencyListReader.head(row)))
        || !rows.stream().allMatch(row -> listsOtherNodes(row, heads))) {
      return false;
    }
    if (NETWORKX_BANNER.matcher(file.text()).lookingAt()) {
      return true;
    }
    long titles = rows.stream().limit(MOST_TITLES).takeWhile(row -> row.size() == 1).count();
    IntSummaryStatistics widths =
        rows.stream().skip(titles).mapToInt(Row::size).summaryStatistics();
    if (widths.getMax() < 2) {
      return false;
    }
    // Rows of one width with numbers in them may as well be links with weights.
    boolean couldBeWeights =
        widths.getMin() == widths.getMax()
            && rows.stream()
                .skip(titles)
                .allMatch(row -> row.isNumericFrom(2) && !row.cell(0).endsWith(":"));
    return widths.getMin() == 1
        || rows.stream().allMatch(row -> row.cell(0).endsWith(":"))
        || (!couldBeWeights && !rows.stream().skip(titles).allMatch(this::couldBeLink));
  }

  private static boolean listsOtherNodes(Row row, Set<String> nodes) {
    Set<String> listed = new HashSet<>(Set.of(AdjacencyListReader.head(row)));
    return row.cells().stream().skip(1).allMatch(cell -> nodes.contains(cell) && listed.add(cell));
  }
}
