package dev.hoplab.internal.run;

import dev.hoplab.internal.scenario.ScenarioSpec;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;

/**
 * What hoplab's other modules need from within its public classes. It goes by reflection, because a
 * public way in would be a promise to users.
 */
public final class Internals {

  private Internals() {}

  /** A {@code Hoplab} on this backend. */
  public static <T> T create(Class<T> hoplab, Backend backend) {
    try {
      Constructor<T> constructor = hoplab.getDeclaredConstructor(Backend.class);
      constructor.setAccessible(true);
      return constructor.newInstance(backend);
    } catch (ReflectiveOperationException e) {
      throw mismatch(e);
    }
  }

  public static Backend backendOf(Object hoplab) {
    return (Backend) read(hoplab, "backend");
  }

  public static Run runOf(Object emulation) {
    return (Run) read(emulation, "run");
  }

  public static ScenarioSpec specOf(Object scenario) {
    return (ScenarioSpec) read(scenario, "spec");
  }

  private static Object read(Object holder, String name) {
    try {
      Field field = holder.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(holder);
    } catch (ReflectiveOperationException e) {
      throw mismatch(e);
    }
  }

  private static LinkageError mismatch(ReflectiveOperationException e) {
    return new LinkageError("hoplab's modules are of different versions", e);
  }
}
