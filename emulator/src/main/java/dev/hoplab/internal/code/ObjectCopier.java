package dev.hoplab.internal.code;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies an object into another copy of its classes, with the arrays and the JDK's collections in
 * it. Any other library's object is shared.
 */
final class ObjectCopier {

  private final CopyLoader into;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

  private ObjectCopier(CopyLoader into) {
    this.into = into;
  }

  static Object copy(Object original, CopyLoader into) {
    try {
      return Objects.requireNonNull(new ObjectCopier(into).of(original));
    } catch (ReflectiveOperationException
        | IllegalArgumentException
        | InaccessibleObjectException
        | ClassCastException
        | LinkageError
        | StackOverflowError e) {
      throw new NotCopyableException("a " + original.getClass().getName() + " cannot be copied", e);
    }
  }

  private @Nullable Object of(@Nullable Object original) throws ReflectiveOperationException {
    if (original == null || original instanceof Number || original instanceof String) {
      return original;
    }
    Object copy = copies.get(original);
    if (copy == null) {
      copy = make(original);
      copies.put(original, copy);
    }
    return copy;
  }

  private Object make(Object original) throws ReflectiveOperationException {
    Class<?> type = original.getClass();
    if (type.isArray()) {
      return array(original);
    } else if (!into.hasCounterpart(type)) {
      return type.getPackageName().equals("java.util") ? ofJdk(original) : original;
    } else if (type.isHidden()) {
      throw new NotCopyableException("a lambda cannot be copied");
    } else if (original instanceof Enum<?> constant) {
      return accessible(into.counterpart(constant.getDeclaringClass()).getField(constant.name()))
          .get(null);
    }
    return type.isRecord() ? record(original) : fieldByField(original);
  }

  private Object array(Object original) throws ReflectiveOperationException {
    int length = Array.getLength(original);
    Class<?> component = original.getClass().getComponentType();
    Object copy = Array.newInstance(into.counterpart(component), length);
    if (component.isPrimitive()) {
      System.arraycopy(original, 0, copy, 0, length);
    } else {
      copies.put(original, copy);
      for (int i = 0; i < length; i++) {
        Array.set(copy, i, of(Array.get(original, i)));
      }
    }
    return copy;
  }

  /** The copy of a collection keeps its order, also where that came from hash codes. */
  @SuppressWarnings("unchecked") // A comparator is used on copies of what it compared.
  private Object ofJdk(Object original) throws ReflectiveOperationException {
    if (original instanceof Optional<?> optional) {
      return Optional.ofNullable(of(optional.orElse(null)));
    } else if (original instanceof BitSet bits) {
      return bits.clone();
    } else if (original instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy =
          map instanceof SortedMap<?, ?> sorted
              ? new TreeMap<>((Comparator<Object>) of(sorted.comparator()))
              : new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        copy.put(of(entry.getKey()), of(entry.getValue()));
      }
      return copy;
    } else if (original instanceof Collection<?> items) {
      Collection<@Nullable Object> copy =
          items instanceof SortedSet<?> sorted
              ? new TreeSet<>((Comparator<Object>) of(sorted.comparator()))
              : items instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
      for (Object item : items) {
        copy.add(of(item));
      }
      return copy;
    }
    return original;
  }

  private Object record(Object original) throws ReflectiveOperationException {
    Class<?> type = into.counterpart(original.getClass());
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      types[i] = components[i].getType();
      values[i] =
          of(
              accessible(original.getClass().getDeclaredField(components[i].getName()))
                  .get(original));
    }
    Constructor<?> constructor = type.getDeclaredConstructor(types);
    constructor.setAccessible(true);
    return constructor.newInstance(values);
  }

  private Object fieldByField(Object original) throws ReflectiveOperationException {
    Object copy = into.blankInstance(original.getClass());
    copies.put(original, copy);
    for (Field field : instanceFields(original.getClass())) {
      accessible(into.counterpart(field.getDeclaringClass()).getDeclaredField(field.getName()))
          .set(copy, of(accessible(field).get(original)));
    }
    return copy;
  }

  static List<Field> instanceFields(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(each -> Stream.of(each.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  static Field accessible(Field field) {
    field.setAccessible(true);
    return field;
  }
}
