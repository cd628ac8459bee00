package dev.hoplab.studies.internal.text;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result's labelled lines: those that the catalogue words, and breakdowns by type or time. */
final class FigureLines {
  private static final int PARTS_OF_TRAFFIC = 5;

  private FigureLines() {}

  /** By label, and only those that say something about this run. */
  static Map<String, String> of(Result result) {
    Map<String, String> figures = new LinkedHashMap<>();
    Result.Frames frames = result.frames();
    figures.put("Progress", new VerdictText(result).furtherProgress());
    figures.put("Repair", fromCatalogue("Repair", result));
    figures.put("Times", times(result));
    figures.put(
        "Cost",
        Text.count(frames.sent(), "frame")
            + ", "
            + Format.bytes((double) frames.bytes())
            + (frames.sent() == 0 ? "" : ": " + Format.counts(frames.byType())));
    figures.put("Control", fromCatalogue("Control", result));
    figures.put(
        "Air",
        join(
            frames.lost() == 0 ? "" : Text.count(frames.lost(), "reception") + " lost",
            frames.retries() == 0 ? "" : Text.grouped(frames.retries()) + " retried",
            frames.collisions() == 0 ? "" : Text.count(frames.collisions(), "collision"),
            frames.refused().isEmpty() ? "" : "refused " + Format.counts(frames.refused()),
            result.dutyCycle() == 1 ? "" : "duty cycle " + Format.percent(result.dutyCycle())));
    Figures.ALL.stream()
        .flatMap(Figure::lines)
        .forEach(line -> figures.putIfAbsent(line, fromCatalogue(line, result)));
    figures.put("Traffic", result.traffic().offered() == 0 ? "" : traffic(result.traffic()));
    figures.put("Delivery", deliveryOverTime(result.traffic().timeline()));
    figures.put("To all", broadcasts(result.traffic().broadcast()));
    figures.put("Counters", Format.counts(result.counters()));
    figures.put(
        "Discoveries",
        result.discoveries().started() == 0
            ? ""
            : Text.grouped(result.discoveries().succeeded())
                + " of "
                + Text.grouped(result.discoveries().started())
                + " found a route"
                + latency(result.discoveries().latency()));
    figures.put(
        "Host",
        Format.seconds(result.host().wallSeconds()) + threads(result.host()) + lag(result.host()));
    figures.values().removeIf(String::isEmpty);
    return figures;
  }

  private static String threads(Result.Host host) {
    Double share = host.parallelShare();
    return " on "
        + Text.count(host.threads(), "thread")
        + (share == null || share == 0
            ? ""
            : ", side by side for " + Format.percent(share) + " of the events");
  }

  private static String lag(Result.Host host) {
    Double median = host.medianLagSeconds();
    return host.maxLagSeconds() == 0
        ? ""
        : ", at most "
            + Format.seconds(host.maxLagSeconds())
            + " behind the real clock"
            + (median == null ? "" : " (median " + Format.seconds(median) + ")");
  }

  private static String fromCatalogue(String line, Result result) {
    return Figures.ALL.stream()
        .flatMap(figure -> figure.phrase(line, result).stream())
        .collect(Collectors.joining())
        .replaceFirst("^[,;:] ", "");
  }

  /** In a few parts of the time in which packets were offered, if any was not delivered. */
  private static String deliveryOverTime(List<Result.TrafficInterval> timeline) {
    List<Result.TrafficInterval> busy =
        timeline.stream().dropWhile(each -> each.offered() == 0).toList();
    if (busy.size() < 2 || busy.stream().allMatch(each -> each.delivered() == each.offered())) {
      return "";
    }
    int size = (busy.size() + PARTS_OF_TRAFFIC - 1) / PARTS_OF_TRAFFIC;
    List<String> parts = new ArrayList<>();
    for (int first = 0; first < busy.size(); first += size) {
      List<Result.TrafficInterval> part = busy.subList(first, Math.min(busy.size(), first + size));
      long offered = part.stream().mapToLong(Result.TrafficInterval::offered).sum();
      long delivered = part.stream().mapToLong(Result.TrafficInterval::delivered).sum();
      if (offered > 0) {
        parts.add(
            Format.percent((double) delivered / offered)
                + " from "
                + Format.seconds(part.get(0).t()));
      }
    }
    return String.join(", ", parts);
  }

  private static String times(Result result) {
    double began = result.epochs().get(0).startedAt();
    Double silentAt = result.silentAt();
    return join(
        began == 0 ? "" : "routing began at " + Format.seconds(began),
        silentAt == null ? "" : "silent from " + Format.seconds(silentAt),
        silentAt != null && result.endedBy().equals("silence")
            ? ""
            : "ended at "
                + Format.seconds(result.endedAt())
                + " ("
                + result.endedBy().replace('-', ' ')
                + ")");
  }

  private static String traffic(Result.Traffic traffic) {
    long unreachable = Objects.requireNonNullElse(traffic.unreachable(), 0L);
    return Text.grouped(traffic.delivered())
        + " of "
        + Text.count(traffic.offered(), "packet")
        + " delivered"
        + latency(traffic.latency())
        + (traffic.dropped().isEmpty() ? "" : "; dropped " + Format.counts(traffic.dropped()))
        + (traffic.inFlight() == 0 ? "" : "; " + Text.grouped(traffic.inFlight()) + " in flight")
        + (unreachable == 0
            ? ""
            : "; " + Text.grouped(unreachable) + " of these had no path when they were offered");
  }

  private static String broadcasts(Result.@Nullable Broadcasts broadcasts) {
    if (broadcasts == null || broadcasts.offered() == 0) {
      return "";
    }
    Double reach = broadcasts.reach();
    return Text.count(broadcasts.offered(), "packet")
        + (reach == null
            ? ", with no node in reach"
            : " reached " + Format.percent(reach) + " of the reachable nodes");
  }

  private static String latency(Result.Latency latency) {
    Double median = latency.p50();
    Double worst = latency.p99();
    return median == null || worst == null
        ? ""
        : " (median " + Format.seconds(median) + ", p99 " + Format.seconds(worst) + ")";
  }

  private static String join(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
  }
}
