package dev.hoplab.studies.internal.figure;

import static dev.hoplab.studies.internal.figure.Figures.named;
import static dev.hoplab.studies.internal.figure.Unit.BYTES;
import static dev.hoplab.studies.internal.figure.Unit.NONE;
import static dev.hoplab.studies.internal.figure.Unit.NUMBER;
import static dev.hoplab.studies.internal.figure.Unit.SECONDS;
import static dev.hoplab.studies.internal.figure.Unit.SHARE;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison's figures: those of its phases, and those of {@link Figures} that it shares. */
public final class PhaseFigures {
  public static final List<Figure> ALL =
      Stream.of(
              ofRoutesAndPackets(),
              ofControlAndOutcome(),
              ofTimesAndPayload(),
              Figures.ALL.stream().filter(Figure::isCompared).toList())
          .flatMap(List::stream)
          .distinct()
          .toList();

  private PhaseFigures() {}

  public static Figure find(String key) {
    return ALL.stream().filter(figure -> figure.key().equals(key)).findFirst().orElseThrow();
  }

  private static List<Figure> ofRoutesAndPackets() {
    return List.of(
        Figure.plain("radio", Result::radio),
        named("goal"),
        Figure.plain("fault", PhaseFigures::fault),
        new Figure("ready", "Ready", NONE, PhaseFigures::isReady),
        fromPowerOn("90"),
        fromPowerOn("99"),
        repair("90"),
        repair("99"),
        new Figure(
            "delivered",
            "Packets delivered",
            SHARE,
            (result, at) -> delivered(result, at.opensAt(), at.firstClosesAt())),
        new Figure(
            "deliveredAfterFault",
            "Packets delivered after the fault",
            SHARE,
            (result, at) -> delivered(result, at.faultAt(), at.closesAt())),
        new Figure(
            "latency",
            "Mean latency",
            SECONDS,
            (result, at) -> latency(result, at.opensAt(), at.firstClosesAt())),
        new Figure(
            "latencyAfterFault",
            "Mean latency after the fault",
            SECONDS,
            (result, at) -> latency(result, at.faultAt(), at.closesAt())),
        new Figure(
            "lowestShareAfterFault",
            "Fewest routes right after the fault",
            SHARE,
            (result, at) ->
                epochOfFault(result, at)
                    .filter(epoch -> Epochs.judgesRoutes(result))
                    .map(Result.Epoch::lowestShare)
                    .orElse(null)));
  }

  private static List<Figure> ofControlAndOutcome() {
    return List.of(
        named("controlBytesPerNodeSecond"),
        new Figure(
            "controlInWarmUp",
            "Control bytes in the warm-up",
            BYTES,
            (result, at) -> rate(result, Result.ControlInterval::controlBytes, 0, at.opensAt())),
        new Figure(
            "controlBeforeFault",
            "Control bytes in the first window",
            BYTES,
            (result, at) ->
                rate(
                    result,
                    Result.ControlInterval::controlBytes,
                    at.opensAt(),
                    at.firstClosesAt())),
        new Figure(
            "controlAfterFault",
            "Control bytes in the second window",
            BYTES,
            (result, at) ->
                rate(result, Result.ControlInterval::controlBytes, at.faultAt(), at.closesAt())),
        named("arriving"),
        named("etxStretch"),
        named("expectedDelivery"),
        named("bestDelivery"),
        Figure.plain("offered", result -> result.traffic().offered()),
        Figure.plain("inFlight", result -> result.traffic().inFlight()),
        Figure.plain("commonestDrop", PhaseFigures::commonestDrop),
        named("violation"),
        named("digest"),
        named(Figures.ERROR),
        named("notes"));
  }

  private static List<Figure> ofTimesAndPayload() {
    return List.of(
        new Figure(
                "windowOpensAt",
                "Time at which the flows began",
                SECONDS,
                (result, at) -> at.opensAt())
            .sinceRule(3),
        new Figure("faultAt", "Time of the fault", SECONDS, (result, at) -> at.faultAt())
            .sinceRule(3),
        new Figure(
                "routingBeganAt",
                "Time until routing began",
                SECONDS,
                (result, at) -> Epochs.beforeRouting(result))
            .sinceRule(3),
        new Figure(
                "untestedAtStart",
                "Not tested",
                NONE,
                (result, at) -> result.epochs().get(0).untested())
            .sinceRule(3),
        new Figure(
                "untestedAfterFault",
                "Not tested after the fault",
                NONE,
                (result, at) -> afterFault(result, at).untested())
            .sinceRule(3),
        new Figure(
                "timeToWithdraw",
                "Time to withdraw",
                SECONDS,
                (result, at) -> sinceFault(result, at, Result.Epoch::timeToWithdraw))
            .sinceRule(3),
        inWindows(
            "controlFramesInWindows",
            "Control frames in the windows",
            NUMBER,
            Result.ControlInterval::control),
        inWindows(
            "controlPayloadInWindows",
            "Control payload bytes in the windows",
            BYTES,
            PhaseFigures::payload),
        new Figure(
                "controlPayloadBeforeFault",
                "Control payload bytes in the first window",
                BYTES,
                (result, at) ->
                    rate(result, PhaseFigures::payload, at.opensAt(), at.firstClosesAt()))
            .sinceRule(3),
        new Figure(
                "controlPayloadAfterFault",
                "Control payload bytes in the second window",
                BYTES,
                (result, at) -> rate(result, PhaseFigures::payload, at.faultAt(), at.closesAt()))
            .sinceRule(3));
  }

