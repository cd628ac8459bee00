package dev.hoplab.internal.table;

import dev.hoplab.internal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows of trimmed cells, for one separator. A space stands for any run of blanks.
 */
final class RowSplitter {
  /** NetworkX names the nodes of a grid "(0, 1)", and writes that without quotes. */
  static final String TUPLE = "\\(-?\\d++(?:, -?\\d++){1,9}+\\)(?!\\S)";

  private static final Pattern WORD =
      Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|(\\{.*\\})|" + TUPLE + "|[^\\s]++");
  private static final Pattern COMMENT = Pattern.compile("\\s*+(#|//|%[\\s%]|%$)");

  private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*(#+|//|%+)");

  /** Most cells of a large matrix are one of these. */
  private static final String[] DIGITS = "0 1 2 3 4 5 6 7 8 9".split(" ", -1);

  private final char separator;
  private final CSVFormat format;

  RowSplitter(char separator) {
    this.separator = separator;
    format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
  }

  char separator() {
    return separator;
  }

  static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  /** One line's cells, without the empty ones at its end; none if a quote is left open. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    try {
      read(COMMENT_MARK.matcher(line).replaceFirst(""), 0, 1, (row, number) -> cells.addAll(row));
    } catch (UnclosedQuote e) {
      return List.of();
    }
    return cells;
  }

  /** As {@link #split}, but a comment has no cells, and an open quote is part of the text. */
  List<String> dataCells(String line) {
    if (isComment(line) || isSeparatorHint(line)) {
      return List.of();
    }
    List<String> cells = cells(line);
    return cells == null ? List.of(line) : cells;
  }

  /** Excel's "sep=;" above a table. */
  static boolean isSeparatorHint(String line) {
    return line.length() < 8 && line.matches("(?i)\"?sep=.\"?");
  }

  /** Visits each row that is not a comment and has a cell that is not empty. */
  void read(String text, int offset, int firstLine, RowVisitor visitor) {
    int line = firstLine;
    int from = offset;
    while (from < text.length()) {
      int to = lineEnd(text, from);
      String row = text.substring(from, to);
      int startLine = line++;
      if (!isComment(row)) {
        List<String> cells = cells(row);
        // A quoted cell may hold line breaks, but an open quote must not swallow a whole file.
        for (int more = 0; cells == null && to < text.length() && more < 100; more++, line++) {
          to = lineEnd(text, to + 1);
          cells = cells(text.substring(from, to));
        }
        if (cells == null) {
          throw new UnclosedQuote(startLine);
        }
        if (!cells.isEmpty()) {
          visitor.visit(cells, startLine);
        }
      }
      from = to + 1;
    }
  }

  static int lineEnd(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private @Nullable List<String> cells(String row) {
    List<String> cells = new ArrayList<>();
    boolean blanks = separator == ' ';
    if (blanks ? "\"{(#%".chars().allMatch(mark -> row.indexOf(mark) < 0) : row.indexOf('"') < 0) {
      plainCells(row, cells);
    } else if (blanks) {
      words(row, cells);
    } else {
      try (CSVParser parser = CSVParser.parse(row, format)) {
        parser.iterator().next().forEach(cells::add);
      } catch (IOException | UncheckedIOException e) {
        return null;
      }
    }
    cells.replaceAll(Text::trim);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private void plainCells(String row, List<String> cells) {
    boolean blanks = separator == ' ';
    int from = 0;
    for (int at = 0; at <= row.length(); at++) {
      char c = at < row.length() ? row.charAt(at) : separator;
      if (c == separator || (blanks && c >= '\t' && c <= '\r')) {
        if (at > from || !blanks) {
          int digit = at == from + 1 ? row.charAt(from) - '0' : -1;
          cells.add(digit >= 0 && digit <= 9 ? DIGITS[digit] : row.substring(from, at));
        }
        from = at + 1;
      }
    }
  }

  private static void words(String row, List<String> cells) {
    Matcher word = WORD.matcher(row);
    while (word.find() && !word.group().startsWith("#")) {
      if (word.group().equals("%") && !cells.isEmpty()) {
        cells.set(cells.size() - 1, cells.get(cells.size() - 1) + "%");
      } else {
        cells.add(word.group(1) == null ? word.group() : word.group(1).replace("\"\"", "\""));
      }
    }
  }

  /** Takes a row and the line on which it starts. */
  @FunctionalInterface
  interface RowVisitor {
    void visit(List<String> cells, int line);
  }

  /** A quoted cell that never ends. */
  static final class UnclosedQuote extends RuntimeException {
    final int line;

    UnclosedQuote(int line) {
      this.line = line;
    }
  }
}
