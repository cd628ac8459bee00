package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.rows.K7Rounds.Sample;
import dev.hoplab.internal.table.Column;
import dev.hoplab.internal.table.Schema;
import dev.hoplab.internal.table.Table;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * K7 connectivity traces: a line of JSON, then a table of delivery ratios by time and channel. A
 * direction's quality is the mean over channels and rounds. A receiver logs nothing if nothing
 * arrived, so a missing row counts as 0.
 */
public final class K7Reader {
  private static final Column TIME = Column.text("datetime").optional();
  private static final Column SOURCE = Column.text("src").optional();
  private static final Column TARGET = Column.text("dst").optional();
  private static final Column CHANNEL = Column.text("channel", "channels").optional();
  private static final Column PDR = Column.number("pdr");
  private static final Schema SCHEMA =
      Schema.of(
          TIME,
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

  private static final int MOST_CHANNELS = 1_000;

  private record Pair(String source, String target) {}

  private final TextFile file;
  private final GraphAssembler graph;
  private final Map<Pair, Map<String, List<Sample>>> samples = new LinkedHashMap<>();
  private final Set<String> channels = new TreeSet<>();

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
    file.notes().add("read as a K7 trace: each direction has its mean over rounds and channels");
    addLinks();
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
    if (channels.size() > MOST_CHANNELS) {
      throw new InputException(
          "the trace is past the limit of " + Text.count(MOST_CHANNELS, "channel"));
    }
    Sample sample = Sample.at(row.text(TIME), ratio);
    for (String channel : listed.isEmpty() ? List.of(ANY_CHANNEL) : listed) {
      samples
          .computeIfAbsent(direction, key -> new HashMap<>())
          .computeIfAbsent(channel, key -> new ArrayList<>(1))
          .add(sample);
    }
  }

  private void addLinks() {
    if (channels.isEmpty()) {
      channels.add(ANY_CHANNEL);
    }
    Map<String, K7Rounds> rounds = new HashMap<>();
    samples.forEach(
        (pair, byChannel) ->
            channels.forEach(
                channel ->
                    rounds
                        .computeIfAbsent(channel, key -> new K7Rounds())
                        .add(pair.source, on(channel, byChannel))));
    samples.forEach(
        (pair, byChannel) -> {
          double sum = 0;
          boolean missed = false;
          for (String channel : channels) {
            List<Sample> heard = on(channel, byChannel);
            double share =
                Objects.requireNonNull(rounds.get(channel)).shareHeard(pair.source, heard);
            missed |= share < 1;
            sum += share * heard.stream().mapToDouble(Sample::ratio).average().orElse(0);
          }
          file.notes()
              .count(
                  "counted 0 for the rounds and channels in which {direction} had no row",
                  missed ? 1 : 0);
          graph.link(pair.source, pair.target, rounded(sum / channels.size()), 0);
        });
  }

  /** A row without a channel holds for all. */
  private static List<Sample> on(String channel, Map<String, List<Sample>> byChannel) {
    List<Sample> own = byChannel.getOrDefault(channel, List.of());
    List<Sample> any = byChannel.getOrDefault(ANY_CHANNEL, List.of());
    return any.isEmpty() || channel.equals(ANY_CHANNEL)
        ? own
        : Stream.concat(own.stream(), any.stream()).toList();
  }

  /** So that the mean of 0.4 and 0.2 is 0.3. */
  private static double rounded(double quality) {
    return Math.round(quality * 1e12) / 1e12;
  }
}
