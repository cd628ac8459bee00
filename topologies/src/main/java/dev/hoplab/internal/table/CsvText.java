package dev.hoplab.internal.table;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes users' text into CSV so that a spreadsheet shows it as text, and reads it back. */
public final class CsvText {
  private static final Pattern FORMULA = Pattern.compile("'*+[-=+@]");

  private CsvText() {}

  /** One cell: marked with an apostrophe if it could be a formula, and quoted if it must be. */
  public static String cell(String text) {
    if (isAlphanumeric(text)) {
      return text;
    }
    String safe =
        FORMULA.matcher(Text.trim(text)).lookingAt() && !Numbers.isDecimal(text)
            ? "'" + text
            : text;
    boolean plain = safe.chars().allMatch(c -> c > ' ' && "\",;|#%/".indexOf(c) < 0);
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  /** Most cells are numbers, which need neither mark nor quotes. */
  private static boolean isAlphanumeric(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isLetterOrDigit(text.charAt(i)) && text.charAt(i) != '.') {
        return false;
      }
    }
    return true;
  }

  /** One row, with its line end. */
  public static String row(List<String> cells) {
    return cells.stream().map(CsvText::cell).collect(Collectors.joining(",", "", "\n"));
  }

  public static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
