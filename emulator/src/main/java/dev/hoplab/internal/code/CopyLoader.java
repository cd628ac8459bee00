package dev.hoplab.internal.code;

import dev.hoplab.internal.PluginFailure;
import java.util.function.BiFunction;
import org.objenesis.Objenesis;
import org.objenesis.ObjenesisStd;

/** Defines a provider's classes once more, so that they have static fields of their own. */
class CopyLoader extends ClassLoader {

  private final Objenesis instantiators = new ObjenesisStd();
  private final OwnClasses originals;
  private final BiFunction<String, byte[], byte[]> rewrite;

  /** The function is given each class's name and file. */
  CopyLoader(OwnClasses originals, BiFunction<String, byte[], byte[]> rewrite) {
    super(originals.loader());
    this.originals = originals;
    this.rewrite = rewrite;
    PluginFailure.registerCopy(this, originals.loader());
  }

  final OwnClasses originals() {
    return originals;
  }

  /** Whether a class is one of the provider's, in the original or in any copy. */
  final boolean hasCounterpart(Class<?> type) {
    return type.getClassLoader() instanceof CopyLoader || originals.isOwn(type);
  }

  final Class<?> counterpart(Class<?> type) throws ClassNotFoundException {
    if (type.isArray()) {
      return counterpart(type.getComponentType()).arrayType();
    }
    return hasCounterpart(type) ? loadClass(type.getName()) : type;
  }

  /** An object of the class's counterpart, for which no constructor has run. */
  final Object blankInstance(Class<?> type) throws ClassNotFoundException {
    return instantiators.newInstance(counterpart(type));
  }

  @Override
  protected final Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      if (known != null) {
        return known;
      }
      byte[] file =
          originals.file(name).map(original -> rewrite.apply(name, original)).orElse(null);
      return file == null
          ? super.loadClass(name, resolve)
          : defineClass(name, file, 0, file.length);
    }
  }
}
