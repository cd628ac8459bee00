package dev.hoplab.studies.internal.report;

import dev.hoplab.emulation.Result;
import dev.hoplab.studies.internal.figure.Figures;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result's timelines as the pages plot them. */
public final class Curves {
  /** A value holds until the next point's time. Null is a gap. */
  public record Point(double t, @Nullable Double value) {}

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

  /** In bytes per node and second. The run's end may cut the last interval short. */
  public static List<Point> control(Result result) {
    return closed(
        result,
        result.frames().timeline().stream()
            .map(
                each ->
                    new Point(
                        each.t(),
                        Figures.ratio(
                            (double) each.controlBytes(),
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

  /** At evenly spaced times before {@code end}, the mean of the curves that have a value then. */
  public static List<Point> mean(List<List<Point>> curves, double end, double spacing) {
    List<Point> means = new ArrayList<>();
    int[] passed = new int[curves.size()];
    for (int step = 0; step * spacing < end; step++) {
      double time = step * spacing;
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      for (int i = 0; i < passed.length; i++) {
        List<Point> curve = curves.get(i);
        while (passed[i] < curve.size() && curve.get(passed[i]).t <= time) {
          passed[i]++;
        }
        Double value = passed[i] == 0 ? null : curve.get(passed[i] - 1).value;
        if (value != null) {
          values.accept(value);
        }
      }
      means.add(new Point(time, values.getCount() == 0 ? null : values.getAverage()));
    }
    return means;
  }
}
