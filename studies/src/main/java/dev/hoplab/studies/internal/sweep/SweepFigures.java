package dev.hoplab.studies.internal.sweep;

import static dev.hoplab.studies.internal.sweep.Unit.BYTES;
import static dev.hoplab.studies.internal.sweep.Unit.NUMBER;
import static dev.hoplab.studies.internal.sweep.Unit.SECONDS;
import static dev.hoplab.studies.internal.sweep.Unit.SHARE;
import static dev.hoplab.studies.internal.sweep.Unit.STRETCH;

import dev.hoplab.emulation.Result;
import dev.hoplab.studies.internal.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a sweep's {@code runs.csv}. Scripts may go by position, so new ones come last. */
public final class SweepFigures {
  public static final String TIME = "timeToConvergence";
  public static final String TIME_AFTER_FAULT = "lastTimeToConvergence";

  /**
   * Rule 1 is that of a folder of format 1, and judged an on-demand flow by whether it had had a
   * route.
   */
  static final int MEASURING_RULE = 2;

  /** The columns that every kind of sweep has. */
  public static final Figure VIOLATION =
      Figure.plain(
          "violation",
          result -> result.violations().stream().map(Wording::violation).findFirst().orElse(null));

  public static final Figure DIGEST = Figure.plain("digest", Result::digest);
  public static final Figure ERROR = Figure.plain(RunRow.ERROR, result -> null);
  public static final Figure FAULTS_LEFT = Figure.plain("faultsLeft", Result::faultsLeft);
  public static final Figure NOTES =
      Figure.plain("notes", result -> String.join(RunRow.NOTE_SEPARATOR, result.notes()));

  public static final Figure GOAL = Figure.plain("goal", Result::goal);

  public static final List<Figure> OF_FORMAT_1 =
      List.of(
          Figure.plain("converged", Result::converged),
          Figure.of(TIME, "Time to convergence", SECONDS, Result::timeToConvergence)
              .absentIf("no run converged"),
          Figure.ofLastEpoch(
                  TIME_AFTER_FAULT,
                  "Time to convergence after the last fault",
                  SECONDS,
                  Result.Epoch::timeToConvergence)
              .absentIf("no run converged after a fault"),
          Figure.plain("epochs", result -> result.epochs().size()),
          Figure.of(
              "routingBeganAt",
              "Time until routing began",
              SECONDS,
              result -> result.epochs().get(0).startedAt()),
          Figure.of(
                  "timeToSilence",
                  "Time to silence from the start",
                  SECONDS,
                  result -> result.epochs().get(0).timeToSilence())
              .absentIf("the network never fell silent before a fault or the end"),
          Figure.of("routesCorrect", "Routes right at the end", SHARE, Result::routesCorrect),
          Figure.of(
              "meanRoutesCorrect", "Routes right on average", SHARE, Result::meanRoutesCorrect),
          Figure.of("stretch", "Stretch in hops", STRETCH, Result::stretch),
          Figure.of("nodes", "Nodes", NUMBER, Result::nodes),
          Figure.plain("twoWayLinks", Result::links),
          Figure.of("framesSent", "Frames sent", NUMBER, result -> result.frames().sent()),
          Figure.of("bytesSent", "Bytes sent", BYTES, result -> result.frames().bytes()),
          Figure.of("collisions", "Collisions", NUMBER, result -> result.frames().collisions()),
          Figure.of("offered", "Packets offered", NUMBER, result -> result.traffic().offered()),
          Figure.plain("delivered", result -> result.traffic().delivered()),
          Figure.of(
                  "deliveredShare",
                  "Packets delivered",
                  SHARE,
                  result ->
                      ratio(
                          (double) result.traffic().delivered(),
                          (double) result.traffic().offered()))
              .about(Figure.Subject.PACKETS),
          Figure.of("latency", "Mean latency", SECONDS, result -> result.traffic().latency().mean())
              .about(Figure.Subject.PACKETS)
              .absentIf("no packet arrived"),
          Figure.of("dutyCycle", "Duty cycle", SHARE, Result::dutyCycle),
          Figure.of("endedAt", "Length of the run", SECONDS, Result::endedAt),
          VIOLATION,
          DIGEST,
          ERROR);

  private static final List<Figure> OF_CIRCUMSTANCES =
      List.of(
          FAULTS_LEFT,
          NOTES,
          Figure.plain(RunRow.RULE, result -> MEASURING_RULE),
          Figure.plain("flowCount", result -> result.traffic().flows().size()),
          GOAL,
          Figure.plain("untested", result -> result.decidingEpoch().untested()),
          Figure.plain("settled", result -> result.decidingEpoch().settled()));

