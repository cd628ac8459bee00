package dev.hoplab.studies;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.protocol.Goal;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Entrant;
import dev.hoplab.studies.internal.compare.Lineup;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.compare.Trial;
import dev.hoplab.studies.internal.figure.Phases;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a comparison's runs into a row for each protocol, and says what was held equal. */
final class ComparisonSummariser {
  private static final String NOT_READY = "not ready when the flows began";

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
    Phases earliest = design.schedule().phases(design.schedule().warmUp(), 0);
    return new ComparisonResult(
        summariser.heldEqual(),
        earliest.opensAt(),
        earliest.faultAt(),
        earliest.closesAt(),
        rows,
        ComparisonCaveats.of(design, rows, SweepSummariser.sound(runs)),
        SweepSummariser.failures(runs),
        Lineup.commonRadio(design.plan().base()),
        design.schedule().faultSpread(),
        SweepSummariser.split(SweepSummariser.sound(runs)));
  }

  /** Whether the tables say as much by where they put the row. */
  static boolean isInTables(String remark) {
    return remark.startsWith(NOT_READY)
        || Stream.of(Goal.values())
            .map(GoalDefinition::of)
            .anyMatch(goal -> !goal.judgesDeliveries() && remark.equals(goal.remark()));
  }

  static List<RunRow> runsOf(ComparisonDesign design, Entrant entrant, List<RunRow> runs) {
    int index = design.entrants().indexOf(entrant);
    return runs.stream().filter(run -> run.run() / design.plan().seeds() == index).toList();
  }

  private ComparisonResult.Row row(Entrant entrant, List<RunRow> runs) {
    List<RunRow> sound = SweepSummariser.sound(runs);
    String goal = sound.isEmpty() ? null : sound.get(0).get("goal");
    // Where routes are judged, the runs name the goal that all rows share, and not the row's own.
    GoalDefinition own =
        entrant.goal() == Goal.ARRIVING
            ? GoalDefinition.named(goal)
            : GoalDefinition.of(entrant.goal());
    int notReady = SweepSummariser.count(sound, run -> run.get("ready").equalsIgnoreCase("false"));
    int failed = runs.size() - sound.size();
    int earlier = SweepSummariser.count(sound, RunRow::measuredByEarlierRule);
    Map<String, Statistic> figures = Statistics.of(design.figures(), runs);
    Statistic arriving = figures.get("arriving");
    List<String> remarks =
        Stream.of(
                entrant.otherRadio(),
                entrant.realTime() ? "ran on the real clock" : "",
                own.remark(),
                notReady == 0
                    ? ""
                    : NOT_READY
                        + (notReady == runs.size()
                            ? ""
                            : " in " + notReady + " of " + runs.size() + " runs"),
                notReady == 0
                        && arriving != null
                        && arriving.mean() < 0.9
                        && figures.containsKey("etxStretch")
                    ? "its stretch is of the "
                        + Format.percent(arriving.mean())
                        + " of routes that arrive"
                    : "",
                notReady == 0 ? whyLost(figures.get("delivered"), sound) : "",
                notReady == 0 ? routingBegan(figures.get("routingBeganAt")) : "",
                earlier == 0
                    ? ""
                    : earlier + " of " + Text.count(runs.size(), "run") + " by an older rule",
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
        entrant.label(),
        entrant.radio(),
        goal,
        runs.size(),
        failed,
        notReady,
        remarks,
        figures,
        Choices.name(own.pairs()),
        SweepSummariser.count(sound, run -> run.is("untestedAtStart")),
        SweepSummariser.count(sound, run -> run.is("untestedAfterFault")),
        earlier);
  }

  private static String routingBegan(@Nullable Statistic began) {
    return began == null || began.mean() == 0
        ? ""
        : "routing began "
            + Format.seconds(began.mean())
            + " after power-on, which its times include";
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
        + first.application().map(name -> ", the application " + name).orElse("")
        + (design.bootSpread() == 0
            ? ""
            : ", power-on within " + Format.seconds(Time.seconds(design.bootSpread())))
        + (schedule.untilReady()
            ? ", a warm-up until it had 90 % of its routes but at most "
            : ", a warm-up of ")
        + Format.seconds((double) schedule.warmUp())
        + ", the same "
        + Text.count(first.given().size() + first.drawn().size(), "flow")
        + " for "
        + Format.seconds((double) schedule.firstWindow())
        + (schedule.faultSpread() == 0
            ? ", then"
            : ", then within " + Format.seconds((double) schedule.faultSpread()))
        + " the failure of "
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
