package dev.hoplab.studies.explain;

import static dev.hoplab.studies.explain.Sentences.item;
import static dev.hoplab.studies.explain.Sentences.paragraph;
import static dev.hoplab.studies.explain.Sentences.time;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.Text;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The answer for one route, for a person. */
record RouteText(RouteExplanation route) {
  private static final int FRAMES_SHOWN = 16;

  String text() {
    RunExplanation.Cause cause = route.cause();
    return route.run().heading()
        + paragraph(
            "At "
                + time(route.t())
                + " the route from "
                + route.source()
                + " to "
                + route.destination()
                + " "
                + state()
                + "."
                + route.down().stream()
                    .map(node -> " Node " + node + " is down.")
                    .collect(Collectors.joining())
                + (route.verdict() == RouteState.Verdict.NOT_JUDGED
                    ? " The goal asks for no such route now."
                    : ""))
        + paragraph("Path: " + String.join(" > ", route.path()))
        + paragraph(
            route.bestPath().isEmpty()
                ? "The true network has no path."
                : "Best: " + String.join(" > ", route.bestPath()))
        + (cause != null && cause.reason() == RouteState.Reason.NO_ROUTE && cause.peer() != null
            ? paragraph("Cause: " + cause.text() + ".")
            : "")
        + "\n"
        + entry();
  }

  private String state() {
    RouteState.Reason reason = route.reason();
    if (reason == null) {
      return route.verdict() == RouteState.Verdict.RIGHT ? "arrives, and is right" : "arrives";
    }
    String stops = "does not arrive. It stops at node " + route.stopsAt() + ", ";
    RunExplanation.Cause cause = route.cause();
    return switch (reason) {
      case NO_ROUTE ->
          route.arrives()
              ? "arrives, but too late for its flow"
              : stops + "which has no route, or does not relay";
      case NEXT_HOP_DOWN -> stops + "whose next hop " + route.peer() + " is down";
      case LINK_DOWN -> stops + "whose link to " + route.peer() + " is down";
      case ONE_WAY -> stops + "whose link to " + route.peer() + " works in one direction only";
      case LOOP ->
          "does not arrive. It loops, since node "
              + route.stopsAt()
              + " leads back to "
              + route.peer();
      case DETOUR ->
          "arrives, but at more cost than the goal allows. It takes a detour at node "
              + Objects.requireNonNull(cause).node()
              + ", by way of "
              + route.peer();
    };
  }

  private String entry() {
    RouteExplanation.Entry entry = route.entry();
    if (entry == null) {
      String node = Objects.requireNonNullElse(route.stopsAt(), route.source());
      return route.down().contains(node)
          ? ""
          : paragraph(
              "Node " + node + " has had no route to " + route.destination() + " since it booted.");
    }
    Double lapsedAt = entry.lapsedAt();
    List<RouteExplanation.Frame> history = route.history();
    RouteExplanation.Origin origin = route.origin();
    int omitted = history.size() - FRAMES_SHOWN;
    return paragraph(
            "Node "
                + entry.node()
                + " "
                + change(entry)
                + " at "
                + time(entry.t())
                + (lapsedAt == null ? "" : ", and it lapsed at " + time(lapsedAt))
                + ". This led to it, the latest first:")
        + history.stream()
            .limit(FRAMES_SHOWN)
            .map(frame -> item(frame(frame)))
            .collect(Collectors.joining())
        + (omitted > 0 ? item(Text.count(omitted, "earlier frame") + ", which --json lists") : "")
        + item(origin == null ? "and more, which was not kept" : origin(origin))
        + (history.stream().anyMatch(RouteExplanation.Frame::inferred)
            ? paragraph(
                "* The change came later, by a timer or inside a real program. This is the last"
                    + " frame that the node had heard from its next hop, and need not be the"
                    + " cause.")
            : "");
  }

  private static String change(RouteExplanation.Entry entry) {
    String which = entry.byDefault() ? "its default route" : "its route";
    Integer hops = entry.hops();
    return entry.nextHop() == null
        ? "removed " + which
        : "set "
            + which
            + " via "
            + entry.nextHop()
            + (hops == null ? "" : " (" + Text.count(hops, "hop") + ")");
  }

  private static String outcome(double t, RouteExplanation.@Nullable Entry entry) {
    return entry == null
        ? ""
        : ", and " + (entry.t() == t ? "" : "at " + time(entry.t()) + " ") + change(entry);
  }

  private static String frame(RouteExplanation.Frame frame) {
    return time(frame.t())
        + ": "
        + frame.node()
        + " heard "
        + frame.type()
        + " from "
        + frame.peer()
        + (frame.inferred() ? " (*)" : "")
        + outcome(frame.t(), frame.entry());
  }

  private static String origin(RouteExplanation.Origin origin) {
    String what =
        switch (origin.event()) {
          case "boot" -> "booted";
          case "timer" -> "acted on a timer";
          case "packet" -> "had a packet to send";
          case "failure" ->
              "failed to send a frame" + (origin.peer() == null ? "" : " to " + origin.peer());
          case "radio" -> "had news from its radio";
          default -> "acted by itself";
        };
    return time(origin.t())
        + ": "
        + origin.node()
        + " "
        + what
        + outcome(origin.t(), origin.entry());
  }
}
