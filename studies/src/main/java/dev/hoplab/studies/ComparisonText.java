package dev.hoplab.studies;

import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.Paragraphs;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A comparison's result in 80 columns. */
final class ComparisonText {
  private static final int NAME_WIDTH = 13;
  private static final int CELL_WIDTH = 11;

  private ComparisonText() {}

  static String of(ComparisonResult result) {
    List<ComparisonLayout.Table> tables = ComparisonLayout.of(result);
    List<ComparisonColumn.Cell> cells =
        tables.stream()
            .flatMap(table -> table.lines().stream())
            .flatMap(line -> line.cells().stream())
            .toList();
    return (result.split() == null ? "" : Paragraphs.wrap("", result.split()) + "\n")
        + Paragraphs.wrap("", result.heldEqual())
        + tables.stream().map(ComparisonText::table).collect(Collectors.joining())
        + "\n"
        + Paragraphs.wrap(
            "",
            ComparisonLayout.LEGEND
                + (cells.stream().anyMatch(cell -> !cell.margin().isEmpty())
                    ? " The 95 % intervals reach as far to each side of a mean as its bracket says."
                    : "")
                + (cells.stream().anyMatch(cell -> !cell.ofFewerRuns().isEmpty())
                    ? " A mean with *2/3 is of the two runs in three that have the figure."
                    : ""))
        + Paragraphs.list(
            "Bear in mind:",
            Stream.concat(ComparisonLayout.remarks(result).stream(), result.caveats().stream())
                .toList());
  }

  private static String table(ComparisonLayout.Table table) {
    List<ComparisonLayout.Heading> headings = table.headings();
    List<String> groups =
        IntStream.range(0, headings.size())
            .mapToObj(
                i ->
                    i > 0 && headings.get(i).group().equals(headings.get(i - 1).group())
                        ? ""
                        : headings.get(i).group())
            .toList();
    StringBuilder text = new StringBuilder("\n" + table.title() + "\n");
    text.append(line("", groups))
        .append(line("", headings.stream().map(ComparisonLayout.Heading::name).toList()));
    for (ComparisonLayout.Line line : table.lines()) {
      text.append(
          line(
              line.protocol(),
              line.cells().isEmpty()
                  ? List.of(line.reason())
                  : line.cells().stream().map(ComparisonText::cell).toList()));
    }
    return text.toString();
  }

  private static String cell(ComparisonColumn.Cell cell) {
    return cell.text()
        + (cell.ofFewerRuns().isEmpty() ? "" : " *" + cell.ofFewerRuns())
        + (cell.margin().isEmpty() ? "" : " (" + cell.margin() + ")");
  }

  /** A long name gets a line of its own. */
  private static String line(String name, List<String> cells) {
    boolean fits = name.length() < NAME_WIDTH;
    StringBuilder line = new StringBuilder(fits ? Text.printable(name) : "");
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        line.append(" ".repeat(Math.max(1, NAME_WIDTH + i * CELL_WIDTH - line.length())))
            .append(cells.get(i).strip());
      }
    }
    return (fits ? "" : Paragraphs.wrap("", name)) + line + "\n";
  }
}
