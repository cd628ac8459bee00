package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import dev.hoplab.internal.table.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the square block of an adjacency matrix lies in a table.
 *
 * @param titles how many rows above it are no part of it
 * @param columnNames from a header row, or none
 * @param rowNames whether each row starts with its node's name
 */
record MatrixLayout(int size, int titles, List<String> columnNames, boolean rowNames) {
  private static final int MOST_TITLES = 5;

  /** An edge list has up to four columns, so a square this small must show more than its shape. */
  private static final int WIDEST_EDGE_LIST = 4;

  /** The layout of a table that looks like a matrix. */
  static Optional<MatrixLayout> find(TextFile file, RawRows rows) {
    return file.found(
        MatrixLayout.class,
        () -> candidates(rows).filter(layout -> layout.isPlausible(rows)).findFirst());
  }

  /** Every way in which the table is square. */
  static Stream<MatrixLayout> candidates(RawRows rows) {
    List<Row> top = rows.stream().limit(MOST_TITLES + 2).toList();
    int widest = top.stream().mapToInt(Row::size).max().orElse(0);
    int count = rows.count(widest + MOST_TITLES + 2L);
    List<MatrixLayout> layouts = new ArrayList<>();
    for (int titles = 0; titles <= MOST_TITLES && titles < top.size(); titles++) {
      Row first = top.get(titles);
      int left = count - titles;
      if (first.size() == left || first.size() == left - 1) {
        // R leaves the corner cell out; pandas and Gephi leave it empty.
        List<String> names = first.cells().subList(first.size() - (left - 1), first.size());
        if (!names.isEmpty() && new HashSet<>(names).size() == names.size()) {
          layouts.add(new MatrixLayout(left - 1, titles, names, true));
          if (names.stream().allMatch(name -> name.matches("[VX][0-9]++"))) {
            // R puts a letter before a column's number, but not before a row's.
            List<String> numbers = names.stream().map(name -> name.substring(1)).toList();
            layouts.add(new MatrixLayout(left - 1, titles, numbers, true));
          }
          if (first.size() == left - 1) {
            layouts.add(new MatrixLayout(left - 1, titles, names, false));
          }
        }
      }
      if (first.size() == left || first.size() == left + 1) {
        layouts.add(new MatrixLayout(left, titles, List.of(), first.size() > left));
      }
      // A row of numbers is no title, with or without a name: skipping it would shift the matrix.
      if (first.size() > 1 && first.isNumericFrom(first.size() > 2 ? 1 : 0)) {
        break;
      }
    }
    return layouts.stream().filter(layout -> layout.isFilled(rows));
  }

  boolean namesRowsAndColumns() {
    return rowNames && !columnNames.isEmpty();
  }

  Stream<Row> body(RawRows rows) {
    return rows.stream().skip(titles + (columnNames.isEmpty() ? 0L : 1L));
  }

  /** Where the cell for the first node is in each row. */
  int firstColumn() {
    return rowNames ? 1 : 0;
  }

  /** The ways in which people and programs write that there is no link. */
  static boolean isBlank(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(0)) && cell.matches("(?i)[-–—]|nan?|n/a|inf(inity)?"));
  }

  private boolean isFilled(RawRows rows) {
    Set<String> unseen = new HashSet<>(columnNames);
    int width = size + firstColumn();
    return body(rows)
        .allMatch(
            row ->
                (namesRowsAndColumns()
                        ? row.size() <= width && unseen.remove(row.cell(0))
                        : row.size() == width)
                    && holdsNumbers(row));
  }

  private boolean holdsNumbers(Row row) {
    for (int column = firstColumn(); column < row.size(); column++) {
      String cell = row.cell(column);
      if (!Numbers.isDecimal(cell) && !isBlank(cell) && Double.isNaN(row.number(column))) {
        return false;
      }
    }
    return true;
  }

  private boolean isPlausible(RawRows rows) {
    if (size < 2) {
      return false;
    }
    Row header = rows.stream().skip(titles).findFirst().orElseThrow();
    if (namesRowsAndColumns()) {
      return header.size() == size
          ? body(rows).allMatch(row -> row.size() == size + 1)
          : Double.isNaN(header.number(0)) && size + (header.cell(0).isEmpty() ? 1 : 0) > 2;
    }
    if (rowNames && !startsWithNames(rows)) {
      return false;
    }
    if (!columnNames.isEmpty() && (size < 3 || !isHeader(header))) {
      return false;
    }
    return size > WIDEST_EDGE_LIST ? hasEvenDiagonal(rows) : isSmallMatrix(rows);
  }

  /** Words, or in rows too wide for links the index that pandas writes. */
  private boolean startsWithNames(RawRows rows) {
    AtomicInteger index = new AtomicInteger();
    return (size > 2 && body(rows).allMatch(row -> Double.isNaN(row.number(0))))
        || (size >= WIDEST_EDGE_LIST
            && body(rows).allMatch(row -> row.number(0) == index.getAndIncrement()));
  }

  private boolean isHeader(Row row) {
    return IntStream.range(0, size).allMatch(column -> Double.isNaN(row.number(column)))
        || IntStream.range(0, size)
            .allMatch(column -> row.number(column) == row.number(0) + column);
  }

  private double value(Row row, int node) {
    return isBlank(row.cell(firstColumn() + node)) ? 0 : row.number(firstColumn() + node);
  }

  /** Nodes are all equally far from themselves, but for the odd self-link. */
  private boolean hasEvenDiagonal(RawRows rows) {
    AtomicInteger node = new AtomicInteger();
    double[] diagonal = body(rows).mapToDouble(row -> value(row, node.getAndIncrement())).toArray();
    return Arrays.stream(diagonal)
        .allMatch(value -> value == diagonal[0] || (value >= 0 && value <= 1));
  }

  private boolean isSmallMatrix(RawRows rows) {
    List<Row> body = body(rows).toList();
    boolean qualities = true;
    boolean weights = true;
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        double value = value(body.get(from), to);
        qualities &= value >= 0 && value <= 1;
        weights &= value == (from == to ? 0 : value(body.get(to), from));
      }
    }
    // "0 1" above "1 0" is the same network either way.
    return size > 2 && (qualities || weights);
  }
}
