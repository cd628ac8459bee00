package dev.hoplab.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/** The classes that belong to a provider: those of its jar or folder, but for hoplab's own. */
final class OwnClasses {

  private final Class<?> provider;
  private final Map<String, Optional<byte[]>> files = new ConcurrentHashMap<>();

  private OwnClasses(Class<?> provider) {
    this.provider = provider;
  }

  /** For a class that is a copy, those of its original. */
  static OwnClasses of(Class<?> provider) {
    return provider.getClassLoader() instanceof CopyLoader copy
        ? copy.originals()
        : new OwnClasses(provider);
  }

  ClassLoader loader() {
    return provider.getClassLoader();
  }

  /** Empty for a class that is not one of them. */
  Optional<byte[]> file(String className) {
    return files.computeIfAbsent(className, this::read);
  }

  private Optional<byte[]> read(String className) {
    if (className.startsWith("java.")) {
      return Optional.empty();
    }
    try {
      if (!isOwn(Class.forName(className, false, loader()))) {
        return Optional.empty();
      }
      try (InputStream in = loader().getResourceAsStream(className.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new NotCopyableException("the class " + className + " has no file");
        }
        return Optional.of(in.readAllBytes());
      }
    } catch (ClassNotFoundException | NoClassDefFoundError absent) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isOwn(Class<?> type) {
    return Objects.equals(type.getClassLoader(), loader())
        && origin(type).equals(origin(provider))
        && (!type.getName().startsWith("dev.hoplab.")
            || type.getPackageName().equals(provider.getPackageName()));
  }

  private static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }

  /** The names of those that the provider's code refers to, directly or through others. */
  SortedSet<String> reachable() {
    SortedSet<String> found = new TreeSet<>(Set.of(provider.getName()));
    for (ArrayDeque<String> unread = new ArrayDeque<>(found); !unread.isEmpty(); ) {
      for (String name : referredToBy(unread.remove())) {
        if (file(name).isPresent() && found.add(name)) {
          unread.add(name);
        }
      }
    }
    return found;
  }

  private Set<String> referredToBy(String className) {
    Set<String> names = new TreeSet<>();
    Remapper collector =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String internalName) {
            names.add(internalName.replace('/', '.'));
            return internalName;
          }
        };
    byte[] file =
        file(className)
            .orElseThrow(() -> new NotCopyableException("the class " + className + " has no file"));
    new ClassReader(file)
        .accept(new WithoutNesting(new ClassRemapper(new ClassNode(), collector)), 0);
    return names;
  }

  /** Being nested in a class, such as a unit test, is no use of it. */
  private static final class WithoutNesting extends ClassVisitor {
    WithoutNesting(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitNestHost(String host) {}

    @Override
    public void visitNestMember(String member) {}

    @Override
    public void visitOuterClass(String owner, String name, String descriptor) {}

    @Override
    public void visitInnerClass(String name, String outer, String inner, int access) {}
  }
}
