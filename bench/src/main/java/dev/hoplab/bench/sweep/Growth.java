package dev.hoplab.bench.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a figure grows with the number of nodes: the least-squares slope of one logarithm on the
 * other.
 *
 * @param series what the combinations share: the other varied values, and the kind of topology
 */
public record Growth(String series, String figure, double exponent, double rSquared, int sizes) {
  private static final List<String> FIGURES =
      List.of("timeToConvergence", "routingBeganAt", "framesSent");

  static List<Growth> fit(List<SweepSummary.Combination> combinations) {
    Map<String, List<SweepSummary.Combination>> bySeries =
        combinations.stream()
            .collect(
                Collectors.groupingBy(
                    SweepSummary.Combination::seriesOverSize,
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Growth> fits = new ArrayList<>();
    bySeries.forEach(
        (series, members) ->
            FIGURES.forEach(figure -> fit(series, figure, members).ifPresent(fits::add)));
    return fits;
  }

  private static Optional<Growth> fit(
      String series, String figure, List<SweepSummary.Combination> members) {
    List<SweepSummary.Combination> usable =
        members.stream().filter(each -> each.mean(figure) > 0).toList();
    double[] xs =
        centred(usable.stream().mapToDouble(each -> StrictMath.log(each.mean("nodes"))).toArray());
    double[] ys =
        centred(usable.stream().mapToDouble(each -> StrictMath.log(each.mean(figure))).toArray());
    int sizes = (int) Arrays.stream(xs).distinct().count();
    if (sizes < 2) {
      return Optional.empty();
    }
    double slope = dot(xs, ys) / dot(xs, xs);
    return Optional.of(
        new Growth(
            series,
            figure,
            slope,
            dot(ys, ys) == 0 ? 1 : slope * dot(xs, ys) / dot(ys, ys),
            sizes));
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
