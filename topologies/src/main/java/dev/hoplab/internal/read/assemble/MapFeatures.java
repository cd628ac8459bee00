package dev.hoplab.internal.read.assemble;

import dev.hoplab.InputException;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser.Point;
import dev.hoplab.internal.space.SpatialIndex;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Vocabulary;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points and lines of a map: a point is a node, and a line links the nodes at its ends. */
public final class MapFeatures {
  /** A line that was drawn by hand misses its points by a little. */
  private static final int SNAP_METRES = 25;

  private record Feature(Map<String, String> row, List<Point> path, int line) {}

  private final TextFile file;
  private final GraphAssembler graph;
  private final List<Feature> points = new ArrayList<>();
  private final List<Feature> lines = new ArrayList<>();
  private final Map<Point, String> nodeAt = new LinkedHashMap<>();

  public MapFeatures(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
  }

  /** The numbers are x and y, or longitude and latitude, in that order. */
  public Point point(List<String> numbers, boolean geographic) {
    if (numbers.size() < 2) {
      throw new InputException("a point needs two coordinates");
    }
    Attributes place = new Attributes();
    place.put(Field.X, numbers.get(0));
    place.put(Field.Y, numbers.get(1));
    return graph.positions().parse(place, Field.X, Field.Y, geographic);
  }

  /** A node, whose place wins over any that its row gives. Without a place, it may be a link. */
  public void addPoint(Map<String, String> row, Optional<Point> place, int line) {
    Attributes link = file.vocabulary(Field.Of.LINK).read(row);
    boolean isLink = place.isEmpty() && link.has(Field.SOURCE) && link.has(Field.TARGET);
    (isLink ? lines : points)
        .add(new Feature(new LinkedHashMap<>(row), place.stream().toList(), line));
  }

  public void addLine(Map<String, String> row, List<Point> path, int line) {
    if (path.size() < 2) {
      throw new InputException("a line needs two points");
    }
    lines.add(new Feature(row, path, line));
  }

  public void ignore(String kind) {
    file.notes().count("ignored {" + kind + "}", 1);
  }

  public void addToGraph() {
    Vocabulary vocabulary = file.vocabulary(Field.Of.NODE);
    for (Feature feature : points) {
      for (Point point : feature.path) {
        feature
            .row
            .keySet()
            .removeIf(
                heading ->
                    Stream.of(Field.LATITUDE, Field.LONGITUDE, Field.X, Field.Y)
                        .anyMatch(axis -> vocabulary.means(heading, axis)));
        feature.row.put(point.geographic() ? "longitude" : "x", Numbers.format(point.x()));
        feature.row.put(point.geographic() ? "latitude" : "y", Numbers.format(point.y()));
      }
    }
    NodeList list =
        new NodeList(
            file,
            graph,
            visitor ->
                points.forEach(each -> file.atLine(each.line, () -> visitor.accept(each.row))));
    if (lines.isEmpty()) {
      list.addAlone(false);
      return;
    }
    graph.readsTable();
    List<String> names =
        list.add(file.vocabulary(Field.Of.LINK).read(lines.get(0).row).text(Field.TARGET), false);
    for (int i = 0; i < points.size(); i++) {
      String name = names.get(i);
      points.get(i).path.forEach(point -> nodeAt.putIfAbsent(rounded(point), name));
    }
    Set<String> known = new HashSet<>(names);
    Map<Point, String> near = nearestNodes();
    lines.forEach(each -> file.atLine(each.line, () -> link(each, known, near)));
  }

  /** To about a centimetre, since programs write one place with different numbers of digits. */
  private static Point rounded(Point point) {
    double scale = point.geographic() ? 1e7 : 100;
    return new Point(
        Math.round(point.x() * scale) / scale,
        Math.round(point.y() * scale) / scale,
        point.geographic());
  }

  /** For each end of a line that is on no point, the nearest one if that is close. */
  private Map<Point, String> nearestNodes() {
    List<Point> loose =
        lines.stream()
            .filter(line -> !line.path.isEmpty())
            .flatMap(line -> Stream.of(line.path.get(0), line.path.get(line.path.size() - 1)))
            .map(MapFeatures::rounded)
            .filter(end -> !nodeAt.containsKey(end))
            .distinct()
            .toList();
    Map<Point, String> near = new HashMap<>();
    if (loose.isEmpty() || nodeAt.isEmpty()) {
      return near;
    }
    List<Point> all = Stream.concat(nodeAt.keySet().stream(), loose.stream()).toList();
    TopologyBuilder builder = new TopologyBuilder(all.size()).geographic(all.get(0).geographic());
    IntStream.range(0, all.size())
        .forEach(i -> builder.position(i, all.get(i).x(), all.get(i).y()));
    Positions positions = builder.build().positions().orElseThrow();
    SpatialIndex index = SpatialIndex.of(positions, 2 * SNAP_METRES);
    for (int i = nodeAt.size(); i < all.size(); i++) {
      int end = i;
      IntStream.of(index.near(end))
          .filter(other -> other < nodeAt.size() && positions.distance(end, other) <= SNAP_METRES)
          .boxed()
          .min(Comparator.comparingDouble(other -> positions.distance(end, other)))
          .ifPresent(other -> near.put(all.get(end), nodeAt.get(all.get(other))));
    }
    return near;
  }

  private void link(Feature line, Set<String> known, Map<Point, String> near) {
    Attributes link = graph.ofLink(line.row);
    List<String> named =
        Stream.of(Field.SOURCE, Field.TARGET).map(link::text).map(Text::nodeName).toList();
    if (!named.contains("")
        && (line.path.isEmpty() || points.isEmpty() || known.containsAll(named))) {
      graph.link(named.get(0), named.get(1), link, Direction.OPEN);
      if (!line.path.isEmpty()) {
        graph.place(named.get(0), line.path.get(0));
        graph.place(named.get(1), line.path.get(line.path.size() - 1));
      }
      return;
    }
    // A line has no direction. Its bends are no nodes, unless a point stands on one.
    String from = end(rounded(line.path.get(0)), known, near);
    for (int i = 1; i < line.path.size(); i++) {
      Point corner = rounded(line.path.get(i));
      String to = i == line.path.size() - 1 ? end(corner, known, near) : nodeAt.get(corner);
      if (to != null && (!to.equals(from) || line.path.size() == 2)) {
        graph.link(from, to, link, Direction.TWO_WAY);
        from = to;
      }
    }
  }

  private String end(Point end, Set<String> known, Map<Point, String> near) {
    if (near.containsKey(end)) {
      file.notes().count("moved {end} of a line to a point within " + SNAP_METRES + " m", 1);
      return near.get(end);
    }
    return nodeAt.computeIfAbsent(
        end,
        place -> {
          int number = graph.nodeCount();
          String name = points.isEmpty() ? Integer.toString(number) : "end-" + number;
          while (!known.add(name)) {
            name += "'";
          }
          file.notes().count("made {node} where a line ends and no point is", 1);
          graph.node(name, Map.of());
          graph.place(name, place);
          return name;
        });
  }
}
