package dev.hoplab.internal.table;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Advice.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a table is laid out, as found from its first lines.
 *
 * @param header the header's cells, or none
 * @param offset where the data starts in the text
 * @param line the number of the line there
 */
record TableLayout(RowSplitter cells, List<String> header, int offset, int line) {
  private static final int LINES_SAMPLED = 200;
  private static final int LONGEST_SAMPLE = 10_000;
  private static final String SEPARATORS = "\t;,| ";
  private static final Pattern QUOTED_NUMBER = Pattern.compile("\"\\d++\"");

  /** A line near the top of the file. */
  private record Line(String text, int number, int start, int end) {}

  /** The layout under a header that names the schema's columns, whatever stands above it. */
  static Optional<TableLayout> withHeader(TextFile file, Schema schema) {
    List<Line> lines = sample(file.text());
    TableLayout commented = null;
    TableLayout faulty = null;
    boolean afterData = false;
    for (Line line : lines) {
      for (char separator : SEPARATORS.toCharArray()) {
        RowSplitter cells = new RowSplitter(separator);
        List<String> header = cells.split(line.text);
        if (!schema.isHeader(header) || !separatesNextRow(cells, lines, line)) {
          continue;
        }
        if (hasRowNumbers(cells, lines, line)) {
          header = Stream.concat(Stream.of(""), header.stream()).toList();
        }
        TableLayout layout = new TableLayout(cells, header, line.end + 1, line.number + 1);
        boolean complete = schema.missingFrom(header).isEmpty();
        // A spreadsheet's column of row numbers may be headed "#".
        boolean numbered = separator != ' ' && line.text.startsWith("#" + separator);
        if (RowSplitter.isComment(line.text) && !numbered) {
          // NumPy and SNAP write the header as a comment; prose that mentions two names is none.
          boolean onlyNames =
              separator != ' ' || header.stream().allMatch(cell -> schema.named(cell).isPresent());
          commented = complete && onlyNames && !afterData ? layout : commented;
        } else if (complete && isAboveData(file, cells, schema, lines, line)) {
          return Optional.of(layout);
        } else if (!complete && faulty == null && !schema.fits(header)) {
          faulty = layout;
        }
      }
      afterData |= !RowSplitter.isComment(line.text);
    }
    return Optional.ofNullable(commented != null ? commented : faulty);
  }

  /** R's write.table starts each row with its number in quotes, and gives that no heading. */
  private static boolean hasRowNumbers(RowSplitter cells, List<Line> lines, Line header) {
    int width = cells.split(header.text).size() + 1;
    List<Line> rows = lines.stream().filter(line -> line.number > header.number).toList();
    return !rows.isEmpty()
        && rows.stream()
            .allMatch(
                row ->
                    QUOTED_NUMBER.matcher(row.text).lookingAt()
                        && cells.split(row.text).size() == width)
        && rows.stream().map(row -> cells.split(row.text).get(0)).distinct().count() == rows.size()
        && header.text.startsWith("\"");
  }

  /** Tells a title such as "From source to target" from a header that spaces separate. */
  private static boolean separatesNextRow(RowSplitter cells, List<Line> lines, Line header) {
    return cells.separator() != ' '
        || lines.stream()
            .filter(line -> line.number > header.number && !RowSplitter.isComment(line.text))
            .findFirst()
            .map(line -> cells.split(line.text).size() >= 2 && separator(lines) == ' ')
            .orElse(true);
  }

  /** A header in the middle, as in two files joined, must not discard the rows above it. */
  private static boolean isAboveData(
      TextFile file, RowSplitter cells, Schema schema, List<Line> lines, Line header) {
    int width = cells.split(header.text).size();
    List<Line> likeData =
        lines.stream()
            .filter(line -> line.number < header.number && !RowSplitter.isComment(line.text))
            // A K7 trace starts with a line of JSON.
            .filter(line -> !line.text.startsWith("{"))
            .filter(
                line ->
                    cells.split(line.text).size() == width && schema.fits(cells.split(line.text)))
            .toList();
    if (likeData.size() > 3 && cells.separator() != ' ') {
      return false;
    }
    if (!likeData.isEmpty()) {
      file.notes()
          .add(
              "took line "
                  + header.number
                  + " as the header, and skipped "
                  + Text.count(likeData.size(), "row")
                  + " above it that could be data");
    }
    return true;
  }

  /** Every line of the file, with no title and no header set apart. */
  static TableLayout whole(TextFile file) {
    List<Line> lines = sample(file.text());
    // In an adjacency list, most rows may have one cell and so show no separator.
    List<Line> divided =
        lines.stream()
            .filter(line -> Text.trim(line.text).chars().anyMatch(c -> SEPARATORS.indexOf(c) >= 0))
            .toList();
    return new TableLayout(new RowSplitter(separator(divided)), List.of(), 0, 1);
  }

