package dev.hoplab.internal.history;

import dev.hoplab.Time;
import org.jspecify.annotations.Nullable;

/**
 * The last changes of one node's route to the destination, and of its default route.
 *
 * @param expiresAt of its own route
 */
public record Entry(@Nullable Step own, long expiresAt, @Nullable Step byDefault) {
  /** Of a node that has reported neither since it booted. */
  public static final Entry NONE = new Entry(null, Time.NEVER, null);

  /** The change that decides where a packet goes at this time; null if there has been none. */
  public @Nullable Step inForce(long now) {
    if (hasOwn(now) || own == null || byDefault == null) {
      return own == null ? byDefault : own;
    }
    return nextHop(byDefault) >= 0 || changedAt(byDefault) > changedAt(own) ? byDefault : own;
  }

  boolean hasOwn(long now) {
    return nextHop(own) >= 0 && expiresAt > now;
  }

  static int nextHop(@Nullable Step step) {
    return step == null || step.change() == null ? -1 : step.change().nextHop();
  }

  private static long changedAt(Step step) {
    return step.change() == null ? step.time() : step.change().time();
  }
}
