package dev.hoplab.internal.read.graph;

import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.MapFeatures;
import dev.hoplab.internal.read.graph.XmlCursor.Element;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The waypoints of GPX. A track or a route is a journey, and no link. */
public final class GpxReader {
  private GpxReader() {}

  public static void read(XmlCursor xml, GraphAssembler graph) {
    MapFeatures map = new MapFeatures(xml.file(), graph);
    boolean any = false;
    while (xml.nextChild()) {
      Element element = xml.element();
      if (element.name().equals("wpt")) {
        Map<String, String> row = new LinkedHashMap<>(new TreeMap<>(element.attributes()));
        addLeaves(element, row);
        map.addPoint(row, Optional.empty(), element.line());
        any = true;
      } else if (element.name().equals("trk") || element.name().equals("rte")) {
        map.ignore(element.name().equals("trk") ? "track" : "route");
      }
    }
    if (!any) {
      throw xml.file().error("this GPX has no waypoints, and its tracks and routes are no nodes");
    }
    map.addToGraph();
  }

  /** Extensions too, where QGIS keeps the other columns. */
  private static void addLeaves(Element element, Map<String, String> row) {
    element.children().stream()
        .filter(child -> child.children().isEmpty())
        .forEach(child -> row.putIfAbsent(child.name(), child.text()));
    element.children().forEach(child -> addLeaves(child, row));
  }
}
