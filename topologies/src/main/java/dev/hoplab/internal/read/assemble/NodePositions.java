package dev.hoplab.internal.read.assemble;

import dev.hoplab.InputException;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser.Point;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.topology.TopologyBuilder;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The positions that a file gives its nodes, however it writes them. */
public final class NodePositions {
  private static final Set<String> UNKNOWN =
      Set.of("", "na", "nan", "null", "none", "nil", "unknown", "undefined", "nofix", "pointempty");

  /** Such as "47.1° N" and "N 47°06'00.0"". */
  private static final Pattern DEGREES =
      Pattern.compile(
          "([-NSEW]?)\\h*+([\\d.,]++)\\h*+(?:[°º]\\h*+(?:([\\d.,]++)\\h*+['′’]\\h*+"
              + "(?:([\\d.,]++)\\h*+(?:[\"″”]|'')\\h*+)?)?)?([NSEW]?)");

  private static final Pattern WKT_POINT =
      Pattern.compile(
          "(?i)(?:SRID=\\d++;)?(?:MULTI)?POINT[ ZM]*+[( ]++([^ ,()]++) ++([^ ,()]++)[^,()]*+[)"
              + " ]++");

  /** Meshtastic and u-blox keep degrees as whole numbers, in which this is one degree. */
  private static final double WHOLE_UNIT = 1e7;

  private final FileNotes notes;
  private final AttributeParser numbers;
  private final Map<Integer, Point> points = new HashMap<>();

  NodePositions(FileNotes notes, AttributeParser numbers) {
    this.notes = notes;
    this.numbers = numbers;
  }

  public Collection<Point> all() {
    return points.values();
  }

  void put(int node, Point point) {
    points.putIfAbsent(node, point);
  }

  Optional<Point> parse(Attributes node) {
    if (isKnown(node, Field.LATITUDE) && isKnown(node, Field.LONGITUDE)) {
      return Optional.of(parse(node, Field.LONGITUDE, Field.LATITUDE, true));
    }
    String[] pair =
        node.get(Field.POS)
            .map(pos -> pos.replaceAll("[\\[\\]()!]", "").strip().split("[,\\s]+", -1))
            .orElse(new String[0]);
    if (!node.has(Field.X) && pair.length >= 2 && Numbers.isDecimal(pair[0])) {
      node.put(Field.X, pair[0]);
      node.put(Field.Y, pair[1]);
      if (node.name(Field.POS).startsWith("lat")) {
        return Optional.of(parse(node, Field.Y, Field.X, true));
      } else if (!node.name(Field.POS).startsWith("pos")) {
        notes.add(
            "took '" + node.name(Field.POS) + "' as longitude and latitude, in GeoJSON's order");
        return Optional.of(parse(node, Field.X, Field.Y, true));
      }
    }
    return isKnown(node, Field.X) && isKnown(node, Field.Y)
        ? Optional.of(parse(node, Field.X, Field.Y, false))
        : isKnown(node, Field.WKT) ? Optional.of(parseWkt(node)) : Optional.empty();
  }

  private Point parseWkt(Attributes node) {
    Matcher point = WKT_POINT.matcher(node.text(Field.WKT));
    if (!point.matches()) {
      throw new InputException(
          "the WKT geometry "
              + Text.quote(node.text(Field.WKT))
              + " is no POINT; save a layer with lines as GeoJSON or KML");
    }
    node.put(Field.X, point.group(1));
    node.put(Field.Y, point.group(2));
    Point planar = parse(node, Field.X, Field.Y, false);
    boolean geographic = Math.abs(planar.x()) <= 180 && Math.abs(planar.y()) <= 90;
    notes.add("took WKT points as " + (geographic ? "longitude and latitude" : "metres"));
    return new Point(planar.x(), planar.y(), geographic);
  }

  /** Applies a column that gives the hemisphere. */
  private static double signed(double degrees, String hemisphere, String negative) {
    return Text.key(hemisphere).startsWith(negative) ? -Math.abs(degrees) : degrees;
  }

  private static boolean isKnown(Attributes node, Field axis) {
    return !UNKNOWN.contains(Text.key(node.text(axis)));
  }

