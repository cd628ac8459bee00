package dev.hoplab.studies;

import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.Paragraphs;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A what-if for a terminal, and the sentences that its report shares. */
final class WhatIfText {
  private static final int MOST_ROWS = 20;

  private WhatIfText() {}

  static String of(WhatIfResult result) {
    WhatIfTable table = new WhatIfTable(result);
    List<List<String>> rows = new ArrayList<>(List.of(table.headings()));
    int shown = Math.min(MOST_ROWS, result.cases().size());
    for (int i = 0; i < shown; i++) {
      WhatIfResult.Case each = result.cases().get(i);
      String remark = each.measured() ? Objects.requireNonNullElse(each.remark(), "") : "failed";
      rows.add(Stream.concat(table.cells(i).stream(), Stream.of(remark)).toList());
    }
    rows.set(0, Stream.concat(rows.get(0).stream(), Stream.of("")).toList());
    WhatIfResult.Case first = result.cases().get(0);
    // A case's scenario is in a folder within the study's.
    Path folder =
        Objects.requireNonNull(Path.of(first.scenario()).getParent()).resolve("..").normalize();
    return Paragraphs.wrap("", headline(result))
        + Paragraphs.wrap("", setUp(result))
        + "\n"
        + Format.columns(rows, "")
        + (shown < result.cases().size()
            ? "and " + Text.grouped(result.cases().size() - shown) + " more\n"
            : "")
        + Paragraphs.list("How to read it", table.legend())
        + Paragraphs.list("Mind", result.caveats())
        + "\nThe map and all rows are in "
        + Text.printable(folder.resolve("report.html").toString())
        + " and summary.csv.\n"
        + (!first.measured()
            ? "To see what went wrong:"
            : result.adds()
                ? "To see what is still wrong with the best site:"
                : "To see why the worst one hurts:")
        + "\n  "
        + explainCommand(first)
        + "\n";
  }

  static String explainCommand(WhatIfResult.Case each) {
    return "hoplab explain "
        + ShellCommands.quote((each.scenario().startsWith("-") ? "./" : "") + each.scenario());
  }

  /** Names the first case only if something beyond the noise puts it there. */
  static String headline(WhatIfResult result) {
    WhatIfResult.Case first = result.cases().get(0);
    String tried = Text.count(result.cases().size(), new WhatIfTable(result).noun());
    if (!first.measured()) {
      return "No case could be measured.";
    }
    double gain = result.adds() ? 1 : -1;
    List<String> effects = new ArrayList<>();
    if (!first.affectedNodes().isEmpty()) {
      effects.add(
          (result.adds() ? "joins " : "cuts off ")
              + Text.count(first.affectedNodes().size(), "node"));
    }
    beyondNoise(first, WhatIfResult.Case.DELIVERY, first.expectedDeliveryChange(), 100 * gain)
        .ifPresent(
            size ->
                effects.add((result.adds() ? "gains " : "costs ") + size + " points of delivery"));
    if (first.withinNoise().contains(WhatIfResult.Case.DELIVERY)
        && first.deliveryEffect() * gain > 0) {
      effects.add(
          (result.adds() ? "could gain " : "costs the best paths ")
              + Format.digits(100 * gain * first.deliveryEffect())
              + " points of delivery");
    }
    beyondNoise(first, WhatIfResult.Case.LIFETIME, first.lifetimeDaysChange(), gain)
        .ifPresent(
            size ->
                effects.add(
                    (result.adds() ? "gains " : "costs ") + size + " days of battery life"));
    beyondNoise(first, WhatIfResult.Case.PACKETS, first.packetsLostChange(), -gain)
        .ifPresent(
            size ->
                effects.add(
                    (result.adds() ? "saves " : "loses ")
                        + size
                        + (size.equals("1") ? " packet" : " packets")));
    return effects.isEmpty()
        ? "Of "
            + tried
            + ", none "
            + (result.adds() ? "gains" : "costs")
            + " delivery beyond the noise."
        : "Of "
            + tried
            + ", "
            + WhatIfTable.name(first)
            + (result.adds() ? " helps most: it " : " matters most: its failure ")
            + String.join(", ", effects.subList(0, effects.size() - 1))
            + (effects.size() > 1 ? " and " : "")
            + effects.get(effects.size() - 1)
            + ".";
  }

  /** The size of a change that goes the way of {@code scale}'s sign. */
  private static Optional<String> beyondNoise(
      WhatIfResult.Case each, String name, @Nullable Double change, double scale) {
    return change == null || change * scale <= 0 || each.withinNoise().contains(name)
        ? Optional.empty()
        : Optional.of(Format.digits(change * scale));
  }

  /** The schedule, and the figures that the changes are of. */
  static String setUp(WhatIfResult result) {
    String schedule =
        (result.adds()
                ? "Each site is there from power-on, and is measured from "
                : "Each fails at ")
            + Format.seconds(result.changeAt())
            + (result.adds() ? " to " : ", and is watched until ")
            + Format.seconds(result.endsAt())
            + ".";
    WhatIfResult.Baseline baseline = result.baseline();
    if (baseline == null) {
      return schedule;
    }
    Double delivery = baseline.expectedDelivery();
    Double lifetime = baseline.lifetimeDays();
    return schedule
        + " Without a change, "
        + baseline.protocol()
        + " over "
        + baseline.radio()
        + " on "
        + Text.count(baseline.nodes(), "node")
        + (delivery == null ? "" : " has a delivery of " + Format.percent(delivery) + " and")
        + " loses "
        + Text.grouped(baseline.packetsLost())
        + " of "
        + Text.count(baseline.packets(), "packet")
        + (lifetime == null ? "" : "; the first battery lasts " + Format.digits(lifetime) + " days")
        + ". The noise is that of "
        + Text.count(baseline.runs(), "seed")
        + ".";
  }
}
