package dev.hoplab.internal.table;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Advice.Reading;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them: decimal commas, percent signs and grouped thousands. */
public final class Values {
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}(?:\\1\\d{3})*+");
  private static final Pattern SPACED =
      Pattern.compile("(?<=\\d)[ '’\u00a0\u202f](?=\\d{3}(\\D|$))");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*?\\d)[\\s\u00a0]*(\\p{L}*)");
  private static final Set<String> YES = Set.of("true", "yes", "y", "on", "1");
  private static final Set<String> NO = Set.of("false", "no", "n", "off", "0");

  private final InputSettings.Decimal decimal;
  private final InputSettings.Scale scale;
  private final char separator;

  // A file with decimal commas may mean thousands by 2.500, whichever of the two comes first.
  private boolean sawDecimalComma;
  private String groupedByPoint = "";

  /** The separator of the file's cells hints at its locale; give a comma for other formats. */
  public Values(Settings settings, char separator) {
    decimal = settings.get(InputSettings.DECIMAL);
    scale = settings.get(InputSettings.QUALITY);
    this.separator = separator;
  }

  /** Whether this is one of the ways in which files write true. */
  public static boolean isYes(String text) {
    return YES.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  public static boolean isNo(String text) {
    return NO.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  public double number(String what, String text) {
    double value = Numbers.parse(plain(what, text));
    if (Math.abs(value) > 1e15) {
      throw new InputException(what + " " + Text.quote(text) + " is too large");
    }
    return value;
  }

  public double quality(String text) {
    boolean signed = text.endsWith("%");
    String digits =
        plain("quality", signed ? Text.trim(text.substring(0, text.length() - 1)) : text);
    double written = Numbers.parse(digits);
    InputSettings.Scale used = signed ? InputSettings.Scale.PERCENT : scale;
    double value = written / used.best();
    if (used == InputSettings.Scale.PERCENT && written > 1e-300 && written <= 100) {
      // In decimal, so that 85.3% is the very same double as 0.853.
      value = new BigDecimal(digits).movePointLeft(2).doubleValue();
    }
    if (value >= 0 && value <= 1) {
      return Math.abs(value);
    }
    throw Advice.suspect(
        new InputException(
            "quality "
                + Text.quote(text)
                + " is not between 0 and "
                + used.best()
                + (used == InputSettings.Scale.PERCENT ? "%" : "")),
        Reading.of("if it is a percentage", InputSettings.QUALITY, InputSettings.Scale.PERCENT),
        Reading.of("if 255 is the best", InputSettings.QUALITY, InputSettings.Scale.BYTE));
  }

  public int whole(String what, String text, int min, int max) {
    if (decimal == InputSettings.Decimal.AUTO
        && GROUPED.matcher(text).matches()
        && text.length() < 8) {
      throw ambiguous(what, text);
    }
    double value = number(what, text);
    if (value != Math.rint(value) || value < min || value > max) {
      throw new InputException(
          what
              + " "
              + Text.quote(text)
              + " is not a whole number from "
              + min
              + " to "
              + Text.grouped(max));
    }
    return (int) value;
  }

  public long duration(String what, String text) {
    Matcher parts = WITH_UNIT.matcher(text);
    if (text.length() > 60 || !parts.matches()) {
      throw new InputException(
          what + " " + Text.quote(text) + " is not a time, such as 1.5 or 250ms");
    }
    String number = plain(what, parts.group(1));
    try {
      return Time.parse(number.replaceFirst("^\\+", "") + parts.group(2));
    } catch (InputException e) {
      throw e.at(what);
    }
  }

  private String plain(String what, String text) {
    if (text.length() < 400 && decimal != InputSettings.Decimal.COMMA && Numbers.isDecimal(text)) {
      if (groupedByPoint.isEmpty()
          && text.startsWith(".", text.length() - 4)
          && !text.startsWith("0")
          && GROUPED.matcher(text).matches()) {
        groupedByPoint = text;
        requireOneDecimalMark();
      }
      return text;
    }
    String digits = SPACED.matcher(text.replace('−', '-')).replaceAll("");
    boolean comma = usesDecimalComma(what, digits);
    String plain = comma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
    if (text.length() >= 400 || !Numbers.isDecimal(plain)) {
      throw new InputException(what + " " + Text.quote(text) + " is not a number");
    }
    sawDecimalComma |= comma;
    requireOneDecimalMark();
    return plain;
  }

  private void requireOneDecimalMark() {
    if (decimal == InputSettings.Decimal.AUTO && sawDecimalComma && !groupedByPoint.isEmpty()) {
      throw ambiguous("beside decimal commas,", groupedByPoint);
    }
  }

  private boolean usesDecimalComma(String what, String text) {
    int comma = text.lastIndexOf(',');
    int point = text.lastIndexOf('.');
    if (comma >= 0 && point >= 0) {
      return comma > point;
    }
    if (!GROUPED.matcher(text).matches()) {
      return comma >= 0;
    }
    if (text.replaceAll("[^.,]", "").length() > 1) {
      return point >= 0;
    }
    if (decimal == InputSettings.Decimal.AUTO && separator != ';') {
      throw ambiguous(what, text);
    }
    return decimal != InputSettings.Decimal.POINT;
  }

  private static InputException ambiguous(String what, String text) {
    return Advice.suspect(
        new InputException(
            what + " " + Text.quote(text) + " may hold a decimal mark or a thousands mark"),
        Reading.of("for decimal points", InputSettings.DECIMAL, InputSettings.Decimal.POINT),
        Reading.of("for decimal commas", InputSettings.DECIMAL, InputSettings.Decimal.COMMA));
  }

  /** A chance, as a fraction or with a percent sign. */
  public double share(String text) {
    try {
      return quality(text.strip());
    } catch (InputException e) {
      throw new InputException(
          Text.quote(text) + " is not a chance from 0 to 1, such as 0.1 or 10%", e);
    }
  }
}
