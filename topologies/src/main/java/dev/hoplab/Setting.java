package dev.hoplab;

import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One thing that {@code --set KEY=VALUE} can change: its key, default, meaning and legal values.
 */
public final class Setting<T> {
  private final String key;
  private final String defaultText;
  private final String description;
  private final Function<String, T> parser;
  private final boolean path;
  private volatile @Nullable T knownDefault;

  private Setting(
      String key,
      String defaultText,
      String description,
      Function<String, T> parser,
      boolean path) {
    this.path = path;
    this.key = key;
    this.defaultText = defaultText;
    this.description = description;
    this.parser = parser;
  }

  /** A run reads hundreds of defaults, so those that cannot be changed are parsed once. */
  T defaultValue() {
    T value = knownDefault;
    if (value == null) {
      value = parse(defaultText);
      Object content =
          value instanceof Optional<?> optional
              ? optional.isPresent() ? optional.get() : ""
              : value;
      if (content instanceof Number
          || content instanceof Boolean
          || content instanceof Enum<?>
          || content instanceof String) {
        knownDefault = value;
      }
    }
    return value;
  }

  /** A setting of any type. The parser throws {@link InputException} for a value it refuses. */
  public static <T> Setting<T> of(
      String key, String defaultText, String description, Function<String, T> parser) {
    return new Setting<>(key, defaultText, description, parser, false);
  }

  /** A file or folder, or empty for none. In a scenario file it is relative to that file. */
  public static Setting<String> path(String key, String description) {
    return new Setting<>(key, "", description, text -> text, true);
  }

  /** A duration in nanoseconds, zero or more. */
  public static Setting<Long> duration(String key, String defaultText, String description) {
    return duration(key, defaultText, 0, description);
  }

  /** A duration in nanoseconds, from {@code min} up to a day. */
  public static Setting<Long> duration(
      String key, String defaultText, long min, String description) {
    return of(
        key,
        defaultText,
        description,
        text -> {
          long value = Time.parse(text);
          if (value < min || value > 24 * Time.HOUR) {
            throw new InputException(
                Text.quote(text) + " is not between " + Time.format(min) + " and 24h");
          }
          return value;
        });
  }

  /** A whole number from {@code min} to {@code max}, both included. */
  public static Setting<Integer> integer(
      String key, int defaultValue, int min, int max, String description) {
    return of(
        key,
        Integer.toString(defaultValue),
        description,
        text -> (int) Numbers.whole(text, min, max));
  }

  /** A number from {@code min} to {@code max}, both included. */
  public static Setting<Double> number(
      String key, double defaultValue, double min, double max, String description) {
    return of(
        key, Numbers.format(defaultValue), description, text -> Numbers.decimal(text, min, max));
  }

  /** True or false, which may also be written as on and off, or yes and no. */
  public static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
    return of(
        key,
        Boolean.toString(defaultValue),
        description,
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "on", "yes" -> true;
              case "false", "off", "no" -> false;
              default -> throw new InputException(Text.quote(text) + " is not true or false");
            });
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(
      String key, E defaultValue, String description) {
    Class<E> type = defaultValue.getDeclaringClass();
    return of(
        key,
        Choices.name(defaultValue),
        description + " (" + String.join(", ", Choices.names(type)) + ")",
        text -> Choices.parse(type, "value", text));
  }

  /**
   * This setting with {@code auto} as a further value and as its default, for one whose best value
   * depends on the run. {@code auto} reads as empty.
   */
  public Setting<Optional<T>> orAuto() {
    return of(
        key,
        "auto",
        description,
        text -> text.equalsIgnoreCase("auto") ? Optional.empty() : Optional.of(parser.apply(text)));
  }

  /** The name in {@code --set}, such as {@code aodv.hello}. */
  public String key() {
    return key;
  }

  /** The default as a user would write it. */
  public String defaultText() {
    return defaultText;
  }

  /** One line for {@code hoplab protocols}. */
  public String description() {
    return description;
  }

  /** Whether {@link #path} made it. */
  public boolean isPath() {
    return path;
  }

  T parse(String text) {
    try {
      return parser.apply(text.strip());
    } catch (InputException e) {
      throw e.at("setting " + key);
    }
  }
}
