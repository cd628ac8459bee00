package dev.hoplab.studies.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** An axis of an {@link SvgPlot}. */
public record Scale(String title, double from, double to, boolean logarithmic, List<Tick> ticks) {
  /** A labelled value. */
  public record Tick(double value, String text) {}

  private static final int TICKS = 5;

  /** Values that span more than this factor get a logarithmic axis, as on the pages. */
  private static final double WIDE = 20;

  public static Scale ofShares(String title) {
    return linear(title, 0, 1, share -> Math.round(100 * share) + "%");
  }

  /** The names stand at 0, 1, 2 and so on. */
  public static Scale ofNames(String title, List<String> names) {
    return new Scale(
        title,
        -0.5,
        names.size() - 0.5,
        false,
        IntStream.range(0, names.size()).mapToObj(i -> new Tick(i, names.get(i))).toList());
  }

  /** From zero or else logarithmic, with room for the values and up to {@code reach}. */
  public static Scale ofAmounts(String title, DoubleSummaryStatistics values, double reach) {
    double top = Math.max(reach, values.getMax());
    return isWide(values)
        ? logarithmic(title, values.getMin() / 1.3, top * 1.3)
        : linear(title, Math.min(0, values.getMin()), top > 0 ? top * 1.05 : 1);
  }

  /** With a margin on each side of the values. */
  public static Scale around(String title, DoubleSummaryStatistics values) {
    if (values.getCount() == 0 || isWide(values)) {
      return ofAmounts(title, values, 0);
    }
    double margin =
        (values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1) / 25;
    return linear(title, values.getMin() - margin, values.getMax() + margin);
  }

  public static Scale linear(String title, double from, double to) {
    return linear(title, from, to > from ? to : from + 1, Scale::text);
  }

  private static Scale linear(String title, double from, double to, DoubleFunction<String> text) {
    double least = (to - from) / (TICKS + 1);
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        decade * IntStream.of(1, 2, 5).filter(digit -> digit * decade >= least).min().orElse(10);
    double first = Math.ceil(from / step);
    return new Scale(
        title,
        from,
        to,
        false,
        IntStream.rangeClosed(0, (int) (Math.floor(to / step + 1e-9) - first))
            .mapToObj(i -> new Tick((first + i) * step, text.apply((first + i) * step)))
            .toList());
  }

  private static boolean isWide(DoubleSummaryStatistics values) {
    return values.getCount() > 0 && values.getMin() > 0 && values.getMax() > WIDE * values.getMin();
  }

  private static Scale logarithmic(String title, double from, double to) {
    List<Integer> digits = to / from < 1000 ? List.of(1, 2, 5) : List.of(1);
    return new Scale(
        title + " (log)",
        from,
        to,
        true,
        IntStream.rangeClosed((int) Math.floor(Math.log10(from)), (int) Math.ceil(Math.log10(to)))
            .boxed()
            .flatMap(power -> digits.stream().map(digit -> digit * Math.pow(10, power)))
            .filter(value -> value >= from && value <= to)
            .map(value -> new Tick(value, text(value)))
            .toList());
  }

  private static String text(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return rounded.scale() <= 0
        ? String.format(Locale.ROOT, "%,.0f", rounded)
        : rounded.toPlainString();
  }

  /** From 0 to 1. A value beyond an end lies on it. */
  double place(double value) {
    double inside = Math.max(from, Math.min(to, value));
    return logarithmic
        ? Math.log(inside / from) / Math.log(to / from)
        : (inside - from) / (to - from);
  }
}
