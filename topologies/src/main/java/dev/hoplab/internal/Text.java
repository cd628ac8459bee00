package dev.hoplab.internal;

import java.text.Normalizer;
import java.util.Locale;

/** Puts users' text and counts into messages. */
public final class Text {
  private static final int LONGEST_QUOTE = 80;

  private Text() {}

  /** In quotes, cut short if long, and safe to print. */
  public static String quote(String text) {
    return "'"
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Without control characters, with which a stranger's file could drive a terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints().forEach(c -> safe.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return safe.toString();
  }

  /** "1 link", "2,000 links". */
  public static String count(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String grouped(long number) {
    return number > -1000 && number < 1000
        ? Long.toString(number)
        : String.format(Locale.ROOT, "%,d", number);
  }

  /** Lower-case letters and digits only, so that "Source ID" and "source_id" compare equal. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        key.append(Character.toLowerCase(name.charAt(i)));
      }
    }
    return key.toString();
  }

  /** A node's name without outer spaces, and with accents composed as most systems type them. */
  public static String nodeName(String raw) {
    String name = trim(raw);
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x300) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  /** Like {@link String#strip}, but also for the no-break and zero-width spaces of pasted text. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** The place just after the next {@code end}, or the end of the text. */
  public static int after(String text, String end, int from) {
    int found = text.indexOf(end, from);
    return found < 0 ? text.length() : found + end.length();
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
  }
}
