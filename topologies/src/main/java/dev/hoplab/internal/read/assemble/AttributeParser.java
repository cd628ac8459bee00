package dev.hoplab.internal.read.assemble;

import dev.hoplab.InputException;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;

/** Turns the attributes of nodes and links into numbers, whichever format they come from. */
public final class AttributeParser {
  /** Longitude and latitude if geographic. */
  public record Point(double x, double y, boolean geographic) {}

  private final FileNotes notes;
  private final InputSettings.Weight weight;
  private Values values;
  private boolean sawWeight;
  private boolean qualitiesAreFractions;

  AttributeParser(TextFile file) {
    notes = file.notes();
    weight = file.settings().get(InputSettings.WEIGHT);
    values = new Values(file.settings(), ',');
  }

  public void readNumbersAs(Values tableValues) {
    values = tableValues;
  }

  /** Reads qualities as they are written, though their heading says percent. */
  public void readQualitiesAsFractions() {
    qualitiesAreFractions = true;
    notes.add("took the qualities as fractions, since none is above 1, though the heading says %");
  }

  /** The quality of each direction, taken as equal: ETX is 1 / (forward * reverse quality). */
  public static double qualityOfEtx(double transmissions) {
    // olsrd gives a cable a cost below 1.
    return 1 / Math.sqrt(Math.max(1, transmissions));
  }

  /** Freifunk's maps give each direction its own name, and there a missing one is perfect. */
  public static boolean hasTq(Attributes link) {
    return link.name(Field.QUALITY).equals("sourcetq");
  }

  /** Whether a link has a quality, or a weight that is read as one. */
  boolean statesQuality(Attributes link) {
    return link.has(Field.QUALITY)
        || link.has(Field.LOSS_RATIO)
        || ((weight == InputSettings.Weight.QUALITY || weight == InputSettings.Weight.ETX)
            && link.has(Field.WEIGHT));
  }

  static String linkType(Attributes link) {
    return link.get(Field.LINK_TYPE)
        .or(() -> link.get(Field.TYPE))
        .map(type -> type.toLowerCase(Locale.ROOT))
        .orElse(LoadedNetwork.UNTYPED);
  }

  void noteUnusedSettings() {
    if (weight != InputSettings.Weight.UNKNOWN && !sawWeight) {
      notes.add("input.weight has no effect, since no link takes its quality from a weight");
    }
  }

  double quality(Attributes link) {
    if (link.has(Field.QUALITY)) {
      return share(link, Field.QUALITY);
    } else if (link.has(Field.LOSS_RATIO)) {
      return BigDecimal.ONE
          .subtract(new BigDecimal(Numbers.format(share(link, Field.LOSS_RATIO))))
          .doubleValue();
    }
    return link.has(Field.WEIGHT)
        ? qualityOfWeight(link.name(Field.WEIGHT), withPercentSign(link, Field.WEIGHT))
        : 1;
  }

  OptionalDouble reverseQuality(Attributes link) {
    if (link.has(Field.REVERSE_QUALITY)) {
      return OptionalDouble.of(share(link, Field.REVERSE_QUALITY));
    }
    return hasTq(link) ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  private double share(Attributes link, Field field) {
    return values.quality(
        qualitiesAreFractions && field != Field.LOSS_RATIO
            ? link.text(field)
            : withPercentSign(link, field));
  }

  private static String withPercentSign(Attributes link, Field field) {
    String text = link.text(field);
    return link.unit(field).equals("percent") && !text.endsWith("%") ? text + "%" : text;
  }

  public double qualityOfWeight(String name, String text) {
    sawWeight = true;
    return switch (weight) {
      case QUALITY -> values.quality(text);
      case ETX -> {
        double transmissions = values.number(name, text);
        if (transmissions < 1) {
          throw new InputException("an ETX is at least 1, not " + Text.quote(text));
        }
        yield qualityOfEtx(transmissions);
      }
      case UNKNOWN -> {
        notes.add(
            "ignored '"
                + name
                + "', which may or may not be a quality (settle it with --set input.weight=quality,"
                + " etx or ignore)");
        yield 1;
      }
      case IGNORE -> 1;
    };
  }

  double number(String what, String text) {
    return values.number(what, text);
  }

  double decibels(String text) {
    return values.number("a link's loss_db, rssi or snr", text.replaceFirst("(?i)\\s*dbm?$", ""));
  }
}
