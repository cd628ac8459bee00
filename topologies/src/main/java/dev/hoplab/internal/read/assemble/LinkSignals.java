package dev.hoplab.internal.read.assemble;

import dev.hoplab.Settings;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.topology.TopologyBuilder;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The losses and signal strengths that a file gives its links, which count if it gives no quality.
 */
final class LinkSignals {
  /** As they were written, so that a column which is not used cannot be wrong. */
  private record Row(
      int from, int to, boolean isLoss, String out, Optional<String> back, double offset) {}

  private static final Pattern ZERO = Pattern.compile("(?i)-?0([.,]0*)?\\s*(dbm?)?");

  private final List<Row> rows = new ArrayList<>();
  private int radioLinks;
  private int withQuality;
  private int withUnusedSnr;

  private final Optional<Double> noiseFloor;

  LinkSignals(Settings settings) {
    noiseFloor = settings.get(InputSettings.NOISE_FLOOR);
  }

  /**
   * Radios report an rssi of 0 for what they did not measure. Removes such values, and returns
   * whether nothing else tells the link's strength.
   */
  boolean removeUnmeasured(Attributes link) {
    if (isZero(link, Field.REVERSE_RSSI)) {
      link.put(Field.REVERSE_RSSI, "");
    }
    if (!isZero(link, Field.RSSI)) {
      return false;
    }
    link.put(Field.RSSI, link.text(Field.REVERSE_RSSI));
    boolean bySnr = noiseFloor.isPresent() && link.has(Field.SNR) && !isZero(link, Field.SNR);
    return !link.has(Field.RSSI) && !link.has(Field.LOSS_DB) && !bySnr;
  }

  private static boolean isZero(Attributes link, Field field) {
    return link.has(field) && ZERO.matcher(link.text(field)).matches();
  }

  void addRadioLink(int from, int to, Attributes link, boolean statesQuality) {
    radioLinks++;
    withQuality += statesQuality ? 1 : 0;
    boolean isLoss = link.has(Field.LOSS_DB);
    if (isLoss || link.has(Field.RSSI)) {
      rows.add(
          new Row(
              from,
              to,
              isLoss,
              link.text(isLoss ? Field.LOSS_DB : Field.RSSI),
              link.get(isLoss ? Field.REVERSE_LOSS_DB : Field.REVERSE_RSSI),
              0));
    } else if (link.has(Field.SNR) && noiseFloor.isPresent()) {
      rows.add(new Row(from, to, false, link.text(Field.SNR), Optional.empty(), noiseFloor.get()));
    } else if (link.has(Field.SNR)) {
      withUnusedSnr++;
    }
  }

  boolean areUsed() {
    return withQuality == 0 && !rows.isEmpty();
  }

  /** Node {@code n} of these rows is {@code place[n]} in the builder. */
  void addTo(TopologyBuilder builder, int[] place, AttributeParser numbers, FileNotes notes) {
    notes.count(
        "ignored the 'snr' of {link} (--set input.noise-floor=DBM uses it: about -114 for LoRa at"
            + " 250 kHz, -95 for Wi-Fi)",
        withUnusedSnr);
    if (!areUsed()) {
      notes.count(
          "ignored the loss_db or rssi of {link}, since the file gives qualities (--set"
              + " input.columns=quality:none uses it)",
          rows.size());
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
      put(
          builder,
          place[row.from],
          place[row.to],
          row.isLoss,
          numbers.decibels(row.out) + row.offset);
      if (row.back.isPresent() || !stated.contains((long) row.to << 32 | row.from)) {
        put(
            builder,
            place[row.to],
            place[row.from],
            row.isLoss,
            numbers.decibels(row.back.orElse(row.out)) + row.offset);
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
