package dev.hoplab.studies.internal.figure;

import static dev.hoplab.studies.internal.figure.Figure.Span.LAST_EPOCH;
import static dev.hoplab.studies.internal.figure.Figure.Span.SINCE_ROUTING_BEGAN;
import static dev.hoplab.studies.internal.figure.Figure.Span.WHOLE_RUN;
import static dev.hoplab.studies.internal.figure.Figure.Subject.PACKETS;
import static dev.hoplab.studies.internal.figure.Figure.ofFirstEpoch;
import static dev.hoplab.studies.internal.figure.Figure.ofLastEpoch;
import static dev.hoplab.studies.internal.figure.Figure.plain;
import static dev.hoplab.studies.internal.figure.Unit.BYTES;
import static dev.hoplab.studies.internal.figure.Unit.NUMBER;
import static dev.hoplab.studies.internal.figure.Unit.SECONDS;
import static dev.hoplab.studies.internal.figure.Unit.SHARE;
import static dev.hoplab.studies.internal.figure.Unit.STRETCH;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every figure of a whole run. Scripts may go by a column's position, so new ones come last. */
public final class Figures {
  /**
   * Goes up when stored rows stop being comparable with new ones, and not for a new column.
   * docs/using/sweeps.md says how the rules differ.
   */
  public static final int MEASURING_RULE = 3;

  public static final String TIME = "timeToConvergence";
  public static final String TIME_AFTER_FAULT = "lastTimeToConvergence";
  public static final String ERROR = "error";
  public static final String RULE = "measuringRule";
  public static final String NOTE_SEPARATOR = " | ";

  /** After the key of a time in the first epoch, the key of the same time from power-on. */
  public static final String FROM_POWER_ON = "FromPowerOn";

  public static final List<Figure> ALL =
      Stream.of(
              ofVerdictAndTotals(),
              sinceRule(
                  2,
                  ofCircumstances(),
                  MilestoneFigures.ofMilestones(),
                  ofStability(),
                  ofPaths(),
                  ofControl(),
                  ofWaits()),
              sinceRule(
                  3,
                  MilestoneFigures.ofRepair(),
                  ofParts(),
                  MilestoneFigures.ofPowerOn(),
                  ofPayload(),
                  EnergyFigures.all(),
                  ChannelFigures.all()))
          .flatMap(List::stream)
          .toList();

  private Figures() {}

  public static Figure named(String key) {
    return ALL.stream().filter(figure -> figure.key().equals(key)).findFirst().orElseThrow();
  }

  @SafeVarargs
  private static List<Figure> sinceRule(int rule, List<Figure>... groups) {
    List<Figure> figures = new ArrayList<>();
    for (List<Figure> group : groups) {
      group.forEach(figure -> figures.add(figure.sinceRule(rule)));
    }
    return figures;
  }

