package dev.hoplab.internal.table;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Writes a sheet of an xlsx file as the text of a table, each row on the line of its number. */
final class Workbook {
  /** What a number format has in quotes, brackets or after a backslash says nothing of its kind. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].|(?i:general)");

  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");
  private static final int MOST_ROWS = 1 << 20;
  private static final int SECONDS_PER_DAY = 86_400;

  private final StringBuilder text = new StringBuilder();
  private final Map<String, String> kinds = new HashMap<>();
  private int line = 1;
  private int margin = Integer.MAX_VALUE;

  private Workbook() {}

  static String firstSheet(byte[] zip, FileNotes notes) throws IOException {
    try (ReadableWorkbook book = open(zip)) {
      List<Sheet> sheets =
          book.getSheets()
              .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              .toList();
      if (sheets.size() > 1) {
        notes.add(
            "read the sheet "
                + Text.quote(sheets.get(0).getName())
                + ", and ignored "
                + FileNotes.some(sheets.stream().skip(1).map(Sheet::getName).map(Text::quote)));
      }
      Workbook table = new Workbook();
      try (Stream<Row> rows = sheets.get(0).openStream()) {
        rows.forEach(table::add);
      }
      // A table need not start in column A.
      return table
          .text
          .toString()
          .lines()
          .map(row -> row.substring(Math.min(table.margin, row.length())))
          .collect(Collectors.joining("\n"));
    }
  }

  private static ReadableWorkbook open(byte[] zip) throws IOException {
    try {
      return new ReadableWorkbook(new ByteArrayInputStream(zip), new ReadingOptions(true, true));
    } catch (ExcelReaderException noStyles) {
      // A workbook need not have number formats, but the library wants them if it is to read any.
      return new ReadableWorkbook(new ByteArrayInputStream(zip), new ReadingOptions(false, true));
    }
  }

  private void add(Row row) {
    for (; line < Math.min(row.getRowNum(), MOST_ROWS); line++) {
      text.append('\n');
    }
    int written = 0;
    for (Cell cell : row) {
      String value = cell == null ? "" : shown(cell);
      if (!value.isEmpty()) {
        margin = Math.min(margin, cell.getColumnIndex());
        text.append("\t".repeat(cell.getColumnIndex() - written));
        written = cell.getColumnIndex();
        // A shared string may stand in any number of cells.
        TextFile.requireSize(text.length());
        boolean quoted = value.contains("\"") || cell.getType() == CellType.ERROR;
        text.append(quoted ? '"' + value.replace("\"", "\"\"") + '"' : value);
      }
    }
  }

  /** A formula gives the value that was saved with it, and itself only if there is none. */
  private String shown(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      String kind =
          kinds.computeIfAbsent(
              Objects.requireNonNullElse(cell.getDataFormatString(), ""),
              format -> LITERAL.matcher(format).replaceAll("").toLowerCase(Locale.ROOT));
      if (kind.contains("%")) {
        return plain(number.movePointRight(2)) + "%";
      } else if (kind.contains("d") || kind.contains("y") || kind.contains("mmm")) {
        // So that a 1.5 which the spreadsheet took for the first of May is no number.
        return cell.asDate().toString();
      }
      return kind.contains(":")
          ? Numbers.format(Math.rint(number.doubleValue() * SECONDS_PER_DAY * 1000) / 1000) + "s"
          : plain(number);
    }
    String value =
        Objects.toString(cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""));
    boolean neverComputed = cell.getFormula() != null && cell.getValue() == null && value.isEmpty();
    return CONTROL.matcher(neverComputed ? "=" + cell.getFormula() : value).replaceAll(" ");
  }

  /** To the 15 digits that a spreadsheet shows; it saves 17. */
  private static String plain(BigDecimal number) {
    BigDecimal shown =
        (number.scale() > 0 ? number.round(new MathContext(15)) : number).stripTrailingZeros();
    return Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString();
  }
}
