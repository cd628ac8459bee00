package dev.hoplab.studies.internal.figure;

import static dev.hoplab.studies.internal.figure.Figure.Span.SINCE_ROUTING_BEGAN;
import static dev.hoplab.studies.internal.figure.Figure.ofFirstEpoch;
import static dev.hoplab.studies.internal.figure.Figure.ofLastEpoch;
import static dev.hoplab.studies.internal.figure.Unit.SECONDS;
import static dev.hoplab.studies.internal.figure.Unit.SHARE;

import dev.hoplab.emulation.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The entries of {@link Figures} that say when a percentage of the routes was right. */
final class MilestoneFigures {
  private static final List<String> PERCENTAGES = List.of("50", "90", "95", "99", "100");

  private MilestoneFigures() {}

  static List<Figure> ofMilestones() {
    return Stream.of(
            byPercentage(
                percent ->
                    Figure.of(
                            "timeTo" + percent,
                            timeTo(percent),
                            SECONDS,
                            result -> result.timeTo().get(percent))
                        .absentIf(never(percent))),
            byPercentage(
                percent ->
                    ofFirstEpoch(
                            "meanShareSince" + percent,
                            "Routes right on average since " + percent + " % were",
                            SHARE,
                            epoch -> epoch.meanShareSince().get(percent))
                        .over(SINCE_ROUTING_BEGAN)
                        .absentIf(never(percent) + ", or routes are found on demand")),
            byPercentage(
                percent ->
                    ofLastEpoch(
                            "lastTimeTo" + percent,
                            timeTo(percent) + " after the last fault",
                            SECONDS,
                            epoch -> epoch.timeTo().get(percent))
                        .absentIf(never(percent) + " after a fault")))
        .flatMap(List::stream)
        .toList();
  }

  static List<Figure> ofRepair() {
    Predicate<Result> hadFault =
        result ->
            result.epochs().size() > 1
                && Epochs.judgesRoutes(result)
                && !Epochs.last(result).untested()
                && !Epochs.last(result).repairTo().isEmpty();
    List<Figure> figures = new ArrayList<>();
    for (String percent : PERCENTAGES) {
      Figure repair =
          ofLastEpoch(
                  "lastRepairTo" + percent,
                  "Time to " + percent + " % of routes repaired after the last fault",
                  SECONDS,
                  epoch -> epoch.repairTo().get(percent))
              .absentIf(never(percent) + " after a fault");
      figures.add(
          switch (percent) {
            case "90" ->
                repair
                    .said(
                        "Repair",
                        "90 % of the needed routes were right {} after the last fault",
                        hadFault)
                    .saidIfAbsent(
                        "Repair",
                        "90 % of the needed routes were not right again after the last fault",
                        hadFault);
            case "100" ->
                repair
                    .said("Repair", ", all after {}", hadFault)
                    .saidIfAbsent(
                        "Repair",
                        ", but never all",
                        hadFault.and(result -> Epochs.last(result).repairTo().get("90") != null));
            default -> repair;
          });
    }
    figures.add(
        ofLastEpoch(
                "lastTimeToWithdraw",
                "Time to withdraw the routes to nodes out of reach",
                SECONDS,
                Result.Epoch::timeToWithdraw)
            .absentIf("such a route was left in every run, or routes are not judged")
            .said(
                "Repair",
                "; the routes to nodes out of reach were gone after {}",
                hadFault.and(result -> !Objects.equals(Epochs.last(result).timeToWithdraw(), 0.0)))
            .saidIfAbsent(
                "Repair", "; routes to nodes out of reach were still there at the end", hadFault));
    figures.add(
        ofLastEpoch(
            "lastEpochBeganAt", "Time of the last fault", SECONDS, Result.Epoch::startedAt));
    return figures;
  }

  static List<Figure> ofPowerOn() {
    return Stream.concat(
            Stream.of(
                Figure.of(
                        Figures.TIME + Figures.FROM_POWER_ON,
                        "Time to convergence from power-on",
                        SECONDS,
                        result -> Epochs.fromPowerOn(result, result.timeToConvergence()))
                    .absentIf("no run converged")),
            byPercentage(
                percent ->
                    Figure.of(
                            "timeTo" + percent + Figures.FROM_POWER_ON,
                            timeTo(percent) + ", from power-on",
                            SECONDS,
                            result -> Epochs.fromPowerOn(result, result.timeTo().get(percent)))
                        .absentIf(never(percent)))
                .stream())
        .toList();
  }

  private static List<Figure> byPercentage(Function<String, Figure> figure) {
    return PERCENTAGES.stream().map(figure).toList();
  }

  private static String timeTo(String percent) {
    return "Time to " + percent + " % of routes right";
  }

  private static String never(String percent) {
    return "no run reached " + percent + " %";
  }
}
