package dev.hoplab.studies;

import dev.hoplab.studies.internal.report.Curves;
import dev.hoplab.studies.internal.report.Scale;
import dev.hoplab.studies.internal.report.SvgPlot;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a comparison plots, which its page draws too, and the same as SVG files. */
final class ComparisonPlots {
  /** One protocol's. The label says why, if there is nothing to draw. */
  record Curve(String label, List<Curves.Point> points) {}

  /**
   * Every protocol's curve of one figure.
   *
   * @param from below 0 if times count from the fault
   */
  record OverTime(
      String key,
      String title,
      String yLabel,
      boolean ofShares,
      long from,
      long to,
      List<Curve> curves) {}

  /** Control payload bytes per node and second, and the share that was delivered. */
  record Window(double overhead, double delivered) {}

  record TradeOff(String label, @Nullable Window before, @Nullable Window after) {}

  private ComparisonPlots() {}

  static String svg(OverTime figure, String subtitle) {
    DoubleStream values =
        figure.curves.stream()
            .flatMap(curve -> curve.points.stream())
            .flatMap(point -> Stream.ofNullable(point.value()))
            .mapToDouble(Double::doubleValue);
    Scale y = figure.ofShares ? Scale.ofShares(figure.yLabel) : ofTraffic(figure.yLabel, values);
    String since = figure.from < 0 ? "the fault" : "power-on";
    SvgPlot plot =
        new SvgPlot(
            figure.title,
            subtitle,
            Scale.linear("seconds from " + since, (double) figure.from, (double) figure.to),
            y);
    if (figure.from < 0) {
      plot.markTime(0, "fault");
    }
    for (int series = 0; series < figure.curves.size(); series++) {
      plot.steps(series, figure.curves.get(series).points);
      plot.name(series, figure.curves.get(series).label);
    }
    noteFloor(plot, y);
    return plot.svg();
  }

  static String svg(List<TradeOff> protocols, String subtitle) {
    Scale x =
        ofTraffic(
            "control payload bytes per node and second",
            protocols.stream()
                .flatMap(
                    each ->
                        Stream.concat(
                            Stream.ofNullable(each.before), Stream.ofNullable(each.after)))
                .mapToDouble(Window::overhead));
    SvgPlot plot =
        new SvgPlot(
            "Delivery against overhead",
            subtitle,
            x,
            Scale.ofShares("delivered before (filled) and after (hollow) the fault"));
    for (int series = 0; series < protocols.size(); series++) {
      TradeOff each = protocols.get(series);
      plot.name(series, each.label);
      if (each.before != null && each.after != null) {
        plot.join(series, mean(each.before, false), mean(each.after, true));
        plot.point(series, mean(each.after, true));
        plot.point(series, mean(each.before, false));
      }
    }
    noteFloor(plot, x);
    return plot.svg();
  }

  private static SvgPlot.Mean mean(Window window, boolean hollow) {
    return new SvgPlot.Mean(window.overhead, window.delivered, null, null, hollow);
  }

  private static Scale ofTraffic(String title, DoubleStream values) {
    return Scale.ofAmounts(title, values.filter(value -> value > 0).summaryStatistics(), 0);
  }

  private static void noteFloor(SvgPlot plot, Scale traffic) {
    if (traffic.logarithmic()) {
      plot.note("No traffic at all lies on the lower end of the logarithmic axis.");
    }
  }
}