  private static List<Figure> ofVerdictAndTotals() {
    Predicate<Result> stretched = result -> !Objects.equals(result.stretch(), 1.0);
    return List.of(
        plain("converged", Result::converged),
        Figure.of(TIME, "Time to convergence", SECONDS, Result::timeToConvergence)
            .absentIf("no run converged"),
        ofLastEpoch(
                TIME_AFTER_FAULT,
                "Time to convergence after the last fault",
                SECONDS,
                Result.Epoch::timeToConvergence)
            .absentIf("no run converged after a fault"),
        plain("epochs", result -> result.epochs().size()),
        ofFirstEpoch(
            "routingBeganAt", "Time until routing began", SECONDS, Result.Epoch::startedAt),
        ofFirstEpoch("timeToSilence", "Time to silence", SECONDS, Result.Epoch::timeToSilence)
            .absentIf("the network never fell silent before a fault or the end"),
        Figure.of("routesCorrect", "Routes right at the end", SHARE, Result::routesCorrect),
        Figure.of("meanRoutesCorrect", "Routes right on average", SHARE, Result::meanRoutesCorrect)
            .over(SINCE_ROUTING_BEGAN)
            .said(
                "Routes",
                "{} right on average over the run",
                result -> result.scenario().containsKey("mobility")),
        Figure.of("stretch", "Stretch in hops", STRETCH, Result::stretch)
            .said(
                "Routes",
                ", {} times the fewest hops (stretch) in each flow's first route",
                stretched.and(Epochs::isOnDemand))
            .said("Routes", ", {} times the fewest hops (stretch)", stretched),
        Figure.of("nodes", "Nodes", NUMBER, Result::nodes),
        plain("twoWayLinks", Result::links),
        Figure.of("framesSent", "Frames sent", NUMBER, result -> result.frames().sent())
            .over(WHOLE_RUN),
        Figure.of("bytesSent", "Bytes sent", BYTES, result -> result.frames().bytes())
            .over(WHOLE_RUN),
        Figure.of("collisions", "Collisions", NUMBER, result -> result.frames().collisions())
            .over(WHOLE_RUN),
        Figure.of("offered", "Packets offered", NUMBER, result -> result.traffic().offered()),
        plain("delivered", result -> result.traffic().delivered()),
        Figure.of(
                "deliveredShare",
                "Packets delivered",
                SHARE,
                result ->
                    ratio(
                        (double) result.traffic().delivered(), (double) result.traffic().offered()))
            .about(PACKETS),
        Figure.of("latency", "Mean latency", SECONDS, result -> result.traffic().latency().mean())
            .about(PACKETS)
            .absentIf("no packet arrived"),
        Figure.of("dutyCycle", "Duty cycle", SHARE, Result::dutyCycle).over(WHOLE_RUN),
        Figure.of("endedAt", "Length of the run", SECONDS, Result::endedAt),
        plain(
            "violation",
            result ->
                result.violations().stream().map(Figures::violation).findFirst().orElse(null)),
        plain("digest", Result::digest),
        plain(ERROR, result -> null));
  }

  private static List<Figure> ofCircumstances() {
    return List.of(
        plain("faultsLeft", Result::faultsLeft),
        plain("notes", result -> String.join(NOTE_SEPARATOR, result.notes())),
        plain(RULE, result -> MEASURING_RULE).compared(),
        plain("flowCount", result -> result.traffic().flows().size()),
        plain("goal", Result::goal),
        plain("untested", result -> result.decidingEpoch().untested()),
        plain("settled", result -> result.decidingEpoch().settled()));
  }

  private static List<Figure> ofStability() {
    return List.of(
        ofFirstEpoch("relapses", "Relapses", NUMBER, Result.Epoch::relapses)
            .over(SINCE_ROUTING_BEGAN),
        ofLastEpoch("lastRelapses", "Relapses after the last fault", NUMBER, Result.Epoch::relapses)
            .over(LAST_EPOCH),
        ofLastEpoch(
            "lastLowestShare",
            "Fewest routes right after the last fault",
            SHARE,
            Result.Epoch::lowestShare),
        ofLastEpoch(
                "lastMeanRoutesCorrect",
                "Routes right on average after the last fault",
                SHARE,
                Result.Epoch::meanRoutesCorrect)
            .over(LAST_EPOCH));
  }

  private static List<Figure> ofPaths() {
    return List.of(
        ofPaths(
            "arriving",
            "Routes that arrive at the end",
            SHARE,
            Result.Paths::arriving,
            "at the end {} arrive"),
        ofPaths(
            "etxStretch",
            "Stretch in ETX",
            STRETCH,
            Result.Paths::etxStretch,
            ", at {} times the least ETX"),
        ofPaths(
            "expectedDelivery",
            "Expected delivery along the routes",
            SHARE,
            Result.Paths::expectedDelivery,
            "; they would deliver {}"),
        ofPaths(
            "bestDelivery",
            "Expected delivery along the best paths",
            SHARE,
            Result.Paths::bestDelivery,
            ", the best paths {}"));
  }

  /** The console says nothing of routes that are all as good as a lossless network allows. */
  private static Figure ofPaths(
      String key,
      String title,
      Unit unit,
      Function<Result.Paths, @Nullable Double> reader,
      String phrase) {
    return Figure.of(
            key,
            title,
            unit,
            result -> result.paths() == null ? null : reader.apply(result.paths()))
        .absentIf("there was no route to measure at the end")
        .compared()
        .said(
            "Paths",
            phrase,
            result ->
                result.paths() != null && !Objects.equals(result.paths().expectedDelivery(), 1.0));
  }

