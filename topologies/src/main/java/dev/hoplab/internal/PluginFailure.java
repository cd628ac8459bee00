package dev.hoplab.internal;

import dev.hoplab.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Tells from a stack trace that a plug-in's code failed and not hoplab's, and says where. */
public final class PluginFailure {
  /** A plug-in's file, and the names of the classes that only it has. */
  private record Source(Path file, Set<String> classNames) {}

  private static final Map<ClassLoader, Source> SOURCES = new WeakHashMap<>();

  private static final List<String> NOT_THE_AUTHORS =
      List.of(
          "java.",
          "jdk.",
          "sun.",
          "akka.",
          "scala.",
          "it.unimi.",
          "dev.hoplab.internal.",
          "dev.hoplab.protocol.",
          "dev.hoplab.application.");

  private PluginFailure() {}

  /** Makes a plug-in's classes known, before any of its code runs. */
  public static synchronized void register(
      ClassLoader loader, Path file, Collection<String> classNames) {
    SOURCES.put(loader, new Source(file, Set.copyOf(classNames)));
  }

  /** A copy of a plug-in's classes is that plug-in too. */
  public static synchronized void registerCopy(ClassLoader copy, ClassLoader original) {
    Optional.ofNullable(SOURCES.get(original)).ifPresent(source -> SOURCES.put(copy, source));
  }

  /** Does the work, and turns whatever a plug-in throws during it into a refusal. */
  public static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | OutOfMemoryError e) {
      throw e;
    } catch (Throwable thrown) {
      Optional<InputException> refusal = of(thrown);
      if (refusal.isPresent()) {
        throw refusal.get();
      }
      throw thrown;
    }
  }

  /** The refusal that names the plug-in, if this or its cause came out of one. */
  public static Optional<InputException> of(Throwable thrown) {
    return blame(thrown)
        .or(() -> Optional.ofNullable(thrown.getCause()).flatMap(PluginFailure::blame));
  }

  private static Optional<InputException> blame(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(PluginFailure::isInPlugin)
        .reduce((inner, outer) -> outer)
        .map(
            entry ->
                new InputException(
                    "the plug-in "
                        + filesWith(entry)
                        + " failed: "
                        + entry.getMethodName()
                        + "() threw "
                        + describe(thrown),
                    thrown));
  }

  private static boolean isInPlugin(StackTraceElement frame) {
    return !filesWith(frame).isEmpty();
  }

  /** A frame has only its class's name, which two plug-ins may share, or a jar with hoplab. */
  private static synchronized String filesWith(StackTraceElement frame) {
    String name = frame.getClassName();
    return SOURCES.values().stream()
        .filter(source -> source.classNames.contains(name) && !isOnClassPath(name))
        .map(source -> source.file.toString())
        .distinct()
        .sorted()
        .collect(Collectors.joining(" or "));
  }

  private static boolean isOnClassPath(String className) {
    return PluginFailure.class.getResource("/" + className.replace('.', '/') + ".class") != null;
  }

  /** What was thrown and where. A failed static initialiser is known only by its cause. */
  public static String describe(Throwable thrown) {
    Throwable cause = thrown.getCause();
    return thrown instanceof ExceptionInInitializerError && cause != null
        ? "in a static initialiser, " + describe(cause)
        : text(thrown) + place(thrown.getStackTrace());
  }

  /** An exception's own methods are the author's code too. */
  private static String text(Throwable thrown) {
    try {
      return thrown.toString();
    } catch (RuntimeException | StackOverflowError e) {
      return thrown.getClass().getName();
    }
  }

  /** The innermost line of the author's code, in brackets after a space, or nothing. */
  public static String place(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(PluginFailure::isInPlugin)
        .findFirst()
        .or(
            () ->
                Arrays.stream(stack)
                    .filter(
                        frame ->
                            NOT_THE_AUTHORS.stream().noneMatch(frame.getClassName()::startsWith))
                    .findFirst())
        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
        .orElse("");
  }

  /** The file that this code was loaded from, as it is named in a message, if it is a plug-in. */
  public static synchronized Optional<String> fileOf(Object code) {
    return Optional.ofNullable(SOURCES.get(code.getClass().getClassLoader()))
        .map(source -> "plug-in " + source.file);
  }
}
