package dev.hoplab.studies;

import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.Paragraphs;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison's result in 80 columns. */
final class ComparisonText {
  private static final int NAME_WIDTH = 12;

  private static final String HEADINGS =
      """
                  Seconds to routes arriving
                    from start  from fault  Delivered, %  Latency, ms     ETX  Control
      Protocol      90 %  99 %  90 %  99 %  before after before after stretch B/node/s
      """;

  private ComparisonText() {}

  static String of(ComparisonResult result) {
    StringBuilder means = new StringBuilder();
    StringBuilder intervals = new StringBuilder();
    for (ComparisonResult.Row row : result.protocols()) {
      means.append(line(row.protocol(), column -> mean(result, row, column)));
      if (!row.remarks().isEmpty()) {
        means.append(Paragraphs.wrap("  ", "(" + String.join("; ", row.remarks()) + ")"));
      }
      if (row.figures().values().stream().anyMatch(figure -> figure.count() > 1)) {
        intervals.append(line(row.protocol(), column -> bound(row, column, Statistic::low)));
        intervals.append(line("  to", column -> bound(row, column, Statistic::high)));
      }
    }
    boolean partial =
        result.protocols().stream()
            .anyMatch(
                row ->
                    Stream.of(ComparisonColumn.values())
                        .anyMatch(column -> isOfFewerRuns(row, column)));
    return Paragraphs.wrap("", result.heldEqual())
        + "\n"
        + HEADINGS
        + means
        + "\n"
        + Paragraphs.wrap(
            "",
            "Before and after refer to the fault. A time with > had not come by then. A route that"
                + " is kept to a failed node counts as wrong, and 0 s from the fault means that it"
                + " broke too few routes."
                + (partial ? " A mean with * is of only those runs that have the figure." : ""))
        + (intervals.isEmpty()
            ? ""
            : "\nThe 95 % intervals of these means:\n" + HEADINGS + intervals)
        + Paragraphs.list("Bear in mind:", result.caveats());
  }

  /** As the headings have it. */
  private static int width(ComparisonColumn column) {
    return switch (column) {
      case DELIVERED, ETX_STRETCH -> 8;
      case LATENCY -> 7;
      case CONTROL -> 9;
      default -> 6;
    };
  }

  /** A long name gets a line of its own. */
  private static String line(String name, Function<ComparisonColumn, String> cell) {
    boolean fits = name.length() <= NAME_WIDTH;
    StringBuilder line = new StringBuilder(fits ? Text.printable(name) : "");
    int end = NAME_WIDTH;
    for (ComparisonColumn column : ComparisonColumn.values()) {
      String text = cell.apply(column);
      end += width(column);
      line.append(" ".repeat(Math.max(1, end - line.length() - text.length()))).append(text);
    }
    return (fits ? "" : Paragraphs.wrap("", name)) + line + "\n";
  }

  private static boolean isOfFewerRuns(ComparisonResult.Row row, ComparisonColumn column) {
    return column.of(row).filter(figure -> figure.count() < row.runs()).isPresent();
  }

  private static String mean(
      ComparisonResult result, ComparisonResult.Row row, ComparisonColumn column) {
    return column
        .of(row)
        .map(figure -> number(column, figure.mean()) + (isOfFewerRuns(row, column) ? "*" : ""))
        .orElse(
            column.waitedInVain(result, row).stream()
                .mapToObj(
                    seconds ->
                        ">"
                            + (seconds < 10_000
                                ? Long.toString(seconds)
                                : compact((double) seconds)))
                .findFirst()
                .orElse("-"));
  }

  private static String bound(
      ComparisonResult.Row row,
      ComparisonColumn column,
      Function<Statistic, @Nullable Double> end) {
    return column.of(row).map(end).map(value -> number(column, value)).orElse("-");
  }

  private static String number(ComparisonColumn column, double value) {
    return switch (column) {
      case DELIVERED, DELIVERED_AFTER_FAULT ->
          compact(value < 1 ? Math.min(99.9, 100 * value) : 100);
      case LATENCY, LATENCY_AFTER_FAULT -> compact(1000 * value);
      case ETX_STRETCH -> column.unit().format(value);
      default -> compact(value);
    };
  }

  /** At most four characters. What is not zero never rounds to it. */
  private static String compact(double value) {
    if (value >= 999_500) {
      return Math.round(value / 1e6) + "M";
    } else if (value >= 9_999.5) {
      return Math.round(value / 1e3) + "k";
    } else if (value > 0 && value < 0.005) {
      return "<.01";
    }
    return String.format(
        Locale.ROOT,
        value == 0 || value >= 99.95 ? "%.0f" : value >= 9.995 ? "%.1f" : "%.2f",
        value);
  }
}
