package dev.hoplab.internal.table;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's rows of cells, for formats whose columns have no names. Comments are left out. */
public final class RawRows {
  private static final Pattern LOCAL_NUMBER = Pattern.compile("[-+]?[\\d.,]++([eE][-+]?\\d++)?");

  /** A row that is not empty. */
  public record Row(List<String> cells, int line) {
    public int size() {
      return cells.size();
    }

    /** The cell, or empty past the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** As {@link #roughNumber} gives it. */
    public double number(int column) {
      return roughNumber(cell(column));
    }

    public boolean isNumericFrom(int firstColumn) {
      return IntStream.range(firstColumn, size()).noneMatch(column -> Double.isNaN(number(column)));
    }
  }

  private final TextFile file;
  private final TableLayout layout;

  private RawRows(TextFile file, TableLayout layout) {
    this.file = file;
    this.layout = layout;
  }

  public static RawRows of(TextFile file) {
    return new RawRows(file, TableLayout.whole(file));
  }

  /** The rows that a {@link Table} without a header would have. */
  public static RawRows belowTitle(TextFile file, Schema schema) {
    return new RawRows(file, TableLayout.withoutHeader(file, schema));
  }

  /** Splits rows only as they are asked for, so a test that fails early costs little. */
  public Stream<Row> stream() {
    String text = file.text();
    AtomicInteger line = new AtomicInteger(layout.line());
    return Stream.iterate(
            layout.offset(), at -> at < text.length(), at -> RowSplitter.lineEnd(text, at) + 1)
        .map(at -> text.substring(at, RowSplitter.lineEnd(text, at)))
        .map(row -> new Row(layout.cells().dataCells(row), line.getAndIncrement()))
        .filter(row -> row.size() > 0);
  }

  /** How many rows there are, up to a limit. A row is split only if it starts like an empty one. */
  public int count(long limit) {
    return (int)
        file.text()
            .substring(Math.min(layout.offset(), file.text().length()))
            .lines()
            .filter(
                row ->
                    (!row.isEmpty() && Character.isDigit(row.charAt(0)))
                        || !layout.cells().dataCells(row).isEmpty())
            .limit(limit)
            .count();
  }

  /** An input error from the visitor gets the file and line put in front. */
  public void forEach(Consumer<Row> visitor) {
    stream().forEach(row -> file.atLine(row.line, () -> visitor.accept(row)));
  }

  public Values values() {
    return new Values(file.settings(), layout.cells().separator());
  }

  /** The words of one line, where double quotes keep a word with spaces together. */
  public static List<String> words(String line) {
    return new RowSplitter(' ').dataCells(line);
  }

  /** A cell's value, good enough to tell a format by; NaN if it is no number. */
  public static double roughNumber(String cell) {
    if (cell.length() == 1) {
      return cell.charAt(0) >= '0' && cell.charAt(0) <= '9' ? cell.charAt(0) - '0' : Double.NaN;
    }
    boolean percent = cell.endsWith("%");
    String text =
        (percent ? Text.trim(cell.substring(0, cell.length() - 1)) : cell).replace('−', '-');
    if (text.indexOf(',') >= 0 && LOCAL_NUMBER.matcher(text).matches()) {
      text =
          text.lastIndexOf(',') > text.lastIndexOf('.')
              ? text.replace(".", "").replace(',', '.')
              : text.replace(",", "");
    }
    double value =
        text.length() < 400 && Numbers.isDecimal(text) ? Numbers.parse(text) : Double.NaN;
    return Double.isInfinite(value) ? Double.NaN : value / (percent ? 100 : 1);
  }
}
