package dev.hoplab.studies.internal.figure;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import org.jspecify.annotations.Nullable;

/** What several figures and sentences need to know of a result's epochs. */
public final class Epochs {
  private Epochs() {}

  public static Result.Epoch last(Result result) {
    return result.epochs().get(result.epochs().size() - 1);
  }

  public static boolean isOnDemand(Result result) {
    return result.waits() != null;
  }

  /** Without routes, a result's times and shares are of packets. */
  public static boolean isByDelivery(Result result) {
    return GoalDefinition.named(result.goal()).judgesDeliveries();
  }

  /** Whether the routes themselves are judged, and not what packets wait for. */
  public static boolean judgesRoutes(Result result) {
    return !isOnDemand(result) && !isByDelivery(result);
  }

  /** The seconds from power-on until routing began. A packet's wait owes nothing to power-on. */
  public static double beforeRouting(Result result) {
    return judgesRoutes(result) ? result.epochs().get(0).startedAt() : 0;
  }

  /** A time in the first epoch, counted from power-on. */
  public static @Nullable Double fromPowerOn(Result result, @Nullable Double time) {
    return time == null ? null : Time.seconds(Time.ofSeconds(beforeRouting(result) + time));
  }
}
