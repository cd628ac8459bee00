package dev.hoplab.studies;

import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Entrant;
import dev.hoplab.studies.internal.compare.Lineup;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.compare.Trial;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a comparison's runs into a row for each protocol, and says what was held equal. */
final class ComparisonSummariser {
  private final ComparisonDesign design;

  private ComparisonSummariser(ComparisonDesign design) {
    this.design = design;
  }

  static ComparisonResult summarise(ComparisonDesign design, List<RunRow> runs) {
    ComparisonSummariser summariser = new ComparisonSummariser(design);
    List<ComparisonResult.Row> rows =
        design.entrants().stream()
            .map(entrant -> summariser.row(entrant, runsOf(design, entrant, runs)))
            .toList();
    return new ComparisonResult(
        summariser.heldEqual(),
        design.schedule().warmUp(),
        design.schedule().faultAt(),
        design.schedule().end(),
        rows,
        ComparisonCaveats.of(design, rows, SweepSummariser.sound(runs)),
        SweepSummariser.failures(runs));
  }

  static List<RunRow> runsOf(ComparisonDesign design, Entrant entrant, List<RunRow> runs) {
    int index = design.entrants().indexOf(entrant);
    return runs.stream().filter(run -> run.run() / design.plan().seeds() == index).toList();
  }

  private ComparisonResult.Row row(Entrant entrant, List<RunRow> runs) {
    List<RunRow> sound = SweepSummariser.sound(runs);
    String goal = sound.isEmpty() ? null : sound.get(0).get("goal");
    int notReady = SweepSummariser.count(sound, run -> run.get("ready").equalsIgnoreCase("false"));
    int failed = runs.size() - sound.size();
    Map<String, Statistic> figures = Statistics.of(design.figures(), runs);
    Statistic arriving = figures.get("arriving");
    List<String> remarks =
        Stream.of(
                entrant.otherRadio(),
                entrant.realTime() ? "ran on the real clock" : "",
                "on-demand".equals(goal)
                    ? "on demand: its times are the flows' waits for a route"
                    : "",
                "delivery".equals(goal)
                    ? "keeps no routes; copies of packets do not count as control"
                    : "",
                entrant.tree() ? "its times are of the routes to and from the root only" : "",
                notReady == 0
                    ? ""
                    : "not ready when the flows began"
                        + (notReady == runs.size()
                            ? ""
                            : " in " + notReady + " of " + runs.size() + " runs"),
                arriving != null && arriving.mean() < 0.5 && figures.containsKey("etxStretch")
                    ? "its stretch is of the "
                        + Format.percent(arriving.mean())
                        + " of routes that arrive"
                    : "",
                whyLost(figures.get("delivered"), sound),
                runs.stream()
                    .map(RunRow::failure)
                    .filter(why -> !why.isEmpty())
                    .findFirst()
                    .map(
                        why -> failed + " of " + Text.count(runs.size(), "run") + " failed: " + why)
                    .orElse(""))
            .filter(remark -> !remark.isEmpty())
            .toList();
    return new ComparisonResult.Row(
        entrant.label(), entrant.radio(), goal, runs.size(), failed, notReady, remarks, figures);
  }

  private String heldEqual() {
    Schedule schedule = design.schedule();
    Trial first = design.trials().get(0);
    Scenario base = design.plan().base();
    return "Under "
        + (design.plan().seeds() == 1 ? "one seed" : "each of " + design.plan().seeds() + " seeds")
        + ", every protocol had the same "
        + Text.count(first.nodes(), "node")
        + (base.option("links").equals(Optional.of("perfect"))
            ? " with perfect links"
            : " and link qualities")
        + base.option("loss")
            .filter(loss -> !loss.matches("[0.%]+"))
            .map(loss -> ", a further loss of " + loss)
            .orElse("")
        + (first.moves() ? ", the same movement" : "")
        + ", the radio "
        + Lineup.commonRadio(base)
        + (design.entrants().stream().allMatch(each -> each.otherRadio().isEmpty())
            ? ""
            : " unless its row names another")
        + ", a warm-up of "
        + Format.seconds((double) schedule.warmUp())
        + ", the same "
        + Text.count(first.flows().size(), "flow")
        + " for "
        + Format.seconds((double) schedule.firstWindow())
        + ", then the failure of "
        + failure()
        + ", and "
        + Format.seconds((double) schedule.secondWindow())
        + " more.";
  }

  private String failure() {
    List<Fault> faults = design.trials().stream().map(Trial::fault).distinct().toList();
    String when = design.trials().get(0).moves() ? " at the start" : "";
    if (faults.size() > 1) {
      return "the busiest relay or link of that seed's network" + when;
    }
    Fault fault = faults.get(0);
    return fault.peer().isEmpty()
        ? "node "
            + fault.node()
            + (design.choosesFault()
                ? " (the busiest relay whose loss splits nothing" + when + ")"
                : "")
        : "the link between " + fault.node() + " and " + fault.peer();
  }

  /** A radio that the flows overload would otherwise look like bad routing. */
  private static String whyLost(@Nullable Statistic delivered, List<RunRow> sound) {
    List<String> reasons =
        sound.stream()
            .map(run -> run.get("commonestDrop"))
            .filter(reason -> !reason.isEmpty())
            .distinct()
            .toList();
    return delivered == null || delivered.mean() >= 0.5 || reasons.isEmpty()
        ? ""
        : "its commonest drop is " + String.join(" or ", reasons);
  }
}
