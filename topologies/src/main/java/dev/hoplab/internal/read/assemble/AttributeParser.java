package dev.hoplab.internal.read.assemble;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import dev.hoplab.topology.Equipment;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the attributes of nodes and links mean, whichever format they come from. */
public final class AttributeParser {
  public static final List<String> QUALITY =
      List.of(
          "quality",
          "sourcetq",
          "linkquality",
          "tq",
          "prr",
          "pdr",
          "lq",
          "deliveryratio",
          "probability",
          "reliability");
  public static final List<String> REVERSE_QUALITY =
      List.of(
          "reversequality",
          "targettq",
          "nlq",
          "neighborlinkquality",
          "qualityback",
          "backquality",
          "reverse",
          "reverseprr");
  public static final List<String> WEIGHT = List.of("weight", "cost", "etx", "metric");
  static final List<String> LATITUDE = List.of("latitude", "lat");
  static final List<String> LONGITUDE = List.of("longitude", "lon", "lng", "long");
  private static final List<String> LABEL = List.of("label", "hostname", "name");
  private static final List<String> ROLE = List.of("role", "noderole", "devicerole");

  private static final List<String> TYPE = List.of("linktype", "type", "kind");
  private static final Set<String> USED =
      Stream.of(
              QUALITY,
              REVERSE_QUALITY,
              WEIGHT,
              LATITUDE,
              LONGITUDE,
              LABEL,
              ROLE,
              TYPE,
              LinkSignals.LOSS,
              LinkSignals.RSSI,
              LinkSignals.REVERSE_LOSS,
              LinkSignals.REVERSE_RSSI,
              Stream.of(Equipment.values())
                  .flatMap(item -> NodeEquipment.keys(item).stream())
                  .toList(),
              List.of("x", "y", "z", "pos"))
          .flatMap(List::stream)
          .collect(Collectors.toUnmodifiableSet());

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

  /** Whether an attribute of this name means anything to hoplab. */
  public static boolean isUsed(String key) {
    return USED.contains(key);
  }

  /** The quality of each direction, taken as equal: ETX is 1 / (forward * reverse quality). */
  public static double qualityOfEtx(double transmissions) {
    return 1 / Math.sqrt(transmissions);
  }

  public static boolean hasQuality(Map<String, String> attributes) {
    return first(attributes, QUALITY).isPresent();
  }

  public static boolean hasReverseQuality(Map<String, String> attributes) {
    return attributes.containsKey("sourcetq") || first(attributes, REVERSE_QUALITY).isPresent();
  }

  /** Whether a link has a quality, or a weight that is read as one. */
  boolean statesQuality(Map<String, String> attributes) {
    return hasQuality(attributes)
        || ((weight == InputSettings.Weight.QUALITY || weight == InputSettings.Weight.ETX)
            && first(attributes, WEIGHT).isPresent());
  }

  static String linkType(Map<String, String> attributes) {
    return first(attributes, TYPE)
        .map(type -> type.toLowerCase(Locale.ROOT))
        .orElse(LoadedNetwork.UNTYPED);
  }

  void noteUnusedSettings() {
    if (weight != InputSettings.Weight.UNKNOWN && !sawWeight) {
      notes.add("input.weight has no effect, since no link takes its quality from a weight");
    }
  }

  static Optional<String> label(Map<String, String> attributes) {
    return first(attributes, LABEL).map(Text::nodeName).filter(label -> !label.equals("\\N"));
  }

  static Optional<String> role(Map<String, String> attributes) {
    return first(attributes, ROLE);
  }

  double quality(Map<String, String> attributes) {
    Optional<String> quality = first(attributes, QUALITY);
    if (quality.isPresent()) {
      return values.quality(quality.get());
    }
    for (String key : WEIGHT) {
      String text = attributes.getOrDefault(key, "");
      if (!text.isEmpty()) {
        return weightAsQuality(key, text);
      }
    }
    return 1;
  }

  /** Freifunk's maps give each direction its own name, and there a missing one is perfect. */
  OptionalDouble reverseQuality(Map<String, String> attributes) {
    Optional<String> reverse = first(attributes, REVERSE_QUALITY);
    if (reverse.isPresent()) {
      return OptionalDouble.of(values.quality(reverse.get()));
    }
    return attributes.containsKey("sourcetq") ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  private double weightAsQuality(String key, String text) {
    sawWeight = true;
    return switch (weight) {
      case QUALITY -> values.quality(text);
      case ETX -> {
        double transmissions = values.number(key, text);
        if (transmissions < 1) {
          throw new InputException("an ETX is at least 1, not " + Text.quote(text));
        }
        yield qualityOfEtx(transmissions);
      }
      case UNKNOWN -> {
        notes.add(
            "ignored '"
                + key
                + "', which may or may not be a quality (settle it with --set input.weight=quality,"
                + " etx or ignore)");
        yield 1;
      }
      case IGNORE -> 1;
    };
  }

  Optional<Point> position(Map<String, String> attributes) {
    Optional<String> latitude = first(attributes, LATITUDE);
    Optional<String> longitude = first(attributes, LONGITUDE);
    try {
      if (latitude.isPresent() && longitude.isPresent()) {
        return Optional.of(point(longitude.get(), latitude.get(), true));
      }
      if (!attributes.getOrDefault("x", "").isEmpty()) {
        return Optional.of(
            point(attributes.getOrDefault("x", ""), attributes.getOrDefault("y", ""), false));
      }
      String[] pair =
          attributes
              .getOrDefault("pos", "")
              .replaceAll("[\\[\\]()!]", "")
              .strip()
              .split("[,\\s]+", -1);
      return pair.length < 2 ? Optional.empty() : Optional.of(point(pair[0], pair[1], false));
    } catch (InputException e) {
      // Community maps hold typing errors, and the links are still good.
      notes.count("ignored {unreadable position}", 1);
      return Optional.empty();
    }
  }

  double number(String what, String text) {
    return values.number(what, text);
  }

  double decibels(String text) {
    return values.number("a link's loss_db or rssi", text.replaceFirst("(?i)\\s*dbm?$", ""));
  }

  public Point point(String x, String y, boolean geographic) {
    Point point =
        new Point(
            values.number(geographic ? "longitude" : "x", x),
            values.number(geographic ? "latitude" : "y", y),
            geographic);
    if (geographic && (Math.abs(point.x) > 180 || Math.abs(point.y) > 90)) {
      throw new InputException("latitude " + y + " and longitude " + x + " are not on Earth");
    }
    return point;
  }

  static Optional<String> first(Map<String, String> attributes, List<String> keys) {
    for (int i = 0; !attributes.isEmpty() && i < keys.size(); i++) {
      String value = attributes.get(keys.get(i));
      if (value != null && !value.isBlank()) {
        return Optional.of(value.strip());
      }
    }
    return Optional.empty();
  }
}
