package dev.hoplab;

import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** The values that a user gave for settings, as text. Immutable. */
public final class Settings {
  /** Nothing is given, so every setting has its default. */
  public static final Settings DEFAULTS = new Settings(new TreeMap<>());

  private final SortedMap<String, String> values;

  private Settings(SortedMap<String, String> values) {
    this.values = Collections.unmodifiableSortedMap(values);
  }

  /** A copy with this value, which is checked only when it is read or by {@link #check}. */
  public Settings with(String key, String value) {
    SortedMap<String, String> changed = new TreeMap<>(values);
    changed.put(key, value);
    return new Settings(changed);
  }

  /** Parses a given value on every call, so read a setting once and not once per frame. */
  public <T> T get(Setting<T> setting) {
    String given = values.get(setting.key());
    return given == null ? setting.defaultValue() : setting.parse(given);
  }

  /** The value that was given, or else the default, unparsed. */
  public String text(Setting<?> setting) {
    return values.getOrDefault(setting.key(), setting.defaultText());
  }

  /** Only the values that were given, by key. */
  public SortedMap<String, String> given() {
    return values;
  }

  /** Refuses a key that is not among {@code known}, and a value that its setting does not take. */
  public void check(Collection<Setting<?>> known) {
    Map<String, Setting<?>> byKey = new HashMap<>(2 * known.size());
    known.forEach(setting -> byKey.put(setting.key(), setting));
    values.forEach(
        (key, value) -> {
          Setting<?> setting = byKey.get(key);
          if (setting == null) {
            throw new InputException(
                "unknown setting "
                    + Text.quote(key)
                    + Choices.offer(key, new TreeSet<>(byKey.keySet()))
                    + " ('hoplab protocols' lists them all)");
          }
          setting.parse(value);
        });
  }

  /** Refuses a range whose lower end was set above its upper end. */
  public <T extends Comparable<T>> void requireOrdered(Setting<T> low, Setting<T> high) {
    if (get(low).compareTo(get(high)) > 0) {
      throw new InputException(
          low.key()
              + " ("
              + text(low)
              + ") is more than "
              + high.key()
              + " ("
              + text(high)
              + "); set both");
    }
  }
}
