package dev.hoplab.internal.table;

import dev.hoplab.internal.Text;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A column that a kind of table may have.
 *
 * @param headings tells the header cells that mean it
 * @param numeric whether its cells start with a number, which tells data from a header
 */
public record Column(String name, Predicate<String> headings, boolean required, boolean numeric) {
  public static Column text(String name, String... synonyms) {
    Set<String> keys =
        Stream.concat(Stream.of(name), Stream.of(synonyms))
            .map(Text::key)
            .collect(Collectors.toSet());
    return new Column(name, heading -> keys.contains(name(heading)), true, false);
  }

  public static Column number(String name, String... synonyms) {
    return new Column(name, text(name, synonyms).headings, true, true);
  }

  public Column optional() {
    return new Column(name, headings, false, numeric);
  }

  /** The two ends of a link or a flow go by the same names. */
  public static Column source() {
    return text("source", Field.SOURCES.split(" ", -1));
  }

  public static Column target() {
    return text("target", Field.TARGETS.split(" ", -1));
  }

  /** A heading without its unit in brackets, as {@link Text#key} gives it. */
  public static String name(String heading) {
    return Text.key(heading.substring(0, bracket(heading)));
  }

  /** What a heading has in brackets, as {@link Text#key} gives it, or "percent". */
  static String unit(String heading) {
    return heading.contains("%") || Text.key(heading).contains("percent")
        ? "percent"
        : Text.key(heading.substring(bracket(heading)));
  }

  private static int bracket(String heading) {
    int at = 0;
    while (at < heading.length() && heading.charAt(at) != '(' && heading.charAt(at) != '[') {
      at++;
    }
    return at;
  }
}