  private static List<Figure> ofControl() {
    return List.of(
        Figure.of("control", "Control frames", NUMBER, result -> result.frames().control())
            .over(WHOLE_RUN),
        Figure.of(
                "controlBytes",
                "Control bytes, with IP and UDP headers",
                BYTES,
                result -> result.frames().controlBytes())
            .over(WHOLE_RUN),
        Figure.of(
                "controlPerNodeSecond",
                "Control frames per node and second",
                NUMBER,
                result -> result.frames().controlPerNodeSecond())
            .over(WHOLE_RUN)
            .compared()
            .said("Control", "{} frames"),
        Figure.of(
                "controlBytesPerNodeSecond",
                "Control bytes per node and second, with IP and UDP headers",
                BYTES,
                result -> result.frames().controlBytesPerNodeSecond())
            .over(WHOLE_RUN)
            .compared()
            .said("Control", " and {} per node and second, over the whole run"));
  }

  private static List<Figure> ofWaits() {
    return List.of(
        ofWaits("waits", "Waits for a route", NUMBER, Result.Waits::count)
            .said(
                "Waits",
                "{} for a route",
                result -> result.waits() != null && result.waits().count() > 0),
        ofWaits("unfinishedWaits", "Waits that no route ended", NUMBER, Result.Waits::unfinished)
            .said(
                "Waits",
                ", of which {} got none, so these times are lower bounds",
                result -> result.waits() != null && result.waits().unfinished() > 0),
        ofWaits("meanWait", "Mean wait for a route", SECONDS, Result.Waits::mean),
        ofWaits("p50Wait", "Median wait for a route", SECONDS, Result.Waits::p50)
            .said("Waits", ": median {}"),
        ofWaits("p99Wait", "99th percentile of the waits for a route", SECONDS, Result.Waits::p99),
        ofWaits("longestWait", "Longest wait for a route", SECONDS, Result.Waits::longest)
            .said("Waits", ", longest {}"),
        Figure.of(
                "reach",
                "Reach of the packets to all",
                SHARE,
                result ->
                    result.traffic().broadcast() == null
                        ? null
                        : result.traffic().broadcast().reach())
            .absentIf("no packet was sent to all")
            .compared(),
        plain("firstSettled", result -> result.epochs().get(0).settled()));
  }

  private static Figure ofWaits(
      String key, String title, Unit unit, Function<Result.Waits, @Nullable Object> reader) {
    return Figure.of(
            key,
            title,
            unit,
            result -> result.waits() == null ? null : reader.apply(result.waits()))
        .absentIf("no flow waited for a route on demand");
  }

  private static List<Figure> ofParts() {
    return List.of(
        plain("split", Splits::describe).compared(),
        ofFirstEpoch(
            "components", "Parts of the network at the start", NUMBER, Result.Epoch::components),
        ofFirstEpoch(
            "connectedShare", "Pairs connected at the start", SHARE, Result.Epoch::connectedShare),
        ofLastEpoch(
            "lastComponents",
            "Parts of the network after the last fault",
            NUMBER,
            Result.Epoch::components),
        ofLastEpoch(
            "lastConnectedShare",
            "Pairs connected after the last fault",
            SHARE,
            Result.Epoch::connectedShare));
  }

  private static List<Figure> ofPayload() {
    return List.of(
        Figure.of(
                "controlPayloadBytes",
                "Control payload bytes",
                BYTES,
                result -> result.frames().controlPayloadBytes())
            .over(WHOLE_RUN),
        Figure.of(
                "controlPayloadBytesPerNodeSecond",
                "Control payload bytes per node and second",
                BYTES,
                result -> result.frames().controlPayloadBytesPerNodeSecond())
            .over(WHOLE_RUN)
            .compared()
            .said(
                "Control",
                "; {} without IP and UDP headers",
                result ->
                    !Objects.equals(
                        result.frames().controlPayloadBytes(), result.frames().controlBytes())));
  }

  public static String violation(Result.Violation violation) {
    return violation.invariant()
        + (violation.node() == null ? "" : " at node " + violation.node())
        + ", "
        + Numbers.format(violation.t())
        + " s: "
        + violation.detail();
  }

  /** Null if there is nothing to divide by. */
  public static @Nullable Double ratio(double part, double whole) {
    return whole == 0 ? null : part / whole;
  }
}
