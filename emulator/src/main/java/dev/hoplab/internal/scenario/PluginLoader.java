package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.protocol.ProtocolProvider;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;

/** Loads a user's protocols and applications from a jar, or from one source file. */
public final class PluginLoader {
  /** What one file holds. */
  public record Plugin(List<ProtocolProvider> protocols, List<ApplicationProvider> applications) {}

  private static final int MOST_KEPT = 16;

  /** A sweep or a stress test opens thousands of runs of one plug-in, which is compiled once. */
  private static final Map<String, Plugin> LOADED = new LinkedHashMap<>();

  private PluginLoader() {}

  public static synchronized Plugin load(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file
              + ": "
              + (Files.isDirectory(file)
                  ? "this is a folder; a plug-in is a jar or a .java file"
                  : "no such file"));
    }
    if (LOADED.size() > MOST_KEPT) {
      LOADED.clear();
    }
    String version =
        file.toAbsolutePath() + "@" + file.toFile().lastModified() + "+" + file.toFile().length();
    return LOADED.computeIfAbsent(version, key -> loadAfresh(file));
  }

  private static Plugin loadAfresh(Path file) {
    try {
      Plugin found = file.toString().endsWith(".java") ? fromSource(file) : fromJar(file);
      if (found.protocols.isEmpty() && found.applications.isEmpty()) {
        throw new InputException(
            file
                + ": no public class in it implements "
                + ProtocolProvider.class.getName()
                + " or "
                + ApplicationProvider.class.getName());
      }
      found.protocols.forEach(ProviderCheck::require);
      found.applications.forEach(ProviderCheck::require);
      return found;
    } catch (IOException e) {
      throw new InputException(
          file + ": this is neither a jar nor a .java file (" + e.getMessage() + ")", e);
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (ReflectiveOperationException | Error e) {
      // A static initialiser's error arrives as it is, and its exception wrapped.
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (PluginFailure.of(cause).isPresent()) {
        throw new InputException(
            "the plug-in "
                + file
                + " failed: making its provider threw "
                + PluginFailure.describe(cause),
            e);
      }
      throw new InputException(
          file
              + ": cannot load its provider, which needs a public constructor without arguments: "
              + cause,
          e);
    }
  }

  private static Plugin fromSource(Path file) throws ReflectiveOperationException {
    SourceLoader loader = new SourceLoader(file);
    PluginFailure.register(loader, file, loader.classNames());
    return new Plugin(
        instances(ProtocolProvider.class, loader, loader.classNames()),
        instances(ApplicationProvider.class, loader, loader.classNames()));
  }

  /** A jar that registers no service is searched for one. */
  private static Plugin fromJar(Path file) throws IOException, ReflectiveOperationException {
    try (JarFile jar = new JarFile(file.toFile())) {
      ClassLoader loader =
          new URLClassLoader(new URL[] {file.toUri().toURL()}, PluginLoader.class.getClassLoader());
      List<String> names =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.contains("-"))
              .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
              .sorted()
              .toList();
      PluginFailure.register(loader, file, names);
      List<Class<?>> kinds = List.of(ProtocolProvider.class, ApplicationProvider.class);
      if (kinds.stream()
          .anyMatch(kind -> jar.getEntry("META-INF/services/" + kind.getName()) != null)) {
        return new Plugin(
            registered(ProtocolProvider.class, loader),
            registered(ApplicationProvider.class, loader));
      }
      return new Plugin(
          instances(ProtocolProvider.class, loader, names),
          instances(ApplicationProvider.class, loader, names));
    }
  }

  private static <T> List<T> registered(Class<T> kind, ClassLoader loader) {
    return Catalogue.providers(kind, loader).stream()
        .filter(provider -> loader.equals(provider.getClass().getClassLoader()))
        .toList();
  }

  private static <T> List<T> instances(
      Class<T> kind, ClassLoader loader, Collection<String> classNames)
      throws ReflectiveOperationException {
    List<T> found = new ArrayList<>();
    for (String name : classNames) {
      Class<?> type = loader.loadClass(name);
      if (kind.isAssignableFrom(type)
          && Modifier.isPublic(type.getModifiers())
          && !Modifier.isAbstract(type.getModifiers())) {
        found.add(type.asSubclass(kind).getConstructor().newInstance());
      }
    }
    return found;
  }
}