  public Point parse(Attributes owner, Field x, Field y, boolean geographic) {
    if (!geographic) {
      return new Point(metres(owner, x), metres(owner, y), false);
    }
    double longitude =
        signed(degrees("longitude", owner.text(x)), owner.text(Field.EAST_WEST), "w");
    double latitude =
        signed(degrees("latitude", owner.text(y)), owner.text(Field.NORTH_SOUTH), "s");
    // Metres on a national grid stay below this; on Earth, few places are within a degree of 0,0.
    if (Math.hypot(longitude, latitude) > 2 * WHOLE_UNIT
        && longitude % 1 == 0
        && latitude % 1 == 0) {
      notes.add("took whole coordinates as ten-millionths of a degree");
      longitude /= WHOLE_UNIT;
      latitude /= WHOLE_UNIT;
    }
    if (Math.abs(longitude) > 180 || Math.abs(latitude) > 90) {
      throw new InputException(
          "latitude "
              + Text.printable(owner.text(y))
              + " and longitude "
              + Text.printable(owner.text(x))
              + " are not on Earth");
    }
    return new Point(longitude, latitude, true);
  }

  private double degrees(String axis, String text) {
    Matcher parts = DEGREES.matcher(text);
    if (Numbers.isDecimal(text) || !parts.matches()) {
      return numbers.number(axis, text);
    }
    double degrees = 0;
    for (int group = 4; group >= 2; group--) {
      degrees =
          degrees / 60
              + (parts.group(group) == null ? 0 : numbers.number(axis, parts.group(group)));
    }
    return (parts.group(1) + parts.group(5)).matches(".?[-SW].?") ? -degrees : degrees;
  }

  private double metres(Attributes owner, Field axis) {
    double length = numbers.number(axis.column(), owner.text(axis));
    OptionalDouble metres = Units.convert(length, owner.unit(axis), "m");
    if (metres.isEmpty()) {
      notes.add("took " + axis.column() + " in " + Text.quote(owner.unit(axis)) + " as metres");
    }
    return metres.orElse(length);
  }

  /** Node {@code n} is {@code place[n]} in the builder. */
  void addTo(TopologyBuilder builder, int[] place) {
    boolean geographic = all().stream().anyMatch(Point::geographic);
    builder.geographic(geographic);
    drop(
        "ignored {position} in x and y beside others in degrees",
        point -> point.geographic() != geographic);
    // A receiver without a fix reports 0,0. Only a made-up network lies around that point.
    if (geographic
        && all().stream()
            .noneMatch(point -> !isOrigin(point) && Math.hypot(point.x(), point.y()) < 1)) {
      drop("took 0,0 as no GPS fix for {node}", NodePositions::isOrigin);
    }
    points.forEach((node, point) -> builder.position(place[node], point.x(), point.y()));
  }

  private static boolean isOrigin(Point point) {
    return point.x() == 0 && point.y() == 0;
  }

  private void drop(String note, Predicate<Point> unusable) {
    int before = points.size();
    all().removeIf(unusable);
    notes.count(note, before - points.size());
  }

  /** QGIS and others head longitude and latitude with X and Y. */
  void noteIfDegrees(double range) {
    DoubleSummaryStatistics xs = all().stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = all().stream().mapToDouble(Point::y).summaryStatistics();
    double extent = Math.hypot(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    boolean inBounds =
        all().stream()
            .allMatch(
                point ->
                    !point.geographic()
                        && Math.abs(point.x()) <= 180
                        && Math.abs(point.y()) <= 180);
    if (inBounds
        && points.size() > 1
        && (extent < 1 || (extent < Math.max(5, range / 10) && xs.getSum() % 1 != 0))) {
      notes.add(
          "read as metres, all nodes are within "
              + Numbers.format(Math.floor(extent) + 1)
              + " m of each other; if these are degrees, add --set input.columns="
              + (Math.max(-ys.getMin(), ys.getMax()) > 90
                  ? "latitude:x,longitude:y"
                  : "longitude:x,latitude:y or the reverse"));
    }
  }
}
