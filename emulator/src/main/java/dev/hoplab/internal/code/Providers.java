package dev.hoplab.internal.code;

import dev.hoplab.internal.PluginFailure;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a provider again in a copy of its classes. */
final class Providers {

  private Providers() {}

  static Object copy(Object provider, CopyLoader into) {
    if (!wasLoadedByHoplab(provider)) {
      return ObjectCopier.copy(provider, into);
    }
    try {
      return into.counterpart(provider.getClass()).getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new NotCopyableException("its provider cannot be made again", e);
    }
  }

  private static boolean wasLoadedByHoplab(Object provider) {
    return PluginFailure.fileOf(provider).isPresent();
  }

  /**
   * Refuses a provider from the caller's own program that has something to set or to read, in
   * itself or in a static field: a copy would not see what the caller does, nor the caller what a
   * copy does.
   */
  static void requireUnchanging(Object provider, OwnClasses classes) {
    if (wasLoadedByHoplab(provider)) {
      return;
    }
    try {
      Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      for (Field field : ObjectCopier.instanceFields(provider.getClass())) {
        requireUnchanging(field, provider, classes, seen);
      }
      for (String name : classes.reachable()) {
        for (Field field : Class.forName(name, true, classes.loader()).getDeclaredFields()) {
          if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
            requireUnchanging(field, null, classes, seen);
          }
        }
      }
    } catch (ReflectiveOperationException | InaccessibleObjectException | LinkageError e) {
      throw new NotCopyableException("its fields cannot be read", e);
    }
  }

  private static void requireUnchanging(
      Field field, @Nullable Object holder, OwnClasses classes, Set<Object> seen)
      throws IllegalAccessException {
    Object value = ObjectCopier.accessible(field).get(holder);
    if (!Modifier.isFinal(field.getModifiers()) || (value != null && isMutable(value))) {
      throw new NotCopyableException(
          "the field "
              + field.getDeclaringClass().getSimpleName()
              + "."
              + field.getName()
              + " can change, and a copy of the classes would not follow it");
    }
    if (value != null
        && !(value instanceof Enum<?>)
        && !value.getClass().isHidden()
        && classes.isOwn(value.getClass())
        && seen.add(value)) {
      for (Field inner : ObjectCopier.instanceFields(value.getClass())) {
        requireUnchanging(inner, value, classes, seen);
      }
    }
  }

  private static boolean isMutable(Object value) {
    String type = value.getClass().getName();
    return type.startsWith("java.util.concurrent.")
        || ((value instanceof Collection || value instanceof Map)
            && !type.matches(".*(Immutable|Unmodifiable|Empty|Singleton).*"));
  }
}
