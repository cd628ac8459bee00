package dev.hoplab.internal.read.assemble;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns the attributes of nodes and links into numbers, whichever format they come from. */
public final class AttributeParser {
  /** Longitude and latitude if geographic. */
  public record Point(double x, double y, boolean geographic) {}

  private final FileNotes notes;
  private final InputSettings.Weight weight;
  private Values values;
  private boolean sawWeight;

  AttributeParser(TextFile file) {
    notes = file.notes();
    weight = file.settings().get(InputSettings.WEIGHT);
    values = new Values(file.settings(), ',');
  }

  public void readNumbersAs(Values tableValues) {
    values = tableValues;
  }

  /** The quality of each direction, taken as equal: ETX is 1 / (forward * reverse quality). */
  public static double qualityOfEtx(double transmissions) {
    return 1 / Math.sqrt(transmissions);
  }

  /** Freifunk's maps give each direction its own name, and there a missing one is perfect. */
  public static boolean hasTq(Attributes link) {
    return link.name(Field.QUALITY).equals("sourcetq");
  }

  /** Whether a link has a quality, or a weight that is read as one. */
  boolean statesQuality(Attributes link) {
    return link.has(Field.QUALITY)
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
    return values.quality(withPercentSign(link, field));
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

  Optional<Point> position(Attributes node) {
    if (node.has(Field.LATITUDE) && node.has(Field.LONGITUDE)) {
      return Optional.of(point(node, Field.LONGITUDE, Field.LATITUDE, true));
    }
    String[] pair =
        node.get(Field.POS)
            .map(pos -> pos.replaceAll("[\\[\\]()!]", "").strip().split("[,\\s]+", -1))
            .orElse(new String[0]);
    if (!node.has(Field.X) && pair.length >= 2) {
      node.put(Field.X, pair[0]);
      node.put(Field.Y, pair[1]);
    }
    return node.has(Field.X) ? Optional.of(point(node, Field.X, Field.Y, false)) : Optional.empty();
  }

  double number(String what, String text) {
    return values.number(what, text);
  }

  double decibels(String text) {
    return values.number("a link's loss_db or rssi", text.replaceFirst("(?i)\\s*dbm?$", ""));
  }

  public Point point(Attributes owner, Field x, Field y, boolean geographic) {
    if (!geographic) {
      return new Point(metres(owner, x), metres(owner, y), false);
    }
    Point point =
        new Point(
            values.number("longitude", owner.text(x)),
            values.number("latitude", owner.text(y)),
            true);
    if (Math.abs(point.x) > 180 || Math.abs(point.y) > 90) {
      throw new InputException(
          "latitude " + owner.text(y) + " and longitude " + owner.text(x) + " are not on Earth");
    }
    return point;
  }

  private double metres(Attributes owner, Field axis) {
    double length = values.number(axis.column(), owner.text(axis));
    OptionalDouble metres = Units.convert(length, owner.unit(axis), "m");
    if (metres.isEmpty()) {
      notes.add("took " + axis.column() + " in " + Text.quote(owner.unit(axis)) + " as metres");
    }
    return metres.orElse(length);
  }
}
