package dev.hoplab.internal.read.assemble;

import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.topology.TopologyBuilder;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;

/**
 * The losses and signal strengths that a file gives its links, which count if it gives no quality.
 */
public final class LinkSignals {
  public static final List<String> LOSS = List.of("lossdb", "pathloss", "pathlossdb");
  public static final List<String> RSSI = List.of("rssi", "rssidbm");
  public static final List<String> REVERSE_LOSS = List.of("reverselossdb");
  public static final List<String> REVERSE_RSSI = List.of("reverserssi");

  /** As they were written, so that a column which is not used cannot be wrong. */
  private record Row(int from, int to, boolean isLoss, String out, Optional<String> back) {}

  private final List<Row> rows = new ArrayList<>();
  private int radioLinks;
  private int withQuality;

  void addRadioLink(
      IntSupplier from, IntSupplier to, Map<String, String> values, boolean statesQuality) {
    radioLinks++;
    withQuality += statesQuality ? 1 : 0;
    Optional<String> loss = AttributeParser.first(values, LOSS);
    loss.or(() -> AttributeParser.first(values, RSSI))
        .ifPresent(
            out ->
                rows.add(
                    new Row(
                        from.getAsInt(),
                        to.getAsInt(),
                        loss.isPresent(),
                        out,
                        AttributeParser.first(
                            values, loss.isPresent() ? REVERSE_LOSS : REVERSE_RSSI))));
  }

  boolean areUsed() {
    return withQuality == 0 && !rows.isEmpty();
  }

  /** Node {@code n} of these rows is {@code place[n]} in the builder. */
  void addTo(TopologyBuilder builder, int[] place, AttributeParser numbers, FileNotes notes) {
    if (!areUsed()) {
      notes.count(
          "ignored the loss_db or rssi of {link}, since the file gives qualities", rows.size());
      return;
    }
    notes.count(
        "took {link} without a loss_db or rssi as strong, though others have one",
        radioLinks - rows.size());
    notes.add("the links go by gain, since they have a 'loss_db' or 'rssi' and no quality");
    builder.byGain(true);
    LongOpenHashSet stated = new LongOpenHashSet();
    rows.forEach(row -> stated.add((long) row.from << 32 | row.to));
    for (Row row : rows) {
      put(builder, place[row.from], place[row.to], row.isLoss, numbers.decibels(row.out));
      if (row.back.isPresent() || !stated.contains((long) row.to << 32 | row.from)) {
        put(
            builder,
            place[row.to],
            place[row.from],
            row.isLoss,
            numbers.decibels(row.back.orElse(row.out)));
      }
    }
  }

  private static void put(TopologyBuilder builder, int from, int to, boolean isLoss, double value) {
    if (isLoss) {
      builder.lossDb(from, to, value);
    } else {
      builder.rssi(from, to, value);
    }
  }
}
