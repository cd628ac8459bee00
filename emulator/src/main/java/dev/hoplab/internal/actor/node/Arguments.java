package dev.hoplab.internal.actor.node;

import org.jspecify.annotations.Nullable;

/** Refuses a senseless argument while its caller is on the stack, and so can be named. */
final class Arguments {
  private Arguments() {}

  static <T> T given(@Nullable T value, String what) {
    if (value == null) {
      throw new IllegalArgumentException(what + " is null");
    }
    return value;
  }

  static String named(@Nullable String name, String what) {
    String text = given(name, what);
    if (text.isBlank()) {
      throw new IllegalArgumentException(what + " is blank");
    }
    return text;
  }

  static void requireNotNegative(long value, String what) {
    if (value < 0) {
      throw new IllegalArgumentException(what + " is negative: " + value);
    }
  }
}
