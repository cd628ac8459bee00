package dev.hoplab.studies;

import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.report.Scale;
import dev.hoplab.studies.internal.report.SvgPlot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One figure of a sweep as an SVG file. */
final class SweepPlot {
  private record Point(double x, @Nullable Statistic statistic, int runs) {}

  private SweepPlot() {}

  static String svg(SweepResult result, SweepAxis axis, Figure figure, String subtitle) {
    List<String> names = axis.places().stream().map(SweepAxis.Place::text).distinct().toList();
    Map<String, List<Point>> series = series(result, axis, names, figure);
    List<Point> all = series.values().stream().flatMap(List::stream).toList();
    SvgPlot plot =
        new SvgPlot(
            figure.title(),
            subtitle,
            axis.numeric()
                ? Scale.around(axis.name(), all.stream().mapToDouble(Point::x).summaryStatistics())
                : Scale.ofNames(axis.name(), names),
            upwards(figure, all));
    plot.note("Each point is a mean, with its 95 % confidence interval if it is of several runs.");
    int number = 0;
    for (Map.Entry<String, List<Point>> each : series.entrySet()) {
      // Names have no line to tell series apart, so each series stands a little aside.
      double aside = (number - (series.size() - 1) / 2.0) / (2.0 * series.size() + 4);
      draw(plot, number, each.getValue(), axis.numeric(), aside);
      long missing = each.getValue().stream().filter(point -> point.statistic == null).count();
      String gaps = missing + " of " + each.getValue().size() + " points missing";
      if (!each.getKey().isEmpty()) {
        plot.name(number, each.getKey() + (missing == 0 ? "" : ": " + gaps));
      } else if (missing > 0) {
        plot.name(number, gaps);
      }
      number++;
    }
    Stream.ofNullable(result.unequalLengths().get(figure.key()))
        .forEach(warning -> plot.note("This " + warning + "."));
    Stream.ofNullable(result.split()).forEach(plot::note);
    return plot.svg();
  }

  private static Map<String, List<Point>> series(
      SweepResult result, SweepAxis axis, List<String> names, Figure figure) {
    Map<String, Double> byName = new LinkedHashMap<>();
    names.forEach(name -> byName.put(name, (double) byName.size()));
    Map<String, List<Point>> series = new LinkedHashMap<>();
    for (int i = 0; i < axis.places().size(); i++) {
      SweepAxis.Place place = axis.places().get(i);
      SweepResult.Combination each = result.combinations().get(i);
      List<Point> points = series.computeIfAbsent(place.series(), first -> new ArrayList<>());
      Double x = axis.numeric() ? place.number() : byName.get(place.text());
      if (x != null) {
        points.add(new Point(x, each.figures().get(figure.key()), each.runs()));
      }
    }
    series.values().forEach(points -> points.sort(Comparator.comparingDouble(Point::x)));
    return series;
  }

  private static Scale upwards(Figure figure, List<Point> points) {
    List<Statistic> known =
        points.stream().flatMap(each -> Stream.ofNullable(each.statistic)).toList();
    String title = SweepReport.unitLabel(figure);
    return figure.unit() == Unit.SHARE
        ? Scale.ofShares(title)
        : Scale.ofAmounts(
            title,
            known.stream().mapToDouble(Statistic::mean).summaryStatistics(),
            known.stream()
                .mapToDouble(each -> Objects.requireNonNullElse(each.high(), each.mean()))
                .max()
                .orElse(0));
  }

  /** The line breaks where a combination lacks the figure. */
  private static void draw(
      SvgPlot plot, int series, List<Point> points, boolean joined, double aside) {
    List<SvgPlot.Mean> means = new ArrayList<>();
    boolean afterGap = true;
    for (Point point : points) {
      Statistic of = point.statistic;
      if (of != null) {
        SvgPlot.Mean mean =
            new SvgPlot.Mean(
                point.x + (joined ? 0 : aside),
                of.mean(),
                of.low(),
                of.high(),
                of.count() < point.runs);
        if (joined && !afterGap) {
          plot.join(series, means.get(means.size() - 1), mean);
        }
        means.add(mean);
      }
      afterGap = of == null;
    }
    means.forEach(mean -> plot.point(series, mean));
    if (means.stream().anyMatch(SvgPlot.Mean::hollow)) {
      plot.note(
          "A hollow point leaves out runs that lack the figure, as when they did not converge.");
    }
  }
}
