package dev.hoplab.studies;

import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Entrant;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.figure.Epochs;
import dev.hoplab.studies.internal.figure.Phases;
import dev.hoplab.studies.internal.report.Curves;
import dev.hoplab.studies.internal.report.HtmlPage;
import dev.hoplab.studies.internal.sweep.RunRow;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison's {@code report.html}. */
final class ComparisonReport {
  private static final int POINTS_OF_ROUTES = 450;

  private static final int INTERVALS_IN_A_WINDOW = 20;

  private static final List<String> METHOD =
      List.of(
          "Each figure is the mean over the seeds. Its 95 % confidence interval reaches as far to"
              + " each side as the number below it says. "
              + ComparisonLayout.LEGEND,
          "A route arrives if following the next hops leads to its destination over links that work"
              + " both ways, however poor they are. Protocols keep routes for different pairs of"
              + " nodes, so their times are in different tables.",
          "A protocol that finds routes on demand has none until a packet needs one. Its times are"
              + " those within which 90 % and 99 % of the flows' first waits for a route ended, and"
              + " its curve is the share of flows that do not wait.",
          "A packet counts for the window in which it was offered. Latency is of the packets that"
              + " arrived, so losing those with a long way lowers it.",
          "ETX is the expected number of transmissions along a path. The stretch is that of the"
              + " routes at the end, over the least possible.",
          "Control traffic is every frame that carries no application packet.",
          "The curves are means over the seeds too. Each seed's fault has its own time, so the"
              + " plots of the windows join the end of the first to the fault.");

  private record Protocol(
      String name,
      String whyEmpty,
      List<Curves.Point> start,
      List<Curves.Point> routes,
      List<Curves.Point> delivery,
      List<Curves.Point> control,
      @Nullable Double delivered,
      @Nullable Double deliveredAfterFault,
      @Nullable Double overhead,
      @Nullable Double overheadAfterFault) {}

  private record Data(
      String title,
      @Nullable String split,
      String heldEqual,
      List<ComparisonLayout.Table> tables,
      List<Protocol> protocols,
      long longestWarmUp,
      long firstWindow,
      long secondWindow,
      List<String> remarks,
      List<String> method,
      String command) {}

  private record Run(Result result, Phases phases) {}

  private ComparisonReport() {}

  static String page(ComparisonDesign design, ComparisonResult result, SweepFolder folder) {
    Schedule schedule = design.schedule();
    Map<String, List<Run>> runs = new LinkedHashMap<>();
    for (Entrant entrant : design.entrants()) {
      runs.put(
          entrant.label(),
          SweepSummariser.sound(ComparisonSummariser.runsOf(design, entrant, folder.rows()))
              .stream()
              .map(row -> new Run(folder.result(row.run()), phases(row, schedule)))
              .toList());
    }
    long longestWarmUp =
        runs.values().stream()
            .flatMap(List::stream)
            .mapToLong(run -> run.phases.opensAt())
            .max()
            .orElse(1);
    List<Protocol> protocols = new ArrayList<>();
    runs.forEach((label, own) -> protocols.add(protocol(result.row(label), own, schedule)));
    Scenario base = design.plan().base();
    String network =
        base.givenTopology().isPresent()
            ? "one network"
            : base.option("topology").orElse("pico5").replaceFirst("(?s).*[/\\\\]", "");
    return HtmlPage.of(
        "compare.html",
        new Data(
            Text.count(protocols.size(), "protocol") + " on " + network,
            result.split(),
            result.heldEqual(),
            ComparisonLayout.of(result),
            protocols,
            longestWarmUp,
            schedule.firstWindow(),
            schedule.secondWindow(),
            Stream.concat(ComparisonLayout.remarks(result).stream(), result.caveats().stream())
                .toList(),
            METHOD,
            design.command()),
        "compare.js");
  }

  /** A row of an earlier rule names no times, and had those of the schedule. */
  private static Phases phases(RunRow row, Schedule schedule) {
    long opensAt = (long) row.number("windowOpensAt").orElse((double) schedule.warmUp());
    long firstClosesAt = opensAt + schedule.firstWindow();
    return schedule.phases(
        opensAt, (long) row.number("faultAt").orElse((double) firstClosesAt) - firstClosesAt);
  }

  private static Protocol protocol(ComparisonResult.Row row, List<Run> runs, Schedule schedule) {
    List<Run> measured = ComparisonLayout.hasFigures(row) ? runs : List.of();
    List<Run> keepingRoutes = runs.stream().filter(run -> Epochs.judgesRoutes(run.result)).toList();
    double warmUp =
        (double) keepingRoutes.stream().mapToLong(run -> run.phases.opensAt()).max().orElse(0);
    Function<String, @Nullable Double> mean =
        key ->
            measured.isEmpty()
                ? null
                : Optional.ofNullable(row.figures().get(key)).map(Statistic::mean).orElse(null);
    return new Protocol(
        row.protocol(),
        runs.isEmpty() ? "no run to show" : measured.isEmpty() ? "not ready" : "nothing to measure",
        Curves.mean(
            keepingRoutes.stream().map(run -> routes(run.result)).toList(),
            0,
            warmUp,
            POINTS_OF_ROUTES,
            false),
        inWindows(measured, ComparisonReport::routes, schedule, POINTS_OF_ROUTES / 2, false),
        inWindows(measured, Curves::delivery, schedule, INTERVALS_IN_A_WINDOW, true),
        inWindows(measured, Curves::controlPayload, schedule, INTERVALS_IN_A_WINDOW / 4, true),
        mean.apply("delivered"),
        mean.apply("deliveredAfterFault"),
        mean.apply("controlPayloadBeforeFault"),
        mean.apply("controlPayloadAfterFault"));
  }

  /** Over both windows, by the time from the fault. */
  private static List<Curves.Point> inWindows(
      List<Run> runs,
      Function<Result, List<Curves.Point>> curve,
      Schedule schedule,
      int points,
      boolean averaged) {
    List<List<Curves.Point>> before =
        runs.stream()
            .map(
                run ->
                    Curves.shifted(curve.apply(run.result), (double) -run.phases.firstClosesAt()))
            .toList();
    List<List<Curves.Point>> after =
        runs.stream()
            .map(run -> Curves.shifted(curve.apply(run.result), (double) -run.phases.faultAt()))
            .toList();
    return Stream.of(
            Curves.mean(before, (double) -schedule.firstWindow(), 0, points, averaged),
            Curves.mean(after, 0, (double) schedule.secondWindow(), points, averaged))
        .flatMap(List::stream)
        .filter(point -> point.value() != null || point.t() != 0)
        .toList();
  }

  /** Until the first sample no route is right; on demand, none is wanted until the flows begin. */
  private static List<Curves.Point> routes(Result result) {
    if (Epochs.isByDelivery(result)) {
      return List.of();
    }
    return Epochs.isOnDemand(result)
        ? Curves.routes(result)
        : Stream.concat(Stream.of(new Curves.Point(0, 0.0)), Curves.routes(result).stream())
            .toList();
  }
}
