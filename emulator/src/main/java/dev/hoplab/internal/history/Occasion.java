package dev.hoplab.internal.history;

import org.jspecify.annotations.Nullable;

/**
 * Why a callback runs. A timer has the occasion of the callback that set it, unless that was a
 * timer's too: periodic work has no cause but the time.
 *
 * @param origin null unless it is a frame
 */
public record Occasion(Step step, @Nullable Origin origin) {
  public static Occasion ofFrame(long time, int node, int sender, String type, Origin origin) {
    return new Occasion(
        new Step(Step.Kind.FRAME, time, node, sender, type, origin.sentAt, null, null, 1), origin);
  }

  /** The same frame, as one that merely came before. */
  Occasion asLatest() {
    return new Occasion(
        new Step(
            Step.Kind.LATEST_FRAME,
            step.time(),
            step.node(),
            step.peer(),
            step.type(),
            step.sentAt(),
            null,
            null,
            1),
        origin);
  }
}
