package dev.hoplab.studies;

import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.ComparisonPlots.Curve;
import dev.hoplab.studies.ComparisonPlots.OverTime;
import dev.hoplab.studies.ComparisonPlots.TradeOff;
import dev.hoplab.studies.ComparisonPlots.Window;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Entrant;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.figure.Epochs;
import dev.hoplab.studies.internal.figure.Phases;
import dev.hoplab.studies.internal.report.Curves;
import dev.hoplab.studies.internal.report.HtmlPage;
import dev.hoplab.studies.internal.report.SvgPlot;
import dev.hoplab.studies.internal.sweep.RunRow;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison's {@code report.html}, and its plots as SVG files. */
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
              + " plots of the windows join the end of the first to the fault. Seeds reach their"
              + " lows at different times, so a mean curve falls less deeply than they do. The"
              + " curves of routes show the low of each short interval, so a dip may look longer"
              + " than it was.");

  /**
   * @param runs those that did not fail
   * @param measured the same, or none if the protocol was not ready
   */
  private record Protocol(ComparisonResult.Row row, List<Run> runs, List<Run> measured) {
    String withoutData(String otherwise) {
      return row.protocol() + ": " + (runs.isEmpty() ? "no run to show" : otherwise);
    }

    String withoutWindows() {
      return withoutData(measured.isEmpty() ? "not ready" : "nothing to measure");
    }
  }

  private record Data(
      String title,
      @Nullable String split,
      String heldEqual,
      List<ComparisonLayout.Table> tables,
      List<String> protocols,
      List<OverTime> plots,
      List<TradeOff> tradeOffs,
      List<String> remarks,
      List<String> method,
      String command) {}

  private record Run(Result result, Phases phases) {}

  private ComparisonReport() {}

  static void write(ComparisonDesign design, ComparisonResult result, SweepFolder folder) {
    List<Protocol> protocols = new ArrayList<>();
    for (Entrant entrant : design.entrants()) {
      ComparisonResult.Row row = result.row(entrant.label());
      List<Run> runs =
          SweepSummariser.sound(ComparisonSummariser.runsOf(design, entrant, folder.rows()))
              .stream()
              .map(each -> new Run(folder.result(each.run()), phases(each, design.schedule())))
              .toList();
      protocols.add(new Protocol(row, runs, ComparisonLayout.hasFigures(row) ? runs : List.of()));
    }
    Scenario base = design.plan().base();
    String network =
        base.givenTopology().isPresent()
            ? "one network"
            : base.option("topology").orElse("pico5").replaceFirst("(?s).*[/\\\\]", "");
    Data data =
        new Data(
            Text.count(protocols.size(), "protocol") + " on " + network,
            result.split(),
            result.heldEqual(),
            ComparisonLayout.of(result),
            protocols.stream().map(each -> each.row.protocol()).toList(),
            plots(protocols, design.schedule()),
            protocols.stream().map(ComparisonReport::tradeOff).toList(),
            Stream.concat(ComparisonLayout.remarks(result).stream(), result.caveats().stream())
                .toList(),
            METHOD,
            design.command());
    folder.write("report.html", HtmlPage.of("compare.html", data, "compare.js"));
    String subtitle = data.title + ", means of " + Text.count(design.plan().seeds(), "seed");
    for (OverTime plot : data.plots) {
      folder.write(SvgPlot.fileName(plot.key()), ComparisonPlots.svg(plot, subtitle));
    }
    folder.write(
        SvgPlot.fileName("delivery-against-overhead"),
        ComparisonPlots.svg(data.tradeOffs, subtitle));
  }

  /** A row of an earlier rule names no times, and had those of the schedule. */
  private static Phases phases(RunRow row, Schedule schedule) {
    long opensAt = (long) row.number("windowOpensAt").orElse((double) schedule.warmUp());
    long firstClosesAt = opensAt + schedule.firstWindow();
    return schedule.phases(
        opensAt, (long) row.number("faultAt").orElse((double) firstClosesAt) - firstClosesAt);
  }

  private static List<OverTime> plots(List<Protocol> protocols, Schedule schedule) {
    long longestWarmUp = warmUp(protocols.stream().flatMap(each -> each.runs.stream()).toList());
    String pairs = "share of each protocol's own pairs";
    long from = -schedule.firstWindow();
    long to = schedule.secondWindow();
    return List.of(
        new OverTime(
            "start",
            "Right routes, from power-on",
            pairs,
            true,
            0,
            longestWarmUp,
            protocols.stream().map(ComparisonReport::start).toList()),
        new OverTime(
            "routes",
            "Right routes, with those still to be withdrawn as wrong",
            pairs,
            true,
            from,
            to,
            inWindows(protocols, ComparisonReport::routes, schedule, POINTS_OF_ROUTES / 2, false)),
        new OverTime(
            "delivery",
            "Packets delivered",
            "share, by when they were offered",
            true,
            from,
            to,
            inWindows(protocols, Curves::delivery, schedule, INTERVALS_IN_A_WINDOW, true)),
        new OverTime(
            "control",
            "Control traffic",
            "payload bytes per node and second",
            false,
            from,
            to,
            inWindows(
                protocols, Curves::controlPayload, schedule, INTERVALS_IN_A_WINDOW / 4, true)));
  }

  private static long warmUp(List<Run> runs) {
    return runs.stream().mapToLong(run -> run.phases.opensAt()).max().orElse(1);
  }

  private static Curve start(Protocol protocol) {
    List<Run> runs = protocol.runs;
    if (runs.isEmpty() || !Epochs.judgesRoutes(runs.get(0).result)) {
      return new Curve(protocol.withoutData("keeps no routes ahead of its packets"), List.of());
    }
    // An earlier release recorded nothing until routing began, although routes may have been right.
    if (runs.stream().anyMatch(run -> run.result.timeline().isEmpty())) {
      return new Curve(
          protocol.withoutData("routing never began, so a run has no curve"), List.of());
    }
    return new Curve(
        protocol.row.protocol(),
        Curves.mean(
            runs.stream().map(run -> routes(run.result)).toList(),
            0,
            (double) warmUp(runs),
            POINTS_OF_ROUTES,
            false));
  }

  private static TradeOff tradeOff(Protocol protocol) {
    Window before = window(protocol, "controlPayloadBeforeFault", "delivered");
    Window after = window(protocol, "controlPayloadAfterFault", "deliveredAfterFault");
    return before == null || after == null
        ? new TradeOff(protocol.withoutWindows(), null, null)
        : new TradeOff(protocol.row.protocol(), before, after);
  }

  private static @Nullable Window window(Protocol protocol, String overhead, String delivered) {
    Statistic bytes = protocol.row.figures().get(overhead);
    Statistic share = protocol.row.figures().get(delivered);
    return protocol.measured.isEmpty() || bytes == null || share == null
        ? null
        : new Window(bytes.mean(), share.mean());
  }

  private static List<Curve> inWindows(
      List<Protocol> protocols,
      Function<Result, List<Curves.Point>> curve,
      Schedule schedule,
      int points,
      boolean averaged) {
    List<Curve> curves = new ArrayList<>();
    for (Protocol protocol : protocols) {
      List<Curves.Point> mean = meanInWindows(protocol.measured, curve, schedule, points, averaged);
      curves.add(
          mean.stream().allMatch(point -> point.value() == null)
              ? new Curve(protocol.withoutWindows(), List.of())
              : new Curve(protocol.row.protocol(), mean));
    }
    return curves;
  }

  /** Over both windows, by the time from the fault. */
  private static List<Curves.Point> meanInWindows(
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
