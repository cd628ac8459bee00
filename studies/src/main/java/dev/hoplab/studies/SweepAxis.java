package dev.hoplab.studies;

import dev.hoplab.studies.SweepResult.Combination;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep's figures can be plotted against.
 *
 * @param places one for each combination
 */
record SweepAxis(String name, boolean numeric, List<Place> places) {
  /**
   * @param number null on an axis of names, and for the size of a network on which no run ended
   * @param series the other values, which the points of one line share
   */
  record Place(@Nullable Double number, String text, String series) {}

  private static final String NODES = "number of nodes";
  private static final String TOPOLOGY = "topology";
  private static final Pattern NUMBER = Pattern.compile("(\\d*\\.?\\d+)\\s*(us|ms|s|m|h|%|)");
  private static final Pattern GENERATED = Pattern.compile("([a-z-]+):\\d[^:]*(.*)");
  private static final Map<String, Double> UNITS =
      Map.of("us", 1e-6, "ms", 1e-3, "m", 60.0, "h", 3600.0, "%", 0.01);

  /** At least one, and the most telling first: size, then numbers, and the protocol last. */
  static List<SweepAxis> of(SweepResult result) {
    List<SweepAxis> byKey =
        (result.keys().isEmpty() ? List.of("") : result.keys())
            .stream().map(key -> byKey(result, key)).toList();
    return Stream.of(
            variesSize(result) ? Stream.of(bySize(result)) : Stream.<SweepAxis>empty(),
            byKey.stream().filter(SweepAxis::numeric),
            byKey.stream().filter(axis -> !axis.name.equals("protocol")),
            byKey.stream())
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  private static SweepAxis byKey(SweepResult result, String key) {
    List<Place> places =
        result.combinations().stream()
            .map(
                each -> {
                  String value = each.values().getOrDefault(key, "all runs");
                  return new Place(number(value), value, series(each, key, false));
                })
            .toList();
    return new SweepAxis(key, places.stream().allMatch(place -> place.number != null), places);
  }

  private static SweepAxis bySize(SweepResult result) {
    return new SweepAxis(
        NODES,
        true,
        result.combinations().stream()
            .map(
                each -> new Place(nodes(each).orElse(null), topology(each), series(each, "", true)))
            .toList());
  }

  private static boolean variesSize(SweepResult result) {
    return result.keys().contains(TOPOLOGY)
        && result.combinations().stream()
            .collect(
                Collectors.groupingBy(
                    SweepAxis::family, Collectors.mapping(SweepAxis::nodes, Collectors.toSet())))
            .values()
            .stream()
            .anyMatch(sizes -> sizes.size() > 1);
  }

  private static String series(Combination each, String without, boolean byFamily) {
    return each.values().entrySet().stream()
        .filter(value -> !value.getKey().equals(without))
        .map(
            value ->
                byFamily && value.getKey().equals(TOPOLOGY)
                    ? family(each)
                    : value.getKey() + "=" + value.getValue())
        .collect(Collectors.joining(", "));
  }

  private static Optional<Double> nodes(Combination each) {
    return Optional.ofNullable(each.figures().get("nodes")).map(Statistic::mean);
  }

  private static String topology(Combination each) {
    return Objects.requireNonNull(each.values().get(TOPOLOGY));
  }

  /** A generator without its size. */
  private static String family(Combination each) {
    Matcher parts = GENERATED.matcher(topology(each));
    return parts.matches() ? parts.group(1) + parts.group(2) : "files";
  }

  private static @Nullable Double number(String text) {
    Matcher parts = NUMBER.matcher(text);
    return parts.matches()
        ? Double.parseDouble(parts.group(1)) * UNITS.getOrDefault(parts.group(2), 1.0)
        : null;
  }
}