  private static final List<Figure> OF_STABILITY =
      List.of(
          Figure.of("relapses", "Relapses", NUMBER, result -> result.epochs().get(0).relapses()),
          Figure.ofLastEpoch(
                  "lastRelapses", "Relapses after the last fault", NUMBER, Result.Epoch::relapses)
              .absentIf("there was no fault"),
          Figure.ofLastEpoch(
                  "lastLowestShare",
                  "Fewest routes right after the last fault",
                  SHARE,
                  Result.Epoch::lowestShare)
              .absentIf("there was no fault"),
          Figure.ofLastEpoch(
                  "lastMeanRoutesCorrect",
                  "Routes right on average after the last fault",
                  SHARE,
                  Result.Epoch::meanRoutesCorrect)
              .absentIf("there was no fault"));

  public static final Figure ETX_STRETCH =
      ofPaths("etxStretch", "Stretch in ETX", STRETCH, Result.Paths::etxStretch);

  public static final List<Figure> OF_PATHS =
      List.of(
          ofPaths("arriving", "Routes that arrive at the end", SHARE, Result.Paths::arriving),
          ETX_STRETCH,
          ofPaths(
              "expectedDelivery",
              "Expected delivery along the routes",
              SHARE,
              Result.Paths::expectedDelivery),
          ofPaths(
              "bestDelivery",
              "Expected delivery along the best paths",
              SHARE,
              Result.Paths::bestDelivery));

  public static final Figure CONTROL_RATE =
      Figure.of(
          "controlBytesPerNodeSecond",
          "Control bytes per node and second",
          BYTES,
          result -> result.frames().controlBytesPerNodeSecond());

  private static final List<Figure> OF_CONTROL =
      List.of(
          Figure.of("control", "Control frames", NUMBER, result -> result.frames().control()),
          Figure.of(
              "controlBytes", "Control bytes", BYTES, result -> result.frames().controlBytes()),
          Figure.of(
              "controlPerNodeSecond",
              "Control frames per node and second",
              NUMBER,
              result -> result.frames().controlPerNodeSecond()),
          CONTROL_RATE);

  private static final List<Figure> OF_WAITS =
      List.of(
          ofWaits("waits", "Waits for a route", NUMBER, Result.Waits::count),
          ofWaits("unfinishedWaits", "Waits that no route ended", NUMBER, Result.Waits::unfinished),
          ofWaits("meanWait", "Mean wait for a route", SECONDS, Result.Waits::mean),
          ofWaits("p50Wait", "Median wait for a route", SECONDS, Result.Waits::p50),
          ofWaits(
              "p99Wait", "99th percentile of the waits for a route", SECONDS, Result.Waits::p99),
          ofWaits("longestWait", "Longest wait for a route", SECONDS, Result.Waits::longest));

  private static final Figure REACH =
      Figure.of(
              "reach",
              "Reach of the packets to all",
              SHARE,
              result ->
                  result.traffic().broadcast() == null
                      ? null
                      : result.traffic().broadcast().reach())
          .absentIf("no packet was sent to all");

  public static final List<Figure> ALL =
      Stream.of(
              OF_FORMAT_1,
              OF_CIRCUMSTANCES,
              ofMilestones(),
              OF_STABILITY,
              OF_PATHS,
              OF_CONTROL,
              OF_WAITS,
              List.of(
                  REACH, Figure.plain("firstSettled", result -> result.epochs().get(0).settled())))
          .flatMap(List::stream)
          .toList();

  private SweepFigures() {}

  private static List<Figure> ofMilestones() {
    List<Figure> first = new ArrayList<>();
    List<Figure> since = new ArrayList<>();
    List<Figure> last = new ArrayList<>();
    for (String percent : List.of("50", "90", "95", "99", "100")) {
      String title = "Time to " + percent + " % of routes right";
      String never = "no run reached " + percent + " %";
      first.add(
          Figure.of("timeTo" + percent, title, SECONDS, result -> result.timeTo().get(percent))
              .absentIf(never));
      since.add(
          Figure.of(
                  "meanShareSince" + percent,
                  "Routes right on average since " + percent + " % were",
                  SHARE,
                  result -> result.epochs().get(0).meanShareSince().get(percent))
              .absentIf(never + ", or routes are found on demand"));
      last.add(
          Figure.ofLastEpoch(
                  "lastTimeTo" + percent,
                  title + " after the last fault",
                  SECONDS,
                  epoch -> epoch.timeTo().get(percent))
              .absentIf(never + " after a fault"));
    }
    return Stream.of(first, since, last).flatMap(List::stream).toList();
  }

  private static Figure ofPaths(
      String key, String title, Unit unit, Function<Result.Paths, @Nullable Double> reader) {
    return Figure.of(
            key,
            title,
            unit,
            result -> result.paths() == null ? null : reader.apply(result.paths()))
        .absentIf("there was no route to measure at the end");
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

  /** Null if there is nothing to divide by. */
  public static @Nullable Double ratio(double part, double whole) {
    return whole == 0 ? null : part / whole;
  }

  public static Figure named(String key) {
    return ALL.stream().filter(figure -> figure.key().equals(key)).findFirst().orElseThrow();
  }
}
