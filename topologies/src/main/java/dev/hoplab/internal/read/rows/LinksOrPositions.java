package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.TextFile;

/** Decides whether a table without a header is an edge list, positions, or neither. */
record LinksOrPositions(TextFile file, ColumnProfile table) {
  FileFormat decide() {
    requireRowsOfOneKind();
    boolean rangeGiven = Propagation.linksByDistance(file.settings());
    if (couldBePositions() && (mustBePositions() || (rangeGiven && !showsLinks()))) {
      if (table.widest == 2 && !mustBePositions()) {
        throw refusal(
            table.firstLine,
            "two columns of whole numbers may be links, or positions under the header x,y",
            FileFormat.POSITIONS);
      }
      return FileFormat.POSITIONS;
    }
    requireLinks();
    if (rangeGiven && couldBePositions()) {
      file.notes()
          .add("read as links; if the rows are positions, add --set input.format=positions");
    }
    return FileFormat.EDGE_LIST;
  }

  private void requireRowsOfOneKind() {
    if (table.rows == 0) {
      throw file.error("the network is empty: the file has no nodes or links");
    } else if (table.narrowest == 1) {
      throw refusal(
          table.narrowestLine,
          "the row has one cell, so it is no link; the file may be truncated, have sections, or be"
              + " an adjacency list",
          FileFormat.ADJACENCY_LIST);
    } else if (table.widest > 4
        && table.narrowest == table.widest
        && table.isNumeric(2)
        && table.isNumeric(3)) {
      throw refusal(
          table.widestLine,
          Text.count(table.rows, "row")
              + " of "
              + table.widest
              + " cells are too wide for links or positions, and no adjacency matrix, which is"
              + " square with an even diagonal",
          FileFormat.MATRIX);
    } else if (table.widest > 4) {
      throw refusal(
          table.widestLine,
          "the row has "
              + table.widest
              + " cells, of which a link would use four; the file may be an adjacency list",
          FileFormat.ADJACENCY_LIST);
    }
  }

  /** As x and y, as x, y and z, or as an id before these. */
  private boolean couldBePositions() {
    if (!table.isNumeric(1) || table.widest == 2) {
      return table.isNumeric(0) && table.isNumeric(1);
    }
    return table.isNumeric(2)
        && (table.fractionLine[0] > 0 ? table.widest == 3 : table.firstColumnIsUnique());
  }

  private boolean mustBePositions() {
    if (table.hasFractionalNames()) {
      return true;
    }
    if (table.widest == 2) {
      return table.looksLikeWholeCoordinates();
    }
    boolean qualitiesUnfit =
        2 * table.zeroQualities > table.rows || (table.rowsWithoutQuality > 0 && !weighted());
    return qualitiesUnfit && !table.namesAreSerial() && !table.columnsShareNames();
  }

  private boolean weighted() {
    return file.settings().get(InputSettings.WEIGHT) != InputSettings.Weight.UNKNOWN;
  }

  /** Enough to outweigh a radio range, which speaks for positions. */
  private boolean showsLinks() {
    return table.selfLinks == 0
        && (table.widest == 2
            ? table.namesAreSerial()
            : table.rowsWithoutQuality == 0
                && table.partialQualities > 0
                && (table.namesAreSerial() || table.columnsShareNames()));
  }

  private void requireLinks() {
    if (table.hasFractionalNames()) {
      throw refusal(
          table.fractionLine[table.fractionLine[0] > 0 ? 0 : 1],
          "a fraction is hardly a node's name; the file may hold positions or times",
          FileFormat.POSITIONS);
    } else if (2 * table.selfLinks > table.rows) {
      throw refusal(
          1, "most rows would link a node to itself; they may be positions", FileFormat.POSITIONS);
    } else if (2 * table.zeroQualities > table.rows && table.firstColumnIsUnique()) {
      throw refusal(
          1, "most rows would be links of quality 0; they may be positions", FileFormat.POSITIONS);
    } else if (table.namesAreBits()) {
      throw refusal(
          table.firstLine,
          "the rows start with nothing but 0 and 1; they may be part of an adjacency matrix, which"
              + " must be square",
          FileFormat.MATRIX);
    } else if (titleListsNodes()) {
      throw refusal(
          1,
          "the first row is wider than the others, and names their nodes; the file may be an"
              + " adjacency list",
          FileFormat.ADJACENCY_LIST);
    } else if (table.extraCellsCouldBeNodes()) {
      throw refusal(
          table.widestLine,
          "only some rows have a third cell, which may be a quality or a further neighbour",
          FileFormat.ADJACENCY_LIST);
    } else if (table.startsWithCounts()) {
      throw Advice.suspect(
          file.error(
              "the first row looks like a count of nodes and links, and not like a link; delete"
                  + " it"),
          Reading.as("if it is a link", FileFormat.EDGE_LIST));
    }
  }

  private boolean titleListsNodes() {
    return file.settings().get(InputSettings.HEADER) != InputSettings.Header.YES
        && RawRows.of(file).stream()
            .takeWhile(row -> row.line() < table.firstLine)
            .anyMatch(
                row -> row.size() > 2 && row.cells().stream().skip(1).allMatch(table::hasNode));
  }

  private InputException refusal(int line, String cause, FileFormat likely) {
    return Advice.suspect(
        file.error(line, cause + "; a table of links has a header such as source,target"),
        Reading.as("to read it as " + Choices.name(likely).replace('-', ' '), likely),
        Reading.as("for links without one", FileFormat.EDGE_LIST));
  }
}
