package dev.hoplab.studies.explain;

import static dev.hoplab.studies.explain.Sentences.item;
import static dev.hoplab.studies.explain.Sentences.paragraph;

import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The answer for a whole run, for a person. */
final class RunText {
  private static final int SHOWN = 5;

  private RunText() {}

  static String of(RunExplanation answer) {
    GoalDefinition goal = GoalDefinition.named(answer.goal());
    FaultImpact fault = answer.fault();
    String verdict = answer.verdict();
    List<String> blocks = new ArrayList<>();
    if (verdict != null) {
      blocks.add(paragraph("Result: " + verdict + "."));
    }
    blocks.add(hopLimit(answer));
    if (fault != null) {
      blocks.add(new FaultText(fault, goal).text("The fault that did most harm is "));
    }
    FaultImpact scenarioFault = answer.scenarioFault();
    if (scenarioFault != null) {
      blocks.add(new FaultText(scenarioFault, goal).text("The scenario's own worst fault is "));
    }
    if (!goal.judgesDeliveries()) {
      blocks.add(routes(answer, goal));
    }
    blocks.add(packets(answer));
    blocks.add(furtherQuestions(answer));
    return answer.run().heading()
        + blocks.stream().filter(block -> !block.isEmpty()).collect(Collectors.joining("\n"));
  }

  private static String routes(RunExplanation answer, GoalDefinition goal) {
    String when =
        (answer.verdict() == null ? "At " : "At the end, at ") + Sentences.time(answer.t()) + ", ";
    long wrong = answer.wrongRoutes();
    if (wrong == 0) {
      return paragraph(when + (goal.judgesWaits() ? noFailedFlow(answer) : "no route is wrong."));
    }
    return paragraph(
            when
                + (goal.judgesWaits()
                    ? Text.count(wrong, "flow")
                        + (wrong == 1 ? " has" : " have")
                        + " gone without a route:"
                    : Text.count(wrong, "route") + (wrong == 1 ? " is" : " are") + " wrong:"))
        + causes(answer.causes());
  }

  /** The goal asks that a flow gets a route, and not that it has one all the time. */
  private static String noFailedFlow(RunExplanation answer) {
    long unrouted =
        lostFor(answer, PoorPaths.NO_ROUTE).mapToLong(RunExplanation.Loss::packets).sum();
    return "the goal counts no flow as failed"
        + (unrouted == 0
            ? "."
            : ", but "
                + Text.count(unrouted, "packet")
                + (unrouted == 1 ? " has" : " have")
                + " been lost for want of a route.");
  }

  private static Stream<RunExplanation.Loss> lostFor(RunExplanation answer, String reason) {
    return answer.losses().stream().filter(loss -> loss.reason().equals(reason));
  }

  private static String hopLimit(RunExplanation answer) {
    List<RunExplanation.Loss> beyond = lostFor(answer, Losses.BEYOND_HOP_LIMIT).toList();
    return beyond.isEmpty()
        ? ""
        : paragraph(
            Text.count(beyond.stream().mapToLong(RunExplanation.Loss::packets).sum(), "packet")
                + " could not have arrived even without loss"
                + (beyond.size() == 1 ? ": " : ". For example, ")
                + beyond.get(0).detail()
                + ".");
  }

  static String causes(List<RunExplanation.Cause> causes) {
    long rest = causes.stream().skip(SHOWN).mapToLong(RunExplanation.Cause::routes).sum();
    return causes.stream()
            .limit(SHOWN)
            .map(cause -> item(cause.text()))
            .collect(Collectors.joining())
        + elsewhere(rest, causes.size());
  }

  private static String elsewhere(long count, int places) {
    return count == 0
        ? ""
        : item(
            Text.grouped(count)
                + " more in "
                + Text.count(places - SHOWN, "other place")
                + ", which --json lists");
  }

  private static String packets(RunExplanation answer) {
    List<RunExplanation.Loss> losses = answer.losses();
    long lost = losses.stream().mapToLong(RunExplanation.Loss::packets).sum();
    String underWay =
        answer.underWay() == 0
            ? ""
            : Text.grouped(answer.underWay())
                + (answer.underWay() == 1 ? " is" : " are")
                + " still under way and ";
    String of = "Of " + Text.count(answer.packets(), "packet") + ", " + underWay;
    if (answer.packets() == 0) {
      return "";
    } else if (lost == 0) {
      return paragraph(of + "none has been lost.");
    }
    long unreachable = losses.stream().mapToLong(RunExplanation.Loss::unreachable).sum();
    return paragraph(
            of
                + Text.grouped(lost)
                + (lost == 1 ? " was" : " were")
                + " lost ("
                + Format.percent((double) lost / answer.packets())
                + ")"
                + (unreachable == 0
                    ? ":"
                    : ", " + Text.grouped(unreachable) + " of them with no path to the target:"))
        + losses.stream().limit(SHOWN).map(loss -> item(loss(loss))).collect(Collectors.joining())
        + elsewhere(
            losses.stream().skip(SHOWN).mapToLong(RunExplanation.Loss::packets).sum(),
            losses.size());
  }

  private static String loss(RunExplanation.Loss loss) {
    String detail = loss.detail();
    if (detail != null) {
      return Text.grouped(loss.packets())
          + (loss.reason().equals(PoorPaths.NO_ROUTE) ? " for want of a route: " : " because ")
          + detail;
    }
    return Text.grouped(loss.packets())
        + " at node "
        + loss.node()
        + (loss.peer() == null ? "" : ", on the way to " + loss.peer())
        + ": "
        + Sentences.loss(loss.reason())
        + (loss.unreachable() == 0
            ? ""
            : " ("
                + (loss.unreachable() == loss.packets() ? "all" : Text.grouped(loss.unreachable()))
                + " with no path)");
  }

  private static String furtherQuestions(RunExplanation answer) {
    List<String> options = new ArrayList<>();
    FaultImpact fault = answer.fault();
    if (fault != null && !fault.causes().isEmpty()) {
      options.add(Sentences.routeOptions(fault.causes().get(0), fault.worstAt()));
    }
    if (!answer.causes().isEmpty()) {
      options.add(Sentences.routeOptions(answer.causes().get(0), answer.t()));
    }
    if (!answer.losses().isEmpty()) {
      options.add("--packet " + answer.losses().get(0).packet());
    }
    return options.isEmpty()
        ? ""
        : "To follow one case, ask again with\n"
            + options.stream()
                .distinct()
                .map(each -> "  " + Text.printable(each) + "\n")
                .collect(Collectors.joining());
  }
}
