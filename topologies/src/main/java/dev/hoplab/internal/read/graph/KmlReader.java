package dev.hoplab.internal.read.graph;

import dev.hoplab.internal.read.assemble.AttributeParser.Point;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.MapFeatures;
import dev.hoplab.internal.read.graph.XmlCursor.Element;
import dev.hoplab.internal.table.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The placemarks of KML, in all its folders. */
public final class KmlReader {
  private static final Pattern COMMA = Pattern.compile("\\s*+,\\s*+");
  private static final Pattern BLANKS = Pattern.compile("\\s++");
  private static final Pattern WORD_START = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

  private final XmlCursor xml;
  private final MapFeatures map;

  public KmlReader(XmlCursor xml, GraphAssembler graph) {
    this.xml = xml;
    map = new MapFeatures(xml.file(), graph);
  }

  public void read() {
    readFolder("", false);
    map.addToGraph();
  }

  private void readFolder(String outerLayer, boolean outerHidden) {
    boolean hidden = outerHidden;
    boolean isFolder = xml.name().equals("Folder");
    String layer = outerLayer;
    while (xml.nextChild()) {
      if (xml.name().equals("Folder") || xml.name().equals("Document")) {
        readFolder(layer, hidden);
        continue;
      }
      Element element = xml.element();
      switch (element.name()) {
        case "name" -> layer = isFolder ? (outerLayer + " " + element.text()).strip() : layer;
        case "visibility" -> hidden |= Values.isNo(element.text());
        case "Placemark" -> placemark(element, layer, hidden);
        case "NetworkLink" -> map.ignore("reference to another file");
        default -> {}
      }
    }
  }

  private void placemark(Element placemark, String layer, boolean folderHidden) {
    Map<String, String> row = new LinkedHashMap<>();
    placemark.children().stream()
        .filter(child -> Set.of("name", "description").contains(child.name()))
        .forEach(child -> row.put(child.name(), child.text()));
    placemark
        .find("Data")
        .forEach(
            data ->
                row.putIfAbsent(
                    data.attributes().getOrDefault("name", ""), data.textOf("value").orElse("")));
    placemark
        .find("SimpleData")
        .forEach(data -> row.putIfAbsent(data.attributes().getOrDefault("name", ""), data.text()));
    row.putIfAbsent("layer", layer);
    String style = placemark.textOf("styleUrl").orElse("");
    row.putIfAbsent(
        "style", WORD_START.matcher(style.substring(style.indexOf('#') + 1)).replaceAll(" "));
    if (folderHidden || placemark.textOf("visibility").filter(Values::isNo).isPresent()) {
      row.putIfAbsent("hidden", "true");
    }
    // Google Earth gives each placemark a random id, so a name is worth more.
    row.putIfAbsent("name", placemark.attributes().getOrDefault("id", ""));
    List<Element> points = placemark.find("Point").toList();
    List<Element> lines = placemark.find("LineString").toList();
    xml.file()
        .atLine(
            placemark.line(),
            () -> {
              lines.forEach(
                  line ->
                      map.addLine(
                          row, tuples(line).stream().map(this::point).toList(), line.line()));
              // A point beside a line is where its label goes.
              if (lines.isEmpty()) {
                points.forEach(point -> addPoint(point, row));
              }
            });
    if (points.isEmpty() && lines.isEmpty()) {
      if (Stream.of("Polygon", "LinearRing", "Track", "Model")
          .flatMap(placemark::find)
          .findAny()
          .isPresent()) {
        map.ignore("other shape");
      } else {
        map.addPoint(row, Optional.empty(), placemark.line());
      }
    }
  }

  private void addPoint(Element point, Map<String, String> row) {
    Optional<List<String>> place = tuples(point).stream().findFirst();
    Map<String, String> own = new LinkedHashMap<>(row);
    boolean aboveGround = point.textOf("altitudeMode").equals(Optional.of("relativeToGround"));
    place
        .filter(numbers -> numbers.size() > 2)
        .ifPresent(numbers -> own.putIfAbsent(aboveGround ? "height" : "altitude", numbers.get(2)));
    map.addPoint(own, place.map(this::point), point.line());
  }

  private static List<List<String>> tuples(Element geometry) {
    String text = BLANKS.matcher(geometry.textOf("coordinates").orElse("")).replaceAll(" ");
    return BLANKS
        .splitAsStream(COMMA.matcher(text).replaceAll(","))
        .filter(tuple -> !tuple.isEmpty())
        .map(tuple -> List.of(tuple.split(",", -1)))
        .toList();
  }

  private Point point(List<String> numbers) {
    return map.point(numbers, true);
  }
}
