package dev.hoplab.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.hoplab.InputException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link Json} wrote. A field that the record does not have is passed over. */
public final class JsonRecords {
  private JsonRecords() {}

  public static <R extends Record> R read(String text, Class<R> type) {
    try (JsonParser json =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
            .build()
            .createParser(text)) {
      json.nextToken();
      return type.cast(Objects.requireNonNull(convert(tree(json), type)));
    } catch (IOException | ReflectiveOperationException | RuntimeException e) {
      throw new InputException("this is not the JSON of " + inWords(type), e);
    }
  }

  private static String inWords(Class<?> type) {
    String words =
        type.getSimpleName().replaceAll("(?<=.)(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    return words.endsWith("s") ? words : "a " + words;
  }

  private static @Nullable Object tree(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        fields.put(name, tree(json));
      }
      return fields;
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(tree(json));
      }
      return items;
    }
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_STRING -> json.getText();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.getNumberValue();
    };
  }

  private static @Nullable Object convert(@Nullable Object value, Type type)
      throws ReflectiveOperationException {
    if (value instanceof Number number) {
      return number(number, type);
    }
    if (value instanceof String name && type instanceof Class<?> kind && kind.isEnum()) {
      return Arrays.stream(kind.getEnumConstants())
          .filter(constant -> Choices.name((Enum<?>) constant).equals(name))
          .findFirst()
          .orElseThrow();
    }
    if (value instanceof Map<?, ?> fields && type instanceof Class<?> record && record.isRecord()) {
      return construct(record, fields);
    }
    if (value instanceof Map<?, ?> map && type instanceof ParameterizedType generic) {
      Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        converted.put(
            entry.getKey(), convert(entry.getValue(), generic.getActualTypeArguments()[1]));
      }
      return Collections.unmodifiableMap(converted);
    }
    if (value instanceof List<?> items && type instanceof ParameterizedType generic) {
      List<@Nullable Object> converted = new ArrayList<>();
      for (Object item : items) {
        converted.add(convert(item, generic.getActualTypeArguments()[0]));
      }
      return Collections.unmodifiableList(converted);
    }
    return value;
  }

  private static Object number(Number number, Type type) {
    if (type.equals(long.class) || type.equals(Long.class)) {
      return number.longValue();
    }
    if (type.equals(double.class) || type.equals(Double.class)) {
      return number.doubleValue();
    }
    return number;
  }

  private static Object construct(Class<?> record, Map<?, ?> fields)
      throws ReflectiveOperationException {
    RecordComponent[] components = record.getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          fields.containsKey(components[i].getName())
              ? convert(fields.get(components[i].getName()), components[i].getGenericType())
              : absent(components[i]);
    }
    Constructor<?> constructor =
        record.getDeclaredConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    constructor.setAccessible(true);
    return constructor.newInstance(values);
  }

  /** A field that an earlier version did not write, if its type has a value that says nothing. */
  private static @Nullable Object absent(RecordComponent component) throws NoSuchFieldException {
    if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
      return null;
    }
    Object nothing =
        Map.<Class<?>, Object>of(List.class, List.of(), Map.class, Map.of(), boolean.class, false)
            .get(component.getType());
    if (nothing == null) {
      throw new NoSuchFieldException(component.getName());
    }
    return nothing;
  }
}