  /** The layout of a file whose columns are in the schema's order, perhaps under a title. */
  static TableLayout withoutHeader(TextFile file, Schema schema) {
    List<Line> lines = sample(file.text());
    RowSplitter cells = new RowSplitter(separator(lines));
    List<Line> rows =
        lines.stream()
            .filter(line -> !RowSplitter.isComment(line.text) && !cells.split(line.text).isEmpty())
            .toList();
    int first = 0;
    while (first < rows.size() - 1 && isTitle(file, cells, schema, rows, first)) {
      file.notes().add("skipped line " + rows.get(first).number + " as a title");
      first++;
    }
    if (rows.isEmpty()) {
      return new TableLayout(cells, List.of(), 0, 1);
    }
    Line top = rows.get(first);
    InputSettings.Header choice = file.settings().get(InputSettings.HEADER);
    if (choice == InputSettings.Header.YES) {
      return new TableLayout(cells, List.of(), top.end + 1, top.number + 1);
    }
    if (choice == InputSettings.Header.AUTO
        && looksLikeHeader(cells, schema, rows.subList(first, rows.size()))) {
      throw Advice.suspect(
          file.error(
              top.number,
              Text.quote(top.text)
                  + " looks like a header, but not like "
                  + schema.usualHeader()
                  + "; rename the columns"),
          Reading.of("to take them by their order", InputSettings.HEADER, InputSettings.Header.YES),
          Reading.of("if the row is data", InputSettings.HEADER, InputSettings.Header.NO));
    }
    return new TableLayout(cells, List.of(), top.start, top.number);
  }

  private static boolean isTitle(
      TextFile file, RowSplitter cells, Schema schema, List<Line> rows, int index) {
    Line line = rows.get(index);
    List<String> row = cells.split(line.text);
    if (index >= 5 || row.size() == 1) {
      return index < 5;
    }
    boolean setApart =
        rows.get(index + 1).number > line.number + 1 && file.text().startsWith("\n\n", line.end);
    boolean wordsWithSpaces =
        cells.separator() == ' '
            && row.size() != cells.split(rows.get(rows.size() - 1).text).size();
    return (setApart || wordsWithSpaces)
        && looksLikeHeader(cells, schema, rows.subList(index, rows.size()));
  }

  /** Words where the schema has numbers, or above columns that otherwise hold only numbers. */
  private static boolean looksLikeHeader(RowSplitter cells, Schema schema, List<Line> rows) {
    List<String> top = cells.split(rows.get(0).text);
    if (rows.size() < 2 || top.size() < 2 || top.stream().anyMatch(Numbers::isDecimal)) {
      return false;
    }
    List<List<String>> below = rows.stream().skip(1).map(line -> cells.split(line.text)).toList();
    return (!schema.fits(top) && schema.fits(below.get(below.size() - 1)))
        || below.stream().allMatch(row -> row.stream().limit(2).allMatch(Numbers::isDecimal));
  }

  private static char separator(List<Line> lines) {
    List<String> rows =
        lines.stream().map(Line::text).filter(text -> !RowSplitter.isComment(text)).toList();
    for (char separator : SEPARATORS.toCharArray()) {
      RowSplitter cells = new RowSplitter(separator);
      long split =
          rows.stream()
              .filter(
                  row ->
                      cells.split(row).size() >= 2
                          && !(separator == ',' && commasAreInsideWords(row)))
              .count();
      long filled = rows.stream().filter(row -> !cells.split(row).isEmpty()).count();
      if (split > 0 && 2 * split >= filled) {
        return separator;
      }
    }
    return ',';
  }

  /** In "A B 0,9" the comma is a decimal mark, and in NetworkX's "A B {...}" it is in braces. */
  private static boolean commasAreInsideWords(String row) {
    List<String> words = new RowSplitter(' ').split(row);
    if (!words.isEmpty() && words.get(0).matches(RowSplitter.TUPLE)) {
      return true;
    }
    return (words.size() >= 3 || (words.size() == 2 && words.get(1).startsWith("{")))
        && words.stream()
            .allMatch(
                word -> !word.contains(",") || word.matches("-?\\d+,\\d+\\p{L}{0,3}%?|\\{.*"));
  }

  private static List<Line> sample(String text) {
    List<Line> lines = new ArrayList<>();
    int rows = 0;
    int number = 1;
    for (int start = 0;
        start < text.length() && rows < LINES_SAMPLED && number < 50 * LINES_SAMPLED;
        number++) {
      int end = RowSplitter.lineEnd(text, start);
      String line = text.substring(start, Math.min(end, start + LONGEST_SAMPLE));
      if (!line.isBlank() && !RowSplitter.isSeparatorHint(line)) {
        lines.add(new Line(line, number, start, end));
        rows += RowSplitter.isComment(line) ? 0 : 1;
      }
      start = end + 1;
    }
    return lines;
  }
}
