package dev.hoplab.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A kind of table.
 *
 * @param positional how many of the columns, in this order, a file without a header has
 */
public record Schema(List<Column> columns, int positional) {

  public static Schema of(Column... columns) {
    return new Schema(List.of(columns), columns.length);
  }

  /** The column that a header cell names. A unit in brackets is not part of the name. */
  Optional<Column> named(String cell) {
    if (cell.chars().noneMatch(Character::isLetter)) {
      return Optional.empty();
    }
    return columns.stream().filter(column -> column.headings().test(cell)).findFirst();
  }

  /** Whether these cells name at least two columns, so are a header, if perhaps a faulty one. */
  boolean isHeader(List<String> cells) {
    return cells.stream().flatMap(cell -> named(cell).stream()).distinct().count() >= 2;
  }

  List<Column> missingFrom(List<String> header) {
    List<Column> present = header.stream().flatMap(cell -> named(cell).stream()).toList();
    return columns.stream()
        .filter(column -> column.required() && !present.contains(column))
        .toList();
  }

  /** Whether a row could be data in the order of a file without a header. */
  boolean fits(List<String> cells) {
    for (int i = 0; i < positional; i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      Column column = columns.get(i);
      if (cell.isEmpty()
          ? column.required()
          : column.numeric() && !cell.matches("(?is)[-+−.,]*\\d.*|converged")) {
        return false;
      }
    }
    return true;
  }

  String usualHeader() {
    return columns.stream().limit(positional).map(Column::name).collect(Collectors.joining(","));
  }
}