  private static Figure fromPowerOn(String percent) {
    return new Figure(
        "timeTo" + percent,
        "Time to " + percent + " % of routes arriving",
        SECONDS,
        (result, at) -> timeFromPowerOn(result, at, percent));
  }

  /** Under rule 2, these also waited for the routes to a dead node to be withdrawn. */
  private static Figure repair(String percent) {
    return new Figure(
            "timeTo" + percent + "AfterFault",
            "Time to " + percent + " % of routes repaired",
            SECONDS,
            (result, at) -> sinceFault(result, at, epoch -> epoch.repairTo().get(percent)))
        .sinceRule(3);
  }

  /** Runs may differ in their warm-ups, but never in their windows. */
  private static Figure inWindows(
      String key, String title, Unit unit, ToDoubleFunction<Result.ControlInterval> part) {
    return new Figure(
            key,
            title,
            unit,
            (result, at) ->
                (control(result, part, at.opensAt(), at.firstClosesAt())
                        + control(result, part, at.faultAt(), at.closesAt()))
                    / (at.firstClosesAt() - at.opensAt() + at.closesAt() - at.faultAt()))
        .sinceRule(3);
  }

  /** Such as "node-down 4". */
  private static String fault(Result result) {
    return result.scenario().get("faults") instanceof List<?> faults
            && faults.get(0) instanceof Map<?, ?> fault
        ? Stream.of("action", "node", "peer")
            .map(fault::get)
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .collect(Collectors.joining(" "))
        : "";
  }

  private static @Nullable String commonestDrop(Result result) {
    return result.traffic().dropped().entrySet().stream()
        .max(Map.Entry.<String, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  /** Null for a protocol that keeps no routes before the flows begin, and so is always ready. */
  private static @Nullable Boolean isReady(Result result, Phases at) {
    if (!Epochs.judgesRoutes(result)) {
      return null;
    }
    Double time = timeFromPowerOn(result, at, "90");
    return time != null && time <= at.opensAt();
  }

  private static @Nullable Double timeFromPowerOn(Result result, Phases at, String percent) {
    Double time =
        Epochs.isByDelivery(result) || beganAfterFault(result, at)
            ? null
            : Epochs.fromPowerOn(result, result.timeTo().get(percent));
    return time == null || time > at.faultAt() - (Epochs.isOnDemand(result) ? at.opensAt() : 0)
        ? null
        : time;
  }

  private static boolean beganAfterFault(Result result, Phases at) {
    return result.epochs().get(0).startedAt() >= at.faultAt();
  }

  private static @Nullable Double sinceFault(
      Result result, Phases at, Function<Result.Epoch, @Nullable Double> reader) {
    Result.Epoch epoch = afterFault(result, at);
    Double time = Epochs.isByDelivery(result) ? null : reader.apply(epoch);
    if (time == null) {
      return null;
    }
    double since =
        Epochs.isOnDemand(result)
            ? time
            : Time.seconds(Time.ofSeconds(epoch.startedAt() - at.faultAt() + time));
    return since >= 0 && at.faultAt() + since <= at.closesAt() ? since : null;
  }

  /** A fault that comes before routing has begun starts no epoch, so the first then stands in. */
  private static Result.Epoch afterFault(Result result, Phases at) {
    return epochOfFault(result, at).orElse(result.epochs().get(0));
  }

  private static Optional<Result.Epoch> epochOfFault(Result result, Phases at) {
    return result.epochs().stream()
        .skip(1)
        .filter(epoch -> epoch.startedAt() == at.faultAt())
        .findFirst();
  }

  private static double traffic(
      Result result, long from, long until, ToDoubleFunction<Result.TrafficInterval> part) {
    return result.traffic().timeline().stream()
        .filter(each -> each.t() >= from && each.t() < until)
        .mapToDouble(part)
        .sum();
  }

  private static @Nullable Double delivered(Result result, long from, long until) {
    return Figures.ratio(
        traffic(result, from, until, Result.TrafficInterval::delivered),
        traffic(result, from, until, Result.TrafficInterval::offered));
  }

  private static @Nullable Double latency(Result result, long from, long until) {
    return Figures.ratio(
        traffic(
            result,
            from,
            until,
            each -> each.delivered() * Objects.requireNonNullElse(each.latency(), 0.0)),
        traffic(result, from, until, Result.TrafficInterval::delivered));
  }

  private static double payload(Result.ControlInterval interval) {
    return (double) Objects.requireNonNull(interval.controlPayloadBytes());
  }

  /** For each node. */
  private static double control(
      Result result, ToDoubleFunction<Result.ControlInterval> part, long from, long until) {
    return result.frames().timeline().stream()
            .filter(each -> each.t() >= from && each.t() < until)
            .mapToDouble(part)
            .sum()
        / result.nodes();
  }

  private static double rate(
      Result result, ToDoubleFunction<Result.ControlInterval> part, long from, long until) {
    return control(result, part, from, until) / (until - from);
  }
}
