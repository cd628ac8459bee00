package dev.hoplab.internal.table;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The one reader of tables: links, positions, flows and faults. */
public final class Table {
  private final TextFile file;
  private final TableLayout layout;
  private final Values values;
  private final IdentityHashMap<Column, Integer> places = new IdentityHashMap<>();
  private final int width;
  private final List<String> headings;
  private int passes;

  /** A table whose cells are asked for by the schema's columns. Any other column gets a note. */
  public Table(TextFile file, Schema schema) {
    this(file, schema, false);
  }

  /** A table whose rows are read {@link Row#byHeading}, so that its reader knows what is unused. */
  public static Table ofAttributes(TextFile file, Schema schema) {
    return new Table(file, schema, true);
  }

  private Table(TextFile file, Schema schema, boolean ofAttributes) {
    this.file = file;
    layout =
        TableLayout.withHeader(file, schema)
            .orElseGet(() -> TableLayout.withoutHeader(file, schema));
    values = new Values(file.settings(), layout.cells().separator());
    if (layout.header().isEmpty()) {
      width = schema.positional();
      headings = schema.columns().stream().limit(width).map(Column::name).toList();
      for (int place = 0; place < width; place++) {
        places.put(schema.columns().get(place), place);
      }
    } else {
      width = layout.header().size();
      headings = layout.header();
      placeColumns(schema, ofAttributes);
    }
  }

  /** Whether the file has a header with every column that the schema requires. */
  public static boolean hasHeader(TextFile file, Schema schema) {
    return TableLayout.withHeader(file, schema)
        .filter(layout -> schema.missingFrom(layout.header()).isEmpty())
        .isPresent();
  }

  /** Whether the file has a header that names some of the schema's columns, if not all. */
  public static boolean hasFaultyHeader(TextFile file, Schema schema) {
    return TableLayout.withHeader(file, schema).isPresent();
  }

  public boolean hasHeader() {
    return !layout.header().isEmpty();
  }

  public boolean hasPercentHeading() {
    return headings.stream().map(Column::unit).anyMatch("percent"::equals);
  }

  private void placeColumns(Schema schema, boolean ofAttributes) {
    List<Column> missing = schema.missingFrom(layout.header());
    if (!missing.isEmpty()) {
      throw file.error(
          layout.line() - 1L,
          "the header has no '"
              + missing.get(0).name()
              + "' column; the usual one is "
              + schema.usualHeader());
    }
    List<String> ignored = new ArrayList<>();
    for (int place = 0; place < width; place++) {
      String cell = layout.header().get(place);
      Column column = schema.named(cell).orElse(null);
      if (column == null && !cell.isEmpty()) {
        ignored.add(cell);
      } else if (column != null
          && places.putIfAbsent(column, place) != null
          && (!ofAttributes || cell.equals(heading(column)))) {
        throw file.error(
            layout.line() - 1L,
            "the columns "
                + Text.quote(heading(column))
                + " and "
                + Text.quote(cell)
                + " both mean "
                + column.name()
                + "; rename one");
      }
    }
    file.notes().ignoredColumns(ofAttributes ? List.of() : ignored);
  }

  public boolean has(Column column) {
    return places.containsKey(column);
  }

  /** The column's name as the file spells it. */
  public String heading(Column column) {
    Integer place = places.get(column);
    return place == null || layout.header().isEmpty() ? column.name() : layout.header().get(place);
  }

  public Values values() {
    return values;
  }

  /** An {@link InputException} from the visitor gets the file and line put in front. */
  public void forEach(Consumer<Row> visitor) {
    passes++;
    try {
      layout
          .cells()
          .read(
              file.text(),
              layout.offset(),
              layout.line(),
              (cells, line) -> {
                if (!cells.equals(layout.header())) {
                  file.atLine(
                      line,
                      () -> {
                        checkWidth(cells);
                        visitor.accept(new Row(cells));
                      });
                }
              });
    } catch (RowSplitter.UnclosedQuote e) {
      throw file.error(e.line, "a quote is never closed; is the file truncated?");
    }
  }

  /** Cells past the header's end are harmless as text, but as digits are half of a split number. */
  private void checkWidth(List<String> cells) {
    if (cells.size() <= width) {
      return;
    }
    char separator = layout.cells().separator();
    if (!layout.header().isEmpty()
        && (separator == ' ' || (separator == ',' && cells.get(width).matches("\\d+%?")))) {
      throw new InputException(
          "the row has "
              + cells.size()
              + " cells and the header "
              + width
              + "; put a value that holds a "
              + (separator == ' ' ? "space" : "comma")
              + " in double quotes");
    }
    file.notes()
        .countMisfits("ignored cells after column " + width + " in {row}", passes == 1 ? 1 : 0);
  }

  /** One row of data. */
  public final class Row {
    private final List<String> cells;

    private Row(List<String> cells) {
      this.cells = cells;
    }

    /** The cell, or empty for an optional one that is left out. */
    public String text(Column column) {
      Integer place = places.get(column);
      String cell = place == null || place >= cells.size() ? "" : cells.get(place);
      if (cell.isEmpty() && column.required()) {
        throw new InputException("the row has no " + column.name());
      }
      return cell;
    }

    /** The first cell that is not empty. */
    public String first() {
      return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    }

    /** In a file without a header, the headings are the names of the schema's columns. */
    public Map<String, String> byHeading() {
      Map<String, String> all = new LinkedHashMap<>();
      for (int place = 0; place < Math.min(width, cells.size()); place++) {
        if (!headings.get(place).isEmpty()) {
          all.put(headings.get(place), CsvText.unescape(cells.get(place)));
        }
      }
      return all;
    }

    /** The cell as a node's name, without the mark that keeps it from being a formula. */
    public String name(Column column) {
      return CsvText.unescape(text(column));
    }

    /** The cell with the unit that its heading gives, as in "start (ms)" or "quality [%]". */
    public String withUnit(Column column) {
      String cell = text(column);
      String unit = Column.unit(heading(column));
      if (cell.isEmpty() || !Character.isDigit(cell.charAt(cell.length() - 1))) {
        return cell;
      }
      if (unit.equals("percent")) {
        return cell + "%";
      }
      return unit.chars().allMatch(Character::isLetter) ? cell + unit : cell;
    }
  }
}
