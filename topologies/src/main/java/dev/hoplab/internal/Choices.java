package dev.hoplab.internal;

import dev.hoplab.InputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Picks from a list of names, and offers the nearest when the user's is not on it. */
public final class Choices {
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
            + "; did you mean "
            + nearest(text, known)
            + "? The choices are "
            + String.join(", ", known));
  }

  /** Also compares with the part after the dot, for the user who wrote "hold" alone. */
  public static String nearest(String text, Collection<String> known) {
    String typed = text.substring(0, Math.min(text.length(), 100)).toLowerCase(Locale.ROOT);
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    ToIntFunction<String> distance =
        name ->
            Math.min(
                edits.apply(typed, name),
                edits.apply(typed, name.substring(name.indexOf('.') + 1)));
    return known.stream().min(Comparator.comparingInt(distance)).orElse("");
  }
}
