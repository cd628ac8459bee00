package dev.hoplab.studies.internal.text;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Splits;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sentences in which the terminal and the report describe a result. */
public final class Wording {
  public static final List<String> EPOCH_HEADINGS =
      List.of(
          "Epoch",
          "Began at",
          "90 % after",
          "Repaired in",
          "Converged in",
          "Lowest",
          "Relapses",
          "Frames",
          "Packets lost",
          "Looped for");

  /**
   * Flows that wait for more of the time than this leaves make a time to convergence misleading.
   */
  public static final double MOSTLY = 0.9;

  private static final int WRONG_ROUTES_SHOWN = 3;

  private Wording() {}

  public static String title(Result result) {
    String network =
        result.scenario().get("topology") instanceof String name
            ? name.replaceFirst("(?s).*[/\\\\]", "")
            : "the scenario's network";
    return result.protocol()
        + " over "
        + result.radio()
        + " on "
        + network
        + " ("
        + Text.count(result.nodes(), "node")
        + ", "
        + Text.count(result.links(), "link")
        + "), seed "
        + result.seed();
  }

  public static String verdict(Result result) {
    return new VerdictText(result).sentence();
  }

  /**
   * Why the deciding epoch did not converge, a clause to a line, with some of the wrong routes; and
   * why the last one was not tested.
   */
  public static List<String> reasons(Result result) {
    Result.Epoch epoch = result.decidingEpoch();
    // In a network that never holds still, which routes were wrong at the end is chance.
    int examples = new VerdictText(result).isRestless(epoch) ? 0 : WRONG_ROUTES_SHOWN;
    Result.Epoch last = result.epochs().get(result.epochs().size() - 1);
    return Stream.of(
            Stream.ofNullable(epoch.reason()).flatMap(reason -> Stream.of(reason.split("; "))),
            epoch.wrongRoutes().stream()
                .limit(examples)
                .map(route -> "for example from " + wrongRoute(route)),
            Stream.ofNullable(last.equals(epoch) ? null : last.reason())
                .map(reason -> "after the last fault, " + reason))
        .flatMap(lines -> lines)
        .toList();
  }

  public static List<String> epoch(Result.Epoch epoch) {
    Double time = epoch.timeToConvergence();
    // On demand that time is of first waits, and would mislead in an epoch that then failed.
    Double most =
        time == null && epoch.meanShareSince().get("90") == null ? null : epoch.timeTo().get("90");
    Double lowest = epoch.lowestShare();
    // Only a fault, which gives an epoch its lowest share, leaves something to repair.
    Double repaired =
        lowest == null || (time == null && epoch.meanShareSince().get("50") == null)
            ? null
            : epoch.repairTo().get("100");
    Integer relapses = epoch.relapses();
    return List.of(
        epoch.cause() + (Splits.isSplit(epoch) ? ": parts of " + Splits.sizes(epoch) : ""),
        Format.seconds(epoch.startedAt()),
        most == null ? "-" : Format.seconds(most),
        repaired == null ? "-" : Format.seconds(repaired),
        epoch.untested()
            ? "not tested"
            : time == null
                ? "no (" + Format.percent(epoch.routesCorrect()) + ")"
                : Format.seconds(time)
                    + (Boolean.FALSE.equals(epoch.settled()) ? " (unsettled)" : ""),
        lowest == null ? "-" : Format.percent(lowest),
        relapses == null ? "-" : Text.grouped(relapses),
        Text.grouped(epoch.frames()),
        Text.grouped(epoch.packetsLost()),
        Format.seconds(epoch.loops().seconds()));
  }

  public static String violation(Result.Violation violation) {
    return Figures.violation(violation);
  }

  public static String wrongRoute(Result.WrongRoute route) {
    return route.node()
        + " to "
        + route.destination()
        + (route.nextHop() == null ? "" : " via " + route.nextHop())
        + ": "
        + route.problem().replace('-', ' ');
  }

  /** By label, and only those that say something about this run. */
  public static Map<String, String> figures(Result result) {
    return FigureLines.of(result);
  }
}
