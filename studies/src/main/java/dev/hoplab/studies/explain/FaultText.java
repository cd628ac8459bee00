package dev.hoplab.studies.explain;

import static dev.hoplab.studies.explain.Sentences.item;
import static dev.hoplab.studies.explain.Sentences.paragraph;
import static dev.hoplab.studies.explain.Sentences.some;

import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Why a fault hurts, for the network's operator: first what lasts, and then what passes. */
record FaultText(FaultImpact fault, GoalDefinition goal) {
  private static final int PARTS_SHOWN = 6;
  private static final int NODES_SHOWN = 6;

  /** Less than this change of delivery may be chance. */
  private static final double NOTABLE = 0.01;

  String text(String lead) {
    Double load = fault.load();
    return paragraph(
            lead
                + cause()
                + ", at "
                + Sentences.time(fault.t())
                + "."
                + (load == null
                    ? ""
                    : " Until then " + Format.percent(load) + " of all routes passed that way."))
        + "\n"
        + cutOff()
        + lasting()
        + (goal.judgesDeliveries() || fault.lowestShare() == null ? "" : "\n" + passing());
  }

  private String cause() {
    List<String> emptied = fault.emptied();
    if (emptied.isEmpty()) {
      return fault.cause();
    }
    String batteries =
        emptied.size() == 1
            ? "the battery of node " + emptied.get(0) + " was empty"
            : "the batteries of the nodes " + some(emptied, NODES_SHOWN) + " were empty";
    return fault.cause().equals("node-down " + emptied.get(0))
        ? "that " + batteries
        : fault.cause() + " (" + batteries + ")";
  }

  private String cutOff() {
    List<FaultImpact.Part> parts = fault.parts();
    if (parts.isEmpty()) {
      return paragraph("It cuts no node off.");
    }
    int rest = parts.stream().skip(PARTS_SHOWN).mapToInt(part -> part.nodes().size()).sum();
    return paragraph(
            "It cuts off "
                + Text.count(fault.cutOff().size(), "node")
                + ", with no other way to "
                + (goal.pairs() == GoalDefinition.Pairs.ROOT ? "the root" : "the rest")
                + ". No routing can mend that; it takes another link"
                + (parts.size() == 1 ? ":" : " for each of " + parts.size() + " parts:"))
        + parts.stream()
            .limit(PARTS_SHOWN)
            .map(part -> item(part(part)))
            .collect(Collectors.joining())
        + (rest == 0
            ? ""
            : item(
                Text.count(rest, "node")
                    + " in "
                    + Text.count(parts.size() - PARTS_SHOWN, "smaller part")
                    + ", which --json lists"));
  }

  private static String part(FaultImpact.Part part) {
    FaultImpact.Link nearest = part.nearest();
    Double metres = nearest == null ? null : nearest.metres();
    List<String> links =
        part.lostLinks().stream().map(link -> link.node() + "-" + link.peer()).toList();
    return (part.nodes().size() == 1
            ? "Node " + part.nodes().get(0)
            : Text.count(part.nodes().size(), "node")
                + " ("
                + some(part.nodes(), NODES_SHOWN)
                + ")")
        + " depended on the link"
        + (links.size() == 1 ? " " : "s ")
        + some(links, NODES_SHOWN)
        + "."
        + (nearest == null || metres == null
            ? ""
            : " The shortest new link would be "
                + nearest.node()
                + "-"
                + nearest.peer()
                + ", of "
                + Format.digits(metres)
                + " m.");
  }

  private String lasting() {
    List<String> sentences = new ArrayList<>();
    Double kept = fault.deliveryKept();
    if (kept != null && kept < 1 - NOTABLE) {
      sentences.add(
          "At "
              + Sentences.time(fault.until())
              + " the routes between live nodes can deliver "
              + Format.percent(kept)
              + " of what they could before.");
    }
    if (!fault.relays().isEmpty()) {
      sentences.add("More routes now pass through " + changes(fault.relays()) + ".");
    }
    if (!fault.weakened().isEmpty()) {
      sentences.add("The chance of delivery falls most at " + changes(fault.weakened()) + ".");
    }
    return sentences.isEmpty() ? "" : paragraph(String.join(" ", sentences));
  }

  private static String changes(List<FaultImpact.Change> changes) {
    return some(
        changes.stream()
            .map(
                each ->
                    "node "
                        + each.node()
                        + " (from "
                        + Format.percent(each.before())
                        + " to "
                        + Format.percent(each.after())
                        + ")")
            .toList(),
        changes.size());
  }

  private String passing() {
    Double lowest = fault.lowestShare();
    if (lowest == null || lowest == 1) {
      return paragraph(
          goal.judgesWaits() ? "No flow had to wait for a route." : "No route was wrong after it.");
    }
    return paragraph(
            "At the worst moment, "
                + Sentences.time(fault.worstAt())
                + ", "
                + (goal.judgesWaits()
                    ? Format.percent(1 - lowest) + " of the sending flows were waiting for a route"
                    : Format.percent(lowest) + " of the routes were right")
                + (fault.causes().isEmpty() ? "." : ":"))
        + RunText.causes(fault.causes())
        + paragraph(recovery());
  }

  private String recovery() {
    Double withdrawn = fault.withdrawnIn();
    return repair()
        + (goal.judgesWaits() || (withdrawn != null && withdrawn == 0)
            ? ""
            : withdrawn == null
                ? " Some routes to nodes out of reach were still left."
                : " The last route to a node out of reach was gone after "
                    + Format.seconds(withdrawn)
                    + ".");
  }

  private String repair() {
    String routes =
        goal.judgesWaits() ? "the flows that can have a route" : "the routes that can exist";
    String span = Format.seconds(fault.until() - fault.t());
    for (String percent : List.of("100", "99", "95", "90", "50")) {
      Double time = fault.repairTo().get(percent);
      if (time != null) {
        boolean all = percent.equals("100");
        return (all ? "All of " : percent + " % of ")
            + routes
            + (goal.judgesWaits() ? " had one " : " were right ")
            + (time == 0 ? "at once" : "after " + Format.seconds(time))
            + (all ? "." : ", but never all in the " + span + " that followed.");
      }
    }
    return "Not half of "
        + routes
        + (goal.judgesWaits() ? " got one" : " came right")
        + " in the "
        + span
        + " that followed.";
  }
}
