package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** When an epoch first had each of some percentages of its routes right, and what followed. */
final class Milestones {
  static final List<Integer> PERCENTS = List.of(50, 90, 95, 99, 100);

  static final Map<String, @Nullable Double> UNKNOWN = byPercent(percent -> OptionalDouble.empty());

  private record Reached(long time, ShareTimeline.Integral before) {}

  private final ShareTimeline timeline;
  private final List<Reached> reached = new ArrayList<>();

  Milestones(ShareTimeline timeline) {
    this.timeline = timeline;
  }

  /** A result's map, from what is known of each percentage. */
  static Map<String, @Nullable Double> byPercent(Function<Integer, OptionalDouble> figure) {
    Map<String, @Nullable Double> figures = new LinkedHashMap<>();
    for (int percent : PERCENTS) {
      OptionalDouble value = figure.apply(percent);
      figures.put(Integer.toString(percent), value.isPresent() ? value.getAsDouble() : null);
    }
    return Collections.unmodifiableMap(figures);
  }

  /** Empty for a time that never came. */
  static OptionalDouble seconds(long time) {
    return time == Time.NEVER ? OptionalDouble.empty() : OptionalDouble.of(Time.seconds(time));
  }

  /** Whether the share that is right is at least the percentage with this index. */
  static boolean reaches(RouteCounts counts, int index) {
    return counts.reaches(PERCENTS.get(index));
  }

  void record(long time, RouteCounts counts) {
    while (reached.size() < PERCENTS.size() && reaches(counts, reached.size())) {
      reached.add(new Reached(time, timeline.integral(time)));
    }
  }

  Map<String, @Nullable Double> timesFrom(long start) {
    return ofReached(each -> Time.seconds(each.time - start));
  }

  Map<String, @Nullable Double> meanSharesUntil(long now) {
    return ofReached(each -> timeline.meanSince(each.before, now));
  }

  private Map<String, @Nullable Double> ofReached(ToDoubleFunction<Reached> figure) {
    return byPercent(
        percent ->
            reached.stream().skip(PERCENTS.indexOf(percent)).mapToDouble(figure).findFirst());
  }
}
