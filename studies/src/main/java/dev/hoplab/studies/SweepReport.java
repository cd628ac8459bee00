package dev.hoplab.studies;

import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.report.HtmlPage;
import dev.hoplab.studies.internal.report.SvgPlot;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import dev.hoplab.studies.internal.sweep.SweepPlan;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's {@code report.html}, and its main plots as SVG files. */
final class SweepReport {
  private record Choice(
      String key,
      String title,
      String unit,
      String unitLabel,
      boolean ofLastFault,
      boolean needsPackets,
      int firstRule,
      String whenAbsent) {}

  private record Data(
      String title,
      SweepResult summary,
      List<SweepAxis> axes,
      List<Choice> figures,
      int seeds,
      String command,
      List<String> leading) {}

  private SweepReport() {}

  static void write(SweepPlan sweep, SweepResult summary, SweepFolder folder) {
    String title =
        "hoplab sweep of "
            + (summary.keys().isEmpty() ? "seeds" : String.join(", ", summary.keys()))
            + ": "
            + Text.count(summary.combinations().size(), "combination")
            + ", with "
            + Text.count(sweep.seeds(), "seed")
            + " each";
    List<SweepAxis> axes = SweepAxis.of(summary);
    folder.write("report.html", page(sweep, summary, title, axes));
    for (String key : leading(summary)) {
      folder.write(
          SvgPlot.fileName(key), SweepPlot.svg(summary, axes.get(0), Figures.named(key), title));
    }
  }

  private static String page(
      SweepPlan sweep, SweepResult summary, String title, List<SweepAxis> axes) {
    String vary =
        sweep.axes().stream()
            .map(
                axis ->
                    " --vary "
                        + ShellCommands.quote(
                            axis.key()
                                + "="
                                + axis.values().stream()
                                    .map(value -> value.replace(",", "\\,"))
                                    .collect(Collectors.joining(","))))
            .collect(Collectors.joining());
    String rest = vary + " --seeds " + sweep.seeds() + " --out DIR";
    List<Choice> figures =
        Figures.ALL.stream()
            .filter(figure -> figure.unit() != Unit.NONE)
            .map(SweepReport::choice)
            .toList();
    return HtmlPage.of(
        "sweep.html",
        new Data(
            title,
            summary,
            axes,
            figures,
            sweep.seeds(),
            ShellCommands.command("sweep", sweep.base(), rest),
            leading(summary)),
        "sweep.js");
  }

  /** The keys of the figures that the page plots unasked, in the terminal's order. */
  private static List<String> leading(SweepResult summary) {
    String from = SweepText.beginsRoutingLate(summary) ? Figures.FROM_POWER_ON : "";
    List<String> convergence = List.of(Figures.TIME + from, Figures.TIME_AFTER_FAULT);
    List<String> milestones = List.of("timeTo90" + from, "lastRepairTo90");
    boolean restless = SweepText.leadsWithMilestones(summary);
    return Stream.of(
            restless ? milestones : convergence,
            restless ? convergence : milestones,
            List.of("deliveredShare", "framesSent"))
        .flatMap(List::stream)
        .filter(
            key ->
                summary.combinations().stream().anyMatch(each -> each.figures().containsKey(key)))
        .toList();
  }

  static String unitLabel(Figure figure) {
    return figure.unit() == Unit.STRETCH ? "times the least possible" : Choices.name(figure.unit());
  }

  private static Choice choice(Figure figure) {
    return new Choice(
        figure.key(),
        figure.title(),
        Choices.name(figure.unit()),
        unitLabel(figure),
        figure.subject() == Figure.Subject.LAST_FAULT,
        figure.subject() == Figure.Subject.PACKETS,
        figure.firstRule(),
        figure.whenAbsent());
  }
}
