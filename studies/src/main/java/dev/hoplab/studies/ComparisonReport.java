package dev.hoplab.studies;

import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Entrant;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.report.Curves;
import dev.hoplab.studies.internal.report.HtmlPage;
import dev.hoplab.studies.internal.sweep.RunRow;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison's {@code report.html}. */
final class ComparisonReport {
  private static final int POINTS_OF_ROUTES = 450;

  private static final List<String> METHOD =
      List.of(
          "Each figure is the mean over the seeds, with its 95 % confidence interval below it."
              + " Before and after refer to the fault. The curves are means over the seeds too.",
          "A route arrives if following the next hops leads to its destination over links that work"
              + " both ways, however poor they are; one that is kept to a dead node counts as"
              + " wrong. The times say when 90 % and 99 % of a protocol's own pairs first arrived."
              + " A time with > had not come by then, and 0 s means that the fault broke too few.",
          "A protocol that finds routes on demand has none until a packet needs one. Its times are"
              + " those within which 90 % and 99 % of the flows' first waits for a route ended, and"
              + " its curve is the share of flows that do not wait.",
          "A packet counts for the window in which it was offered. Latency is of the packets that"
              + " arrived, so losing those with a long way lowers it.",
          "ETX is the expected number of transmissions along a path. The stretch is that of the"
              + " routes at the end, over the least possible.",
          "Control traffic is every frame that carries no application packet. The table has its"
              + " mean over the whole run, and the last plot its mean over each window.");

  private record Column(String group, String heading) {}

  private record Cell(String value, String detail) {}

  private record Protocol(
      String name,
      String about,
      boolean ran,
      List<Cell> cells,
      List<Curves.Point> routes,
      List<Curves.Point> delivery,
      List<Curves.Point> control,
      @Nullable Double delivered,
      @Nullable Double deliveredAfterFault,
      @Nullable Double overhead,
      @Nullable Double overheadAfterFault) {}

  private record Data(
      String title,
      String heldEqual,
      List<Column> columns,
      List<Protocol> protocols,
      long windowOpensAt,
      long faultAt,
      long end,
      List<String> remarks,
      List<String> method,
      String command) {}

  private ComparisonReport() {}

  static String page(ComparisonDesign design, ComparisonResult result, SweepFolder folder) {
    Schedule schedule = design.schedule();
    List<Protocol> protocols = new ArrayList<>();
    for (Entrant entrant : design.entrants()) {
      List<RunRow> runs =
          SweepSummariser.sound(ComparisonSummariser.runsOf(design, entrant, folder.rows()));
      protocols.add(
          protocol(
              result,
              result.row(entrant.label()),
              entrant.tree(),
              runs.stream().map(run -> folder.result(run.run())).toList(),
              schedule));
    }
    Scenario base = design.plan().base();
    String network =
        base.givenTopology().isPresent()
            ? "one network"
            : base.option("topology").orElse("pico5").replaceFirst("(?s).*[/\\\\]", "");
    Stream<String> remarks =
        result.protocols().stream()
            .filter(row -> !row.remarks().isEmpty())
            .map(row -> row.protocol() + " \u2013 " + String.join("; ", row.remarks()) + ".");
    return HtmlPage.of(
        "compare.html",
        new Data(
            Text.count(protocols.size(), "protocol") + " on " + network,
            result.heldEqual(),
            Stream.of(ComparisonColumn.values())
                .map(column -> new Column(column.group(), column.heading()))
                .toList(),
            protocols,
            schedule.warmUp(),
            schedule.faultAt(),
            schedule.end(),
            Stream.concat(remarks, result.caveats().stream()).toList(),
            METHOD,
            design.command()),
        "compare.js");
  }

  private static Protocol protocol(
      ComparisonResult comparison,
      ComparisonResult.Row row,
      boolean tree,
      List<Result> results,
      Schedule schedule) {
    double end = (double) schedule.end();
    double step = (double) schedule.step();
    return new Protocol(
        row.protocol(),
        "on "
            + row.radio()
            + (row.failed() > 0
                ? ", " + row.failed() + " failed"
                : row.notReady() > 0
                    ? ", not ready"
                    : "on-demand".equals(row.goal()) ? ", on demand" : tree ? ", root only" : ""),
        !results.isEmpty(),
        Stream.of(ComparisonColumn.values()).map(column -> cell(comparison, row, column)).toList(),
        Curves.mean(
            results.stream().map(result -> routes(result, schedule)).toList(),
            end,
            end / POINTS_OF_ROUTES),
        Curves.mean(results.stream().map(Curves::delivery).toList(), end, step),
        Curves.mean(results.stream().map(Curves::control).toList(), end, step),
        mean(row, ComparisonColumn.DELIVERED),
        mean(row, ComparisonColumn.DELIVERED_AFTER_FAULT),
        mean(row, "controlBeforeFault"),
        mean(row, "controlAfterFault"));
  }

  /** Until the first sample no route is right; on demand, none is wanted until the flows begin. */
  private static List<Curves.Point> routes(Result result, Schedule schedule) {
    if ("delivery".equals(result.goal())) {
      return List.of();
    }
    if (result.waits() == null) {
      return Stream.concat(Stream.of(new Curves.Point(0, 0.0)), Curves.routes(result).stream())
          .toList();
    }
    return Curves.routes(result).stream()
        .map(
            point ->
                new Curves.Point(Math.max(point.t(), (double) schedule.warmUp()), point.value()))
        .toList();
  }

  private static @Nullable Double mean(ComparisonResult.Row row, ComparisonColumn column) {
    return column.of(row).map(Statistic::mean).orElse(null);
  }

  private static @Nullable Double mean(ComparisonResult.Row row, String figure) {
    return Optional.ofNullable(row.figures().get(figure)).map(Statistic::mean).orElse(null);
  }

  private static Cell cell(
      ComparisonResult comparison, ComparisonResult.Row row, ComparisonColumn column) {
    Statistic figure = column.of(row).orElse(null);
    if (figure == null) {
      return new Cell(
          column.waitedInVain(comparison, row).stream()
              .mapToObj(seconds -> "> " + Format.seconds((double) seconds))
              .findFirst()
              .orElse("\u2013"),
          "");
    }
    String mean = column.unit().format(figure.mean());
    String interval = Statistics.interval(figure, column.unit());
    // To fit ten columns, an interval in the mean's own unit goes without it.
    String unit = mean.replaceFirst("^\\S*", "");
    String shown =
        interval.contains(unit + " to ") && interval.endsWith(unit)
            ? interval.replace(unit, "")
            : interval;
    return new Cell(
        mean,
        (shown
                + (figure.count() < row.runs()
                    ? "\nin " + figure.count() + " of " + row.runs() + " runs"
                    : ""))
            .strip());
  }
}
