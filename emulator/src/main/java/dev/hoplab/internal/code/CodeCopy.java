package dev.hoplab.internal.code;

import java.util.function.Supplier;

/** A provider's classes, loaded once more. */
public final class CodeCopy {

  private final CopyLoader loader;

  private CodeCopy(CopyLoader loader) {
    this.loader = loader;
  }

  /** Each that it gives is a further copy of this provider's classes. */
  public static Supplier<CodeCopy> of(Object provider) {
    OwnClasses originals = OwnClasses.of(provider.getClass());
    return () -> new CodeCopy(new CopyLoader(originals, (name, file) -> file));
  }

  /**
   * An object of the original classes or of any copy, as one of this copy's.
   *
   * @throws NotCopyableException if it holds what cannot be copied
   */
  public <T> T adopt(T object, Class<T> type) {
    return type.cast(ObjectCopier.copy(object, loader));
  }

  /** Like {@link #adopt}, but a provider that hoplab made by its constructor is made so again. */
  public <T> T provider(T original, Class<T> type) {
    return type.cast(Providers.copy(original, loader));
  }
}
