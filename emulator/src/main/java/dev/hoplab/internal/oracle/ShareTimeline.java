package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The share of right routes over time. However it is thinned, it keeps each epoch's start and low,
 * and where the epoch first rose to each level.
 */
final class ShareTimeline {
  /** Besides the landmarks, of which an epoch has only a few. */
  private static final int MOST_POINTS = 600;

  /** In percent. The tenths give a quick rise its shape. */
  private static final int[] LEVELS =
      IntStream.concat(
              IntStream.range(1, 10).map(tenth -> 10 * tenth),
              Milestones.PERCENTS.stream().mapToInt(Integer::intValue))
          .distinct()
          .sorted()
          .toArray();

  record Integral(double area, long span) {}

  /** An instant can be closed more than once, so the number tells its points apart. */
  private record Point(long number, long time, double share) {}

  /** Those that thinning may not drop, but for the present epoch's low. */
  private final List<Point> landmarks = new ArrayList<>();

  private final List<Point> points = new ArrayList<>();
  private @Nullable Point low;
  private int levelsReached;
  private long changes;

  /** Of the changes within one step, the first, lowest and last are kept. It doubles as needed. */
  private long step = Time.MILLISECOND;

  /** The share's integral, and the time that it covers, up to {@link #summedUntil}. */
  private Integral summed = new Integral(0, 0);

  private long summedUntil;
  private boolean counting;

  void beginEpoch() {
    if (low != null) {
      landmarks.add(low);
    }
    low = null;
    levelsReached = 0;
  }

  /** A share that is left out of the mean, and is no epoch's low. */
  void recordUncounted(long time, double share) {
    record(time, share, false);
  }

  void record(long time, RouteCounts counts) {
    record(time, counts.share(), true);
    Point present = points.get(points.size() - 1);
    int before = levelsReached;
    while (levelsReached < LEVELS.length && counts.reaches(LEVELS[levelsReached])) {
      levelsReached++;
    }
    if (low == null || levelsReached > before) {
      landmarks.add(present);
    }
    if (low == null || present.share < low.share) {
      low = present;
    }
  }

  private void record(long time, double share, boolean counted) {
    boolean same = !points.isEmpty() && latest() == share;
    if (same && counted == counting) {
      return;
    }
    summed = integral(time);
    summedUntil = time;
    counting = counted;
    if (same) {
      return;
    }
    append(new Point(changes++, time, share));
    while (points.size() > MOST_POINTS) {
      step *= 2;
      List<Point> all = List.copyOf(points);
      points.clear();
      all.forEach(this::append);
    }
  }

  private void append(Point point) {
    int size = points.size();
    if (size >= 3 && points.get(size - 3).time / step == point.time / step) {
      points.remove(points.get(size - 1).share < points.get(size - 2).share ? size - 2 : size - 1);
    }
    points.add(point);
  }

  boolean isEmpty() {
    return points.isEmpty();
  }

  /** 0 before the first point. */
  double latest() {
    return points.isEmpty() ? 0 : points.get(points.size() - 1).share;
  }

  Integral integral(long now) {
    return counting
        ? new Integral(
            summed.area + latest() * (now - summedUntil), summed.span + now - summedUntil)
        : summed;
  }

  /** Exact: it is summed before any point is dropped. */
  double meanSince(Integral start, long now) {
    Integral end = integral(now);
    return end.span == start.span
        ? latest()
        : Math.min(1, (end.area - start.area) / (end.span - start.span));
  }

  OptionalDouble mean(long now) {
    return points.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(meanSince(new Integral(0, 0), now));
  }

  List<Result.Sample> samples() {
    return Stream.of(landmarks.stream(), Stream.ofNullable(low), points.stream())
        .flatMap(Function.identity())
        .distinct()
        .sorted(Comparator.comparingLong(Point::number))
        .map(point -> new Result.Sample(Time.seconds(point.time), point.share))
        .toList();
  }
}
