package dev.hoplab.studies;

import dev.hoplab.internal.Vectors;
import dev.hoplab.topology.Topologies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Fits how figures grow with the number of nodes. */
final class GrowthFits {
  private static final List<String> FIGURES =
      List.of("timeToConvergence", "routingBeganAt", "framesSent");

  private GrowthFits() {}

  static List<SweepResult.Growth> of(List<SweepResult.Combination> combinations) {
    Map<String, List<SweepResult.Combination>> bySeries =
        combinations.stream()
            .collect(
                Collectors.groupingBy(
                    GrowthFits::seriesOverSize, LinkedHashMap::new, Collectors.toList()));
    List<SweepResult.Growth> fits = new ArrayList<>();
    bySeries.forEach(
        (series, members) ->
            FIGURES.forEach(figure -> fit(series, figure, members).ifPresent(fits::add)));
    return fits;
  }

  private static Optional<SweepResult.Growth> fit(
      String series, String figure, List<SweepResult.Combination> members) {
    List<SweepResult.Combination> usable =
        members.stream().filter(each -> mean(each, figure) > 0).toList();
    double[] xs =
        Vectors.centred(
            usable.stream().mapToDouble(each -> StrictMath.log(mean(each, "nodes"))).toArray());
    double[] ys =
        Vectors.centred(
            usable.stream().mapToDouble(each -> StrictMath.log(mean(each, figure))).toArray());
    int sizes = (int) Arrays.stream(xs).distinct().count();
    if (sizes < 2) {
      return Optional.empty();
    }
    double slope = Vectors.dot(xs, ys) / Vectors.dot(xs, xs);
    double spread = Vectors.dot(ys, ys);
    double rSquared = spread == 0 ? 1 : slope * Vectors.dot(xs, ys) / spread;
    return Optional.of(
        new SweepResult.Growth(series, figure, slope, sizes > 2 ? rSquared : null, sizes));
  }

  private static double mean(SweepResult.Combination each, String figure) {
    Statistic statistic = each.figures().get(figure);
    return statistic == null ? Double.NaN : statistic.mean();
  }

  /** The same for combinations that differ in size alone. */
  private static String seriesOverSize(SweepResult.Combination each) {
    return each.values().entrySet().stream()
        .map(
            value ->
                value.getKey().equals("topology")
                    ? family(value.getValue())
                    : value.getKey() + "=" + value.getValue())
        .collect(Collectors.joining(", "));
  }

  private static String family(String topology) {
    return Topologies.isGenerator(topology) ? topology.replaceFirst(":[^:]*", "") : "files";
  }
}
