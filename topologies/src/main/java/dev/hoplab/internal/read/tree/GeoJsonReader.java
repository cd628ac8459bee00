package dev.hoplab.internal.read.tree;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser.Point;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.MapFeatures;
import dev.hoplab.internal.table.TextFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** GeoJSON: one collection, or several layers of them, as uMap writes. */
final class GeoJsonReader {
  /** WGS 84, and the datums of Europe and North America, which are within metres of it. */
  private static final Pattern IN_DEGREES =
      Pattern.compile(".*(CRS:?8[34]h?|\\D(4326|4979|4258|4269))");

  private static final Pattern WEB_MERCATOR = Pattern.compile(".*\\D(3857|900913)");
  private static final double MERCATOR_RADIUS = 6_378_137;

  private final TextFile file;
  private final MapFeatures map;
  private String system = "";

  GeoJsonReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    map = new MapFeatures(file, graph);
  }

  static boolean isIn(Tree tree) {
    return isFeature(tree)
        || isGeometry(tree)
        || (!tree.has("nodes")
            && tree.children().stream()
                .anyMatch(child -> !child.isText() && !isGeometry(child) && isIn(child)));
  }

  private static boolean isFeature(Tree tree) {
    return tree.get("type").text().equalsIgnoreCase("Feature")
        || (isGeometry(tree.get("geometry")) && !tree.has("layers"));
  }

  private static boolean isGeometry(Tree tree) {
    return tree.has("type")
        && (tree.has("coordinates") || tree.has("geometries"))
        && tree.get("type")
            .text()
            .matches("(?i)(multi)?(point|linestring|polygon)|geometrycollection");
  }

  void read(Tree root) {
    if (isGeometry(root)) {
      geometry(root, Map.of());
    } else {
      visit(root, "");
    }
    map.addToGraph();
  }

  private void visit(Tree tree, String outerLayer) {
    if (isFeature(tree)) {
      Map<String, String> row = new LinkedHashMap<>(tree.get("properties").row());
      IntStream.range(0, tree.keys().size())
          .filter(
              i ->
                  tree.children().get(i).isText()
                      && !Text.key(tree.keys().get(i)).matches("type|geometry|properties"))
          .forEach(i -> row.putIfAbsent(tree.keys().get(i), tree.children().get(i).text()));
      row.putIfAbsent("layer", outerLayer);
      geometry(tree.get("geometry"), row);
      return;
    }
    if (tree.has("crs")) {
      system = tree.get("crs").get("properties").get("name").text();
    }
    String layer =
        Stream.of(tree, tree.get("umapoptions"), tree.get("properties"))
            .map(each -> each.get("name").text())
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse(outerLayer);
    tree.children().forEach(child -> visit(child, layer));
  }

  private void geometry(Tree geometry, Map<String, String> row) {
    String type = Text.key(geometry.get("type").text());
    geometry.get("geometries").children().forEach(part -> geometry(part, row));
    Tree coordinates = geometry.get("coordinates");
    for (Tree part : type.startsWith("multi") ? coordinates.children() : List.of(coordinates)) {
      file.atLine(
          Math.max(part.line(), geometry.line()),
          () -> {
            switch (type) {
              case "point", "multipoint", "" -> addPoint(part, row, geometry.line());
              case "linestring", "multilinestring" ->
                  map.addLine(row, part.children().stream().map(this::point).toList(), part.line());
              case "geometrycollection" -> {}
              default -> map.ignore("area");
            }
          });
    }
  }

  private void addPoint(Tree coordinates, Map<String, String> row, int line) {
    Map<String, String> own = new LinkedHashMap<>(row);
    if (coordinates.children().size() > 2) {
      own.putIfAbsent("altitude", coordinates.children().get(2).text());
    }
    boolean placed =
        !coordinates.children().isEmpty()
            && coordinates.children().stream()
                .limit(2)
                .allMatch(number -> number.cell().chars().anyMatch(Character::isDigit));
    map.addPoint(own, placed ? Optional.of(point(coordinates)) : Optional.empty(), line);
  }

  private Point point(Tree coordinates) {
    boolean degrees = system.isEmpty() || IN_DEGREES.matcher(system).matches();
    Point point = map.point(coordinates.children().stream().map(Tree::text).toList(), degrees);
    if (!degrees && WEB_MERCATOR.matcher(system).matches()) {
      // Its metres are true only at the equator.
      return new Point(
          Math.toDegrees(point.x() / MERCATOR_RADIUS),
          Math.toDegrees(StrictMath.atan(StrictMath.sinh(point.y() / MERCATOR_RADIUS))),
          true);
    } else if (!degrees) {
      file.notes().add("took the coordinates of " + Text.quote(system) + " as metres");
    }
    return point;
  }
}
