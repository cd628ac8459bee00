package dev.hoplab.internal;

import dev.hoplab.InputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Picks from a list of names, and offers a close one when the user's is not on it. */
public final class Choices {
  private static final int MOST_SLIPS = 3;

  private Choices() {}

  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> names(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Choices::name).toList();
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
    for (E constant : type.getEnumConstants()) {
      if (Text.key(constant.name()).equals(Text.key(text))) {
        return constant;
      }
    }
    throw unknown(what, text, names(type));
  }

  public static InputException unknown(String what, String text, Collection<String> known) {
    return new InputException(
        "unknown "
            + what
            + " "
            + Text.quote(text)
            + nearest(text, known).map(name -> "; did you mean " + name + "? The").orElse("; the")
            + " choices are "
            + String.join(", ", known));
  }

  /** The clause of a message that offers the nearest name, or nothing if none is close. */
  public static String offer(String text, Collection<String> known) {
    return nearest(text, known).map(name -> "; the nearest is " + name).orElse("");
  }

  /** The name that the user may have meant, if any is close. */
  public static Optional<String> nearest(String text, Collection<String> known) {
    String typed = bare(text.substring(0, Math.min(text.length(), 100)));
    return known.stream()
        .filter(name -> isCloseKey(typed, bare(name)))
        .min(
            Comparator.comparing((String name) -> !isClose(prefix(typed), prefix(bare(name))))
                .thenComparingInt(name -> edits(leaf(typed), leaf(bare(name))))
                .thenComparingInt(name -> edits(typed, bare(name))));
  }

  /** Without an option's dashes and a generator's arguments, which make strangers look alike. */
  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-').replaceAll("^-+|:.*", "");
  }

  /** A setting's two parts are compared apart, since a shared prefix alone is no likeness. */
  private static boolean isCloseKey(String typed, String name) {
    if (typed.replace('.', '-').equals(name.replace('.', '-'))) {
      return true;
    }
    boolean prefixFits = prefix(typed).isEmpty() || isClose(prefix(typed), prefix(name));
    return prefixFits
        ? (isClose(leaf(typed), leaf(name))
            || edits(typed, name)
                <= Math.min(prefix(typed).isEmpty() ? 1 : 2, leaf(typed).length() / 2))
        : edits(leaf(typed), leaf(name)) <= leaf(typed).length() / 8;
  }

  /** A slip in up to a third of the letters, a name cut short or drawn out, or a word of it. */
  private static boolean isClose(String typed, String name) {
    int shorter = Math.min(typed.length(), name.length());
    return edits(typed, name) <= Math.min(MOST_SLIPS, typed.length() / 3)
        || (shorter >= 3 && (name.startsWith(typed) || name.endsWith("-" + typed)))
        || (shorter >= 4 && typed.startsWith(name));
  }

  /** Two neighbours that are swapped count as one slip. */
  private static int edits(String typed, String name) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    int fewest = distance.apply(typed, name);
    for (int i = 1; i < typed.length(); i++) {
      StringBuilder swapped = new StringBuilder(typed);
      swapped.setCharAt(i - 1, typed.charAt(i));
      swapped.setCharAt(i, typed.charAt(i - 1));
      fewest = Math.min(fewest, 1 + distance.apply(swapped, name));
    }
    return fewest;
  }

  private static String prefix(String key) {
    return key.substring(0, Math.max(0, key.indexOf('.')));
  }

  private static String leaf(String key) {
    return key.substring(key.indexOf('.') + 1);
  }
}
