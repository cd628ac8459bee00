package dev.hoplab.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.hoplab.InputException;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Plain numbers in options and settings. */
public final class Numbers {
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");

  private Numbers() {}

  /** Unlike {@link Double#parseDouble}, says no to "NaN", "1d" and hexadecimal. */
  public static boolean isDecimal(String text) {
    // By hand, since a large matrix asks this of ten million cells.
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    boolean point = text.startsWith(".", at);
    at = point ? afterDigits(text, at + 1) : at;
    if (at - start == (point ? 1 : 0)) {
      return false;
    }
    if (text.startsWith("e", at) || text.startsWith("E", at)) {
      int exponent = afterSign(text, at + 1);
      return exponent < text.length() && afterDigits(text, exponent) == text.length();
    }
    return at == text.length();
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** The value of text that {@link #isDecimal}: the same as the JDK gives, but faster. */
  public static double parse(String decimal) {
    return NumberInput.parseDouble(decimal, true);
  }

  public static double decimal(String text, double min, double max) {
    if (!isDecimal(text)) {
      throw new InputException(Text.quote(text) + " is not a number");
    }
    double value = Double.parseDouble(text);
    if (value < min || value > max) {
      throw new InputException(
          Text.quote(text) + " is not between " + format(min) + " and " + format(max));
    }
    return value;
  }

  public static long whole(String text, long min, long max) {
    if (!WHOLE.matcher(text).matches()) {
      throw new InputException(Text.quote(text) + " is not a whole number");
    }
    BigDecimal value = text.length() > 30 ? BigDecimal.TEN.pow(30) : new BigDecimal(text);
    if (value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw new InputException(
          Text.quote(text) + " is not between " + Text.grouped(min) + " and " + Text.grouped(max));
    }
    return value.longValueExact();
  }

  /** Reads back to the same double, has no exponent, and has the same digits on every JDK. */
  public static String format(double value) {
    String text = NumberOutput.toString(value, true);
    if (value == 0 || !Double.isFinite(value) || text.indexOf('E') >= 0) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Exact, without an exponent or trailing zeros. */
  public static String seconds(long nanos) {
    return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
  }
}
