package dev.hoplab.internal.isolation;

import dev.hoplab.internal.Hashes;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Wifi;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that the nodes of one run did through their contexts, as a hash for each node and method. */
final class Conduct {

  /** What only asks, and the log, whose text may hold an object's identity. */
  private static final Set<String> NO_ACTION =
      Set.of(
          "address",
          "name",
          "now",
          "random",
          "flash",
          "rebooted",
          "framesAreEncoded",
          "wifi",
          "addressOf",
          "root",
          "peers",
          "settings",
          "maxPayloadBytes",
          "log",
          "toString",
          "hashCode",
          "equals");

  /** It ends the walk through a message that holds itself. */
  private static final int MOST_DEPTH = 6;

  private final Map<Integer, SortedMap<String, Long>> byNode = new ConcurrentSkipListMap<>();

  /** A context that notes each call, and passes it on with its messages exchanged. */
  <T> T watch(Class<T> type, T context, int node, LongSupplier now, UnaryOperator<Message> sealed) {
    SortedMap<String, Long> hashes = byNode.computeIfAbsent(node, key -> new TreeMap<>());
    return proxy(
        type,
        (self, method, given) -> {
          @Nullable Object[] arguments = given == null ? new Object[0] : given;
          long hash = now.getAsLong();
          for (int i = 0; i < arguments.length; i++) {
            hash = Hashes.combine(hash, hashOf(arguments[i]));
            if (arguments[i] instanceof Message message) {
              arguments[i] = sealed.apply(message);
            }
          }
          if (!NO_ACTION.contains(method.getName())) {
            hashes.merge(method.getName(), hash, Hashes::combine);
          }
          Object answer = invoke(method, context, arguments);
          return answer instanceof Wifi wifi ? watch(Wifi.class, wifi, node, now, sealed) : answer;
        });
  }

  private static long hashOf(@Nullable Object argument) {
    if (argument instanceof Message message) {
      return Hashes.combine(
          Objects.hash(message.type(), message.length(), message.packet()),
          contentOf(message, MOST_DEPTH));
    }
    return contentOf(argument, MOST_DEPTH);
  }

  /**
   * The same in every copy of the classes. What is only known by its identity counts for nothing.
   */
  private static long contentOf(@Nullable Object value, int depth) {
    if (value instanceof Number
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Character) {
      return value.hashCode();
    } else if (value instanceof Enum<?> constant) {
      return constant.name().hashCode();
    }
    long hash = 0;
    for (Object part : value == null || depth == 0 ? List.of() : partsOf(value)) {
      hash = Hashes.combine(hash, contentOf(part, depth - 1));
    }
    return hash;
  }

  private static List<?> partsOf(Object value) {
    List<@Nullable Object> parts = new ArrayList<>();
    if (value instanceof List<?> list) {
      return list;
    } else if (value.getClass().isArray()) {
      IntStream.range(0, Array.getLength(value)).forEach(i -> parts.add(Array.get(value, i)));
    } else if ((value instanceof Record || value instanceof Message)
        && !(value instanceof Runnable)) {
      for (Field field : value.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          try {
            parts.add(field.get(value));
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      }
    }
    return parts;
  }

  /** Names a node that did something else in the other run, and the kinds of call that differ. */
  Optional<String> difference(Conduct other, IntFunction<String> nameOf) {
    SortedSet<Integer> nodes = new TreeSet<>(byNode.keySet());
    nodes.addAll(other.byNode.keySet());
    for (int node : nodes) {
      SortedMap<String, Long> here = byNode.getOrDefault(node, new TreeMap<>());
      SortedMap<String, Long> there = other.byNode.getOrDefault(node, new TreeMap<>());
      SortedSet<String> methods = new TreeSet<>(here.keySet());
      methods.addAll(there.keySet());
      methods.removeIf(method -> Objects.equals(here.get(method), there.get(method)));
      if (!methods.isEmpty()) {
        return Optional.of(
            "node " + nameOf.apply(node) + " made other calls of " + String.join(", ", methods));
      }
    }
    return Optional.empty();
  }

  static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  static @Nullable Object invoke(
      Method method, Object target, @Nullable Object @Nullable [] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
