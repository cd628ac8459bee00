package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.Column;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * K7 connectivity traces: a line of JSON, then a table of delivery ratios by time and channel. A
 * direction's quality is the mean over the channels, each of which is first averaged over time.
 */
public final class K7Reader {
  private static final Column SOURCE = Column.text("src").optional();
  private static final Column TARGET = Column.text("dst").optional();
  private static final Column CHANNEL = Column.text("channel", "channels").optional();
  private static final Column PDR = Column.number("pdr");
  private static final Schema SCHEMA =
      Schema.of(
          Column.text("datetime").optional(),
          SOURCE,
          TARGET,
          CHANNEL,
          Column.number("mean_rssi").optional(),
          PDR,
          Column.number("tx_count").optional(),
          Column.number("transaction_id").optional());

  private static final Pattern NODE_COUNT = Pattern.compile("\"node_count\"\\s*+:\\s*+(\\d{1,9})");
  private static final Pattern NUMBER = Pattern.compile("\\d++");
  private static final String ANY_CHANNEL = "";

  private record Pair(String source, String target) {}

  private final TextFile file;
  private final GraphAssembler graph;
  private final Map<Pair, Map<String, DoubleSummaryStatistics>> ratios = new LinkedHashMap<>();
  private final Set<String> channels = new HashSet<>();

  public K7Reader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
  }

  /** Whether a table without the line of JSON has a trace's columns. */
  static boolean hasHeader(TextFile file) {
    return hasColumns(file, "datetime", "src", "dst", "channel", "pdr");
  }

  private static boolean hasColumns(TextFile file, String... names) {
    return Table.hasHeader(
        file, Schema.of(Stream.of(names).map(name -> Column.text(name)).toArray(Column[]::new)));
  }

  public void read() {
    if (!hasColumns(file, "src", "dst", "pdr")) {
      throw file.error("a K7 trace needs a header with the columns src, dst and pdr");
    }
    Table table = new Table(file, SCHEMA);
    graph.nodesNeedNoListing();
    table.forEach(row -> readRow(row, table.values()));
    file.notes().add("read as a K7 trace: each direction has its mean over time and channels");
    ratios.forEach(
        (direction, byChannel) ->
            graph.link(direction.source, direction.target, mean(byChannel), 0));
    Matcher stated = NODE_COUNT.matcher(file.text().lines().findFirst().orElse(""));
    if (stated.find()) {
      file.notes()
          .count(
              "left out {node} that the header counts but no row names",
              Integer.parseInt(stated.group(1)) - graph.nodeCount());
    }
  }

  private void readRow(Table.Row row, Values values) {
    Pair direction = new Pair(row.text(SOURCE), row.text(TARGET));
    if (direction.source.isEmpty() || direction.target.isEmpty()) {
      file.notes().count("ignored {row} without both ends", 1);
      return;
    }
    graph.number(direction.source);
    graph.number(direction.target);
    double ratio = values.quality(row.text(PDR));
    // Older traces list the channels of a measurement, as in "[11;12]".
    List<String> listed =
        NUMBER
            .matcher(row.text(CHANNEL).replaceFirst("\\.0$", ""))
            .results()
            .map(MatchResult::group)
            .toList();
    channels.addAll(listed);
    for (String channel : listed.isEmpty() ? List.of(ANY_CHANNEL) : listed) {
      ratios
          .computeIfAbsent(direction, key -> new TreeMap<>())
          .computeIfAbsent(channel, key -> new DoubleSummaryStatistics())
          .accept(ratio);
    }
  }

  /** A receiver logs nothing for a channel on which nothing arrived, so that channel counts 0. */
  private double mean(Map<String, DoubleSummaryStatistics> byChannel) {
    DoubleSummaryStatistics unknown = byChannel.remove(ANY_CHANNEL);
    if (unknown != null && byChannel.isEmpty()) {
      return rounded(unknown.getAverage());
    }
    int silent = channels.size() - byChannel.size();
    if (unknown == null && silent > 0) {
      file.notes().count("counted 0 for the channels on which {direction} had no row", 1);
    }
    double sum = byChannel.values().stream().mapToDouble(DoubleSummaryStatistics::getAverage).sum();
    return rounded((sum + (unknown == null ? 0 : silent * unknown.getAverage())) / channels.size());
  }

  /** So that the mean of 0.4 and 0.2 is 0.3. */
  private static double rounded(double quality) {
    return Math.round(quality * 1e12) / 1e12;
  }
}
