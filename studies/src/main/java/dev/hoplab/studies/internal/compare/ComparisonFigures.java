package dev.hoplab.studies.internal.compare;

import static dev.hoplab.studies.internal.figure.Unit.BYTES;
import static dev.hoplab.studies.internal.figure.Unit.SECONDS;
import static dev.hoplab.studies.internal.figure.Unit.SHARE;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the columns of a comparison's {@code runs.csv} from a result. */
public final class ComparisonFigures {
  private final Schedule schedule;

  public ComparisonFigures(Schedule schedule) {
    this.schedule = schedule;
  }

  public List<Figure> measured() {
    long opens = schedule.warmUp();
    long fault = schedule.faultAt();
    long end = schedule.end();
    List<Figure> figures = new ArrayList<>();
    for (String percent : List.of("90", "99")) {
      figures.add(figure("timeTo" + percent, SECONDS, result -> timeFromStart(result, percent)));
    }
    for (String percent : List.of("90", "99")) {
      figures.add(
          figure(
              "timeTo" + percent + "AfterFault",
              SECONDS,
              result -> timeFromFault(result, percent)));
    }
    figures.addAll(
        List.of(
            figure("delivered", SHARE, result -> delivered(result, opens, fault)),
            figure("deliveredAfterFault", SHARE, result -> delivered(result, fault, end)),
            figure("latency", SECONDS, result -> latency(result, opens, fault)),
            figure("latencyAfterFault", SECONDS, result -> latency(result, fault, end)),
            figure(
                "lowestShareAfterFault",
                SHARE,
                result ->
                    epochOfFault(result)
                        .filter(epoch -> !isOnDemand(result) && keepsRoutes(result))
                        .map(Result.Epoch::lowestShare)
                        .orElse(null)),
            Figures.named("controlBytesPerNodeSecond"),
            figure("controlInWarmUp", BYTES, result -> control(result, 0, opens)),
            figure("controlBeforeFault", BYTES, result -> control(result, opens, fault)),
            figure("controlAfterFault", BYTES, result -> control(result, fault, end))));
    figures.addAll(
        Stream.of("arriving", "etxStretch", "expectedDelivery", "bestDelivery")
            .map(Figures::named)
            .toList());
    return figures;
  }

  private static Figure figure(String key, Unit unit, Function<Result, @Nullable Object> reader) {
    return Figure.of(key, key, unit, reader);
  }

  static @Nullable String commonestDrop(Result result) {
    return result.traffic().dropped().entrySet().stream()
        .max(Map.Entry.<String, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  static boolean isOnDemand(Result result) {
    return result.waits() != null;
  }

  /** Without routes, a result's times and shares are of packets, and fit no column here. */
  private static boolean keepsRoutes(Result result) {
    return !"delivery".equals(result.goal());
  }

  /** Null for a protocol that keeps no routes before the flows begin, and so is always ready. */
  @Nullable Boolean isReady(Result result) {
    if (isOnDemand(result) || !keepsRoutes(result)) {
      return null;
    }
    Double time = timeFromStart(result, "90");
    return time != null && time <= schedule.warmUp();
  }

  /** From power-on, though the first epoch may begin later. */
  private @Nullable Double timeFromStart(Result result, String percent) {
    return timeTo(result, result.epochs().get(0), percent, 0, schedule.faultAt());
  }

  /** A fault that comes before routing has begun starts no epoch, so the first then stands in. */
  private @Nullable Double timeFromFault(Result result, String percent) {
    return timeTo(
        result,
        epochOfFault(result).orElse(result.epochs().get(0)),
        percent,
        schedule.faultAt(),
        schedule.end());
  }

  private Optional<Result.Epoch> epochOfFault(Result result) {
    return result.epochs().stream()
        .skip(1)
        .filter(epoch -> epoch.startedAt() == schedule.faultAt())
        .findFirst();
  }

  private static @Nullable Double timeTo(
      Result result, Result.Epoch epoch, String percent, long from, long until) {
    Double time = keepsRoutes(result) ? epoch.timeTo().get(percent) : null;
    if (time == null || isOnDemand(result)) {
      return time;
    }
    double since = Time.seconds(Time.ofSeconds(epoch.startedAt() - from + time));
    return since >= 0 && from + since <= until ? since : null;
  }

  private static double sum(
      Result result, long from, long until, ToDoubleFunction<Result.TrafficInterval> part) {
    return result.traffic().timeline().stream()
        .filter(each -> each.t() >= from && each.t() < until)
        .mapToDouble(part)
        .sum();
  }

  private static @Nullable Double delivered(Result result, long from, long until) {
    return Figures.ratio(
        sum(result, from, until, Result.TrafficInterval::delivered),
        sum(result, from, until, Result.TrafficInterval::offered));
  }

  private static @Nullable Double latency(Result result, long from, long until) {
    return Figures.ratio(
        sum(
            result,
            from,
            until,
            each -> each.delivered() * Objects.requireNonNullElse(each.latency(), 0.0)),
        sum(result, from, until, Result.TrafficInterval::delivered));
  }

  private static double control(Result result, long from, long until) {
    return result.frames().timeline().stream()
            .filter(each -> each.t() >= from && each.t() < until)
            .mapToDouble(Result.ControlInterval::controlBytes)
            .sum()
        / result.nodes()
        / (until - from);
  }
}
