package dev.hoplab.studies.internal.report;

import dev.hoplab.emulation.Result;
import dev.hoplab.studies.internal.figure.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result's timelines as the pages plot them. */
public final class Curves {
  /** A value holds until the next point's time. Null is a gap. */
  public record Point(double t, @Nullable Double value) {}

  private static final double INSTANT = 1e-9;

  private Curves() {}

  public static List<Point> routes(Result result) {
    return result.timeline().stream()
        .map(sample -> new Point(sample.t(), sample.routesCorrect()))
        .toList();
  }

  public static List<Point> delivery(Result result) {
    return closed(
        result,
        result.traffic().timeline().stream()
            .map(
                each ->
                    new Point(
                        each.t(),
                        Figures.ratio((double) each.delivered(), (double) each.offered())))
            .toList());
  }

  /** In bytes per node and second. */
  public static List<Point> control(Result result) {
    return rate(result, Result.ControlInterval::controlBytes);
  }

  /** The same without IP and UDP headers, which a result of an earlier rule cannot tell. */
  public static List<Point> controlPayload(Result result) {
    return result.frames().controlPayloadBytes() == null
        ? List.of()
        : rate(result, each -> Objects.requireNonNull(each.controlPayloadBytes()));
  }

  /** The run's end may cut the last interval short. */
  private static List<Point> rate(Result result, ToLongFunction<Result.ControlInterval> bytes) {
    return closed(
        result,
        result.frames().timeline().stream()
            .map(
                each ->
                    new Point(
                        each.t(),
                        Figures.ratio(
                            (double) bytes.applyAsLong(each),
                            result.nodes() * Math.min(step(result), result.endedAt() - each.t()))))
            .toList());
  }

  private static double step(Result result) {
    return Objects.requireNonNull(result.timelineStep());
  }

  private static List<Point> closed(Result result, List<Point> intervals) {
    return intervals.isEmpty()
        ? intervals
        : Stream.concat(
                intervals.stream(),
                Stream.of(new Point(intervals.get(intervals.size() - 1).t + step(result), null)))
            .toList();
  }

  public static List<Point> shifted(List<Point> curve, double seconds) {
    return curve.stream().map(point -> new Point(point.t + seconds, point.value)).toList();
  }

  /**
   * At evenly spaced times, the mean of the curves that have a value then, and a gap at the end.
   *
   * @param averaged whether a point is the average until the next, which evens out bursts, and not
   *     the low until then, which hides no fall
   */
  public static List<Point> mean(
      List<List<Point>> curves, double from, double until, int points, boolean averaged) {
    List<Point> means = new ArrayList<>();
    double spacing = (until - from) / points;
    for (int step = 0; step < points && !curves.isEmpty(); step++) {
      double time = from + step * spacing;
      OptionalDouble mean = averaged ? average(curves, time, spacing) : low(curves, time, spacing);
      means.add(new Point(time, mean.isPresent() ? mean.getAsDouble() : null));
    }
    means.add(new Point(until, null));
    return means;
  }

  private static OptionalDouble average(List<List<Point>> curves, double from, double length) {
    return curves.stream()
        .flatMapToDouble(curve -> meanOver(curve, from, length).stream())
        .average();
  }

  private static OptionalDouble low(List<List<Point>> curves, double from, double length) {
    return DoubleStream.concat(
            DoubleStream.of(from),
            curves.stream()
                .flatMap(List::stream)
                .mapToDouble(Point::t)
                .filter(time -> time > from && time < from + length - INSTANT))
        .flatMap(time -> average(curves, time, INSTANT).stream())
        .min();
  }

  private static OptionalDouble meanOver(List<Point> curve, double from, double length) {
    double sum = 0;
    double covered = 0;
    for (int i = 0; i < curve.size() && curve.get(i).t < from + length; i++) {
      Double value = curve.get(i).value;
      double until =
          i + 1 < curve.size() ? Math.min(from + length, curve.get(i + 1).t) : from + length;
      double overlap = until - Math.max(from, curve.get(i).t);
      if (value != null && overlap > 0) {
        sum += value * overlap;
        covered += overlap;
      }
    }
    return covered == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / covered);
  }
}
