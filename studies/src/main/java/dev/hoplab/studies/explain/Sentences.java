package dev.hoplab.studies.explain;

import dev.hoplab.Time;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.Paragraphs;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;

/** The wording that the three answers share. */
final class Sentences {
  private static final Map<String, String> LOSSES =
      Map.ofEntries(
          Map.entry("no-route", "it had no route"),
          Map.entry("no-ack", "no try was acknowledged"),
          Map.entry("node-down", "it had no power"),
          Map.entry("queue-full", "its queue was full"),
          Map.entry("queue-timeout", "the wait in its queue was too long"),
          Map.entry("channel-busy", "the channel stayed busy"),
          Map.entry("lost-in-air", "lost in the air, unnoticed"),
          Map.entry("died-out", "no copy got further"),
          Map.entry("not-relayed", "it had a copy, but did not send it on"),
          Map.entry("weak", "the link was too weak"),
          Map.entry("collision", "a collision"),
          Map.entry("sending", "the receiver was sending"),
          Map.entry("asleep", "the receiver was asleep"),
          Map.entry("interrupted", "a node had no power, or broke off"),
          Map.entry("fault", "a frame fault dropped it"));

  private static final String JOINT = "\u2423";

  private Sentences() {}

  /** A point in time, to the microsecond, so that it can be found in a trace. */
  static String time(double seconds) {
    return BigDecimal.valueOf(seconds)
            .setScale(6, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        + " s";
  }

  /** A protocol may give any reason, which then has to speak for itself. */
  static String loss(String reason) {
    return LOSSES.getOrDefault(reason, reason);
  }

  /** Such as "1, 2 and 3", or "1, 2 and 7 more". */
  static String some(List<String> items, int most) {
    int last = items.size() - 1;
    if (items.size() > most) {
      return String.join(", ", items.subList(0, most))
          + " and "
          + Text.grouped(items.size() - most)
          + " more";
    }
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  static String paragraph(String text) {
    return wrap("", text);
  }

  static String item(String text) {
    return wrap("  - ", text);
  }

  /** A number stays on one line with its unit. */
  private static String wrap(String lead, String text) {
    return Paragraphs.wrap(lead, text.replaceAll("(?<=\\d) (?=(%|s|ms|m)(\\W|$))", JOINT))
        .replace(JOINT, " ");
  }

  /** The options that ask about one of a cause's routes. */
  static String routeOptions(RunExplanation.Cause cause, double at) {
    return "--route="
        + ShellCommands.quote(cause.source() + "," + cause.destination())
        + " --at "
        + Time.format(Time.ofSeconds(at));
  }
}
