package dev.hoplab.internal.table;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.table.Vocabulary.Meaning;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What a file says of one node or link, by {@link Field}. No value is blank. */
public final class Attributes {
  private record Value(Meaning meaning, String text) {}

  private final Map<Field, Value> values = new EnumMap<>(Field.class);

  void offer(Meaning meaning, String text, BiConsumer<String, String> unused) {
    Value offered = new Value(meaning, text);
    Value held = values.putIfAbsent(meaning.field(), offered);
    if (held != null) {
      boolean wins = meaning.winsOver(held.meaning);
      values.put(meaning.field(), wins ? offered : held);
      Value lost = wins ? held : offered;
      unused.accept(lost.meaning.heading(), lost.text);
    }
  }

  public boolean has(Field field) {
    return values.containsKey(field);
  }

  /** Empty if it is missing. */
  public String text(Field field) {
    Value value = values.get(field);
    return value == null ? "" : value.text;
  }

  public Optional<String> get(Field field) {
    return Optional.ofNullable(values.get(field)).map(Value::text);
  }

  /** Which of the field's names the file uses; empty if none. */
  public String name(Field field) {
    Value value = values.get(field);
    return value == null ? "" : value.meaning.name();
  }

  /** The unit in the field's heading, or else empty. */
  public String unit(Field field) {
    Value value = values.get(field);
    return value == null ? "" : value.meaning.unit();
  }

  /** Replaces a value, or with empty text removes it. */
  public void put(Field field, String text) {
    values.compute(
        field,
        (key, old) ->
            text.isEmpty() ? null : new Value(new Meaning(field, 0, field.column(), "", ""), text));
  }

  /** Written so that it reads back the same whatever {@code input.quality} says. */
  public void putQuality(Field field, double quality) {
    put(field, new BigDecimal(Numbers.format(quality)).movePointRight(2).toPlainString() + "%");
  }
}
