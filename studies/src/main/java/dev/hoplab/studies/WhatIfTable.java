package dev.hoplab.studies;

import dev.hoplab.internal.Format;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.sweep.RunRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ranking of a what-if as cells, the same on the console and in the report, and as CSV. */
final class WhatIfTable {
  private static final String NONE = "-";

  private record Column(String heading, String meaning, Function<WhatIfResult.Case, String> cell) {}

  private final WhatIfResult result;
  private final List<Column> columns = new ArrayList<>();

  WhatIfTable(WhatIfResult result) {
    this.result = result;
    if (result.adds()) {
      columns.add(
          new Column(
              "Links", "the site's two-way links", each -> Text.grouped(each.neighbours().size())));
    }
    columns.add(
        new Column(
            result.adds() ? "Joins" : "Cut off",
            (result.adds() ? "the nodes that gain " : "the live nodes that lose ")
                + (any(WhatIfResult.Case::cutOffFromRoot) ? "the root" : "the largest part"),
            each -> Text.grouped(each.affectedNodes().size())));
    columns.add(
        new Column(
            "Delivery",
            "the change, in percentage points, of "
                + (result.keepsRoutes()
                    ? "a packet's chance along the routes at the end"
                    : "the share of packets that arrived")
                + "; a pair without a path counts with 0"
                + noise(WhatIfResult.Case.DELIVERY, 100),
            each -> change(each, WhatIfResult.Case.DELIVERY, each.expectedDeliveryChange(), 100)));
    if (result.cases().stream()
            .anyMatch(each -> each.withinNoise().contains(WhatIfResult.Case.DELIVERY))
        && any(WhatIfResult.Case::bestDeliveryChange)) {
      columns.add(
          new Column(
              "At best",
              "the same along the safest paths. It has no noise, and ranks the cases whose delivery"
                  + " is in brackets",
              each -> change(each, "", each.bestDeliveryChange(), 100)));
    }
    if (any(WhatIfResult.Case::load)) {
      columns.add(
          new Column(
              "Load",
              "the share of the routes that passed through it "
                  + (result.adds() ? "at the end" : "before"),
              each -> Optional.ofNullable(each.load()).map(WhatIfTable::percent).orElse(NONE)));
    }
    if (!result.adds()) {
      columns.add(
          new Column(
              "Repair",
              "the time until "
                  + result.repairPercent()
                  + " % of the pairs that still have a path were served again; > is not by then,"
                  + " and * that others have lost theirs for good",
              this::repair));
    }
    if (any(WhatIfResult.Case::packetsLostChange)) {
      columns.add(
          new Column(
              "Lost",
              "the change in packets lost" + noise(WhatIfResult.Case.PACKETS, 1),
              each -> change(each, WhatIfResult.Case.PACKETS, each.packetsLostChange(), 1)));
    }
    if (any(WhatIfResult.Case::lifetimeDaysChange)) {
      columns.add(
          new Column(
              "Battery",
              "the change in the shortest battery life, in days"
                  + noise(WhatIfResult.Case.LIFETIME, 1),
              each -> change(each, WhatIfResult.Case.LIFETIME, each.lifetimeDaysChange(), 1)));
    }
  }

  private boolean any(Function<WhatIfResult.Case, @Nullable Object> figure) {
    return result.cases().stream().map(figure).anyMatch(Objects::nonNull);
  }

  /** Each case has its own, since it leaves out another node; the median stands for them. */
  private String noise(String name, double scale) {
    List<Double> margins =
        result.cases().stream()
            .map(each -> each.noise().get(name))
            .filter(Objects::nonNull)
            .sorted()
            .toList();
    double median = margins.isEmpty() ? 0 : margins.get(margins.size() / 2);
    return median == 0 ? "" : " (noise: about " + Format.digits(scale * median) + ")";
  }

  private static String percent(double share) {
    return share > 0 && share < 0.001
        ? "<0.1 %"
        : share < 0.1 ? Format.percent(Math.rint(1000 * share) / 1000) : Format.percent(share);
  }

  private static String change(
      WhatIfResult.Case each, String name, @Nullable Double change, double scale) {
    if (change == null) {
      return NONE;
    }
    double size = Math.abs(change) * scale;
    String digits =
        size >= 1 || size == 0
            ? Format.digits(size)
            : size < 0.01 ? "0.00" : String.format(Locale.ROOT, "%.2f", size);
    return marked(each, name, (change < 0 ? "-" : change > 0 ? "+" : "") + digits);
  }

  private static String marked(WhatIfResult.Case each, String name, String cell) {
    return each.withinNoise().contains(name) ? "(" + cell + ")" : cell;
  }

  private String repair(WhatIfResult.Case each) {
    Double watched = each.repairWatched();
    Double time = each.repairTo().get(result.repairPercent());
    return watched == null
        ? NONE
        : marked(
                each,
                WhatIfResult.Case.REPAIR,
                time == null ? ">" + Format.seconds(watched) : Format.seconds(time))
            + (each.affectedNodes().isEmpty() ? "" : "*");
  }

  static String name(WhatIfResult.Case each) {
    return each.node() + (each.peer() == null ? "" : " - " + each.peer());
  }

  /** "node", "link" or "site", or "case" if they are mixed. */
  String noun() {
    long links = result.cases().stream().filter(each -> each.peer() != null).count();
    return result.adds()
        ? "site"
        : links == 0 ? "node" : links == result.cases().size() ? "link" : "case";
  }

  List<String> headings() {
    String noun = noun();
    return Stream.concat(
            Stream.of("#", noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1)),
            columns.stream().map(Column::heading))
        .toList();
  }

  /** One for each heading. The first case has the index 0. */
  List<String> cells(int index) {
    WhatIfResult.Case each = result.cases().get(index);
    return Stream.concat(
            Stream.of(each.measured() ? Integer.toString(index + 1) : NONE, name(each)),
            columns.stream().map(column -> each.measured() ? column.cell.apply(each) : NONE))
        .toList();
  }

  /** What the columns mean, a sentence each. */
  List<String> legend() {
    List<String> legend = new ArrayList<>();
    columns.forEach(column -> legend.add(column.heading + " is " + column.meaning + "."));
    legend.add(
        "A figure in brackets is within the noise: among this many cases, chance alone can give as"
            + " much.");
    legend.add("Delivery and packets leave out the node's own, unless it is the sink.");
    return legend;
  }

  /** Every case, with the figures under their names in the JSON. */
  static String csv(WhatIfResult result) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (WhatIfResult.Case each : result.cases()) {
      Map<String, String> row = new LinkedHashMap<>();
      row.put("rank", each.measured() ? Integer.toString(rows.size() + 1) : "");
      Json.fields(each)
          .forEach(
              (name, value) -> {
                if (!(value instanceof Map<?, ?> || value instanceof List<?>)) {
                  row.put(name, RunRow.text(value));
                }
              });
      Stream.of("50", "90", "95", "99", "100")
          .forEach(
              percent -> row.put("repairTo" + percent, RunRow.text(each.repairTo().get(percent))));
      Stream.of(WhatIfResult.Case.DELIVERY, WhatIfResult.Case.PACKETS, WhatIfResult.Case.LIFETIME)
          .forEach(name -> row.put(name + "Noise", RunRow.text(each.noise().get(name))));
      row.put("withinNoise", String.join(" ", each.withinNoise()));
      rows.add(row);
    }
    return Statistics.table(rows);
  }
}
