package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.graph.UnionFind;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;

/** What one pass over a table without a header finds, with its first two cells taken as names. */
final class ColumnProfile {
  private final Object2IntOpenHashMap<String> nodes = new Object2IntOpenHashMap<>();
  private final IntArrayList ends = new IntArrayList();
  private final BitSet sources = new BitSet();
  private final double bestQuality;

  int rows;
  int narrowest = Integer.MAX_VALUE;
  int widest;
  int firstLine;
  int narrowestLine;
  int widestLine;

  /** The first line with a fraction in the first or the second column; 0 if there is none. */
  final int[] fractionLine = new int[2];

  /** How many cells of each of the first four columns are numbers. */
  final int[] numbers = new int[4];

  int selfLinks;
  int rowsWithoutQuality;
  int zeroQualities;
  int partialQualities;
  private int extraCells;
  private int extraZerosAndOnes;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private long commonFactor;
  private double[] firstRow = {};

  ColumnProfile(RawRows table, double bestQuality) {
    this.bestQuality = bestQuality;
    table.stream().forEach(this::add);
  }

  static boolean isFraction(double value) {
    return !Double.isNaN(value) && value != Math.rint(value);
  }

  private void add(Row row) {
    if (rows++ == 0) {
      firstLine = row.line();
      firstRow = new double[] {row.number(0), row.number(1)};
    }
    if (row.size() < narrowest) {
      narrowest = row.size();
      narrowestLine = row.line();
    }
    if (row.size() > widest) {
      widest = row.size();
      widestLine = row.line();
    }
    addEnd(row, 0);
    addEnd(row, 1);
    sources.set(ends.getInt(ends.size() - 2));
    double quality = row.number(2);
    selfLinks += row.cell(0).equals(row.cell(1)) && quality != 0 ? 1 : 0;
    zeroQualities += quality == 0 && !(row.number(3) > 0) ? 1 : 0;
    partialQualities += quality > 0 && quality < bestQuality ? 1 : 0;
    boolean outside = false;
    for (int column = 2; column < Math.min(4, row.size()); column++) {
      double value = row.number(column);
      numbers[column] += Double.isNaN(value) ? 0 : 1;
      outside |= value < 0 || value > bestQuality;
      extraCells++;
      extraZerosAndOnes += row.cell(column).equals("0") || row.cell(column).equals("1") ? 1 : 0;
    }
    rowsWithoutQuality += outside ? 1 : 0;
  }

  private void addEnd(Row row, int column) {
    ends.add(nodes.computeIfAbsent(row.cell(column), name -> nodes.size()));
    double value = row.number(column);
    if (Double.isNaN(value)) {
      return;
    }
    numbers[column]++;
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
    if (isFraction(value) && fractionLine[column] == 0) {
      fractionLine[column] = row.line();
    }
    for (long rest = (long) Math.abs(value); rest != 0; ) {
      long remainder = commonFactor % rest;
      commonFactor = rest;
      rest = remainder;
    }
  }

  /** Whether many rows name nothing but 0 and 1, as the start of a matrix's rows would. */
  boolean namesAreBits() {
    return rows > 2 && Set.of("0", "1").containsAll(nodes.keySet());
  }

  boolean hasNode(String name) {
    return nodes.containsKey(name);
  }

  boolean isNumeric(int column) {
    return numbers[column] == rows;
  }

  boolean hasFractionalNames() {
    return fractionLine[0] + fractionLine[1] > 0;
  }

  boolean firstColumnIsUnique() {
    return sources.cardinality() == rows;
  }

  /** Whether the names count up from 0 or 1, with few gaps. */
  boolean namesAreSerial() {
    return isNumeric(0)
        && isNumeric(1)
        && !hasFractionalNames()
        && (least == 0 || least == 1)
        && greatest - least < 1.25 * nodes.size();
  }

  /** Whether most names in the second column are also in the first. */
  boolean columnsShareNames() {
    return 2 * IntStream.range(0, rows).filter(row -> sources.get(ends.getInt(2 * row + 1))).count()
        >= rows;
  }

  /** Whether the third and fourth cells could be further neighbours as well as qualities. */
  boolean extraCellsCouldBeNodes() {
    return narrowest != widest
        && extraZerosAndOnes == extraCells
        && namesAreSerial()
        && firstColumnIsUnique();
  }

  /**
   * Whole coordinates, taken as links, lie on a grid with points on its diagonal, or fall apart.
   */
  boolean looksLikeWholeCoordinates() {
    if (!isNumeric(0) || !isNumeric(1) || namesAreSerial()) {
      return false;
    }
    UnionFind components = new UnionFind(nodes.size());
    for (int end = 0; end < ends.size(); end += 2) {
      components.union(ends.getInt(end), ends.getInt(end + 1));
    }
    return least < 0
        || (commonFactor > 1 && selfLinks > 0)
        || (components.count() >= 3 && 2 * components.size(components.largest()) <= nodes.size());
  }

  /** Whether the first row is the number of nodes and the number of the rows below it. */
  boolean startsWithCounts() {
    if (rows < 3 || firstRow[1] != rows - 1) {
      return false;
    }
    long named = ends.intStream().skip(2).distinct().count();
    boolean firstIsNode = ends.intStream().skip(2).anyMatch(node -> node == 0);
    return firstRow[0] >= named && (!firstIsNode || firstRow[0] == named);
  }
}
