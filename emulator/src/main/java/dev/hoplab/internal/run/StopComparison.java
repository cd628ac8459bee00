package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The invariant that what a run reports of its first seconds does not depend on when it stops. */
public final class StopComparison {
  /** Where traffic is judged, what the packets and waits that outlast their epoch still decide. */
  private static final Set<String> BY_FATE =
      Set.of(
          "untested",
          "timeToConvergence",
          "timeTo",
          "repairTo",
          "lowestShare",
          "settled",
          "routesCorrect",
          "meanRoutesCorrect",
          "reason",
          "wrongRoutes");

  private StopComparison() {}

  /** Names a figure in which a run that was stopped early contradicts the same run gone further. */
  public static Optional<String> difference(Result early, Result late) {
    int open = early.epochs().size() - 1;
    if (open >= late.epochs().size()) {
      return Optional.of("number of epochs");
    }
    for (int i = 0; i < open; i++) {
      Result.Epoch epoch = early.epochs().get(i);
      boolean byFate =
          GoalDefinition.named(early.goal()).judgesDeliveries()
              || (early.waits() != null && epoch.timeTo().containsValue(null));
      if (!fixedFields(epoch, byFate).equals(fixedFields(late.epochs().get(i), byFate))) {
        return Optional.of("epoch after " + early.epochs().get(i).cause());
      }
    }
    return ofOpenEpoch(early.epochs().get(open), late.epochs().get(open), early)
        .or(() -> ofIntervals(early, late));
  }

  /** A packet that counts as lost can still be delivered, if a copy of it is under way. */
  private static Map<String, @Nullable Object> fixedFields(Result.Epoch epoch, boolean byFate) {
    Map<String, @Nullable Object> fields = Json.fields(epoch);
    if (byFate) {
      fields.keySet().removeAll(BY_FATE);
    }
    fields.remove("packetsLost");
    return fields;
  }

  private static Optional<String> ofOpenEpoch(
      Result.Epoch early, Result.Epoch late, Result stopped) {
    if (early.meanRoutesCorrect() == null) {
      return Optional.empty();
    }
    if (!early.cause().equals(late.cause()) || early.startedAt() != late.startedAt()) {
      return Optional.of("start of its last epoch");
    }
    if (isMore(early.relapses(), late.relapses())
        || isMore(late.lowestShare(), early.lowestShare())) {
      return Optional.of("number of relapses or lowest share");
    }
    // On demand and by delivery, these are percentiles over flows or packets, and more may follow.
    return stopped.waits() != null || GoalDefinition.named(stopped.goal()).judgesDeliveries()
        ? Optional.empty()
        : early.timeTo().keySet().stream()
            .filter(
                percent -> {
                  Double first = early.timeTo().get(percent);
                  Double second = late.timeTo().get(percent);
                  return first != null
                      ? !first.equals(second)
                      : second != null
                          && Time.ofSeconds(late.startedAt()) + Time.ofSeconds(second)
                              < Time.ofSeconds(stopped.endedAt());
                })
            .map(percent -> "time to " + percent + " %")
            .findFirst();
  }

  private static boolean isMore(@Nullable Number first, @Nullable Number second) {
    return first != null && second != null && first.doubleValue() > second.doubleValue();
  }

  /** Compares the sums up to the last boundary that the intervals of both have in common. */
  private static Optional<String> ofIntervals(Result early, Result late) {
    long length = Time.ofSeconds(Objects.requireNonNull(late.timelineStep()));
    double until = Time.seconds(Time.ofSeconds(early.endedAt()) / length * length);
    return sentBefore(until, early).equals(sentBefore(until, late))
        ? Optional.empty()
        : Optional.of("number of packets or control frames");
  }

  private static List<Long> sentBefore(double time, Result result) {
    return List.of(
        result.traffic().timeline().stream()
            .filter(each -> each.t() < time)
            .mapToLong(Result.TrafficInterval::offered)
            .sum(),
        result.frames().timeline().stream()
            .filter(each -> each.t() < time)
            .mapToLong(Result.ControlInterval::controlBytes)
            .sum());
  }
}
