package dev.hoplab.studies;

import dev.hoplab.internal.Choices;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Unit;
import dev.hoplab.studies.internal.report.HtmlPage;
import dev.hoplab.studies.internal.sweep.SweepPlan;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's {@code report.html}. */
final class SweepReport {
  private record Choice(
      String key,
      String title,
      String unit,
      boolean ofLastFault,
      boolean needsPackets,
      int firstRule,
      String whenAbsent) {}

  private record Data(
      SweepResult summary, List<Choice> figures, int seeds, String command, List<String> leading) {}

  private SweepReport() {}

  static String page(SweepPlan sweep, SweepResult summary) {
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
            summary,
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
        .toList();
  }

  private static Choice choice(Figure figure) {
    return new Choice(
        figure.key(),
        figure.title(),
        Choices.name(figure.unit()),
        figure.subject() == Figure.Subject.LAST_FAULT,
        figure.subject() == Figure.Subject.PACKETS,
        figure.firstRule(),
        figure.whenAbsent());
  }
}
