package dev.hoplab.internal.write;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** Undirected GraphML with a quality for each direction. */
public final class GraphMlWriter {
  private GraphMlWriter() {}

  public static void write(Topology topology, Writer out) throws IOException {
    out.write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    out.write(key("graph", "interference_range", "double") + key("node", "label", "string"));
    out.write(topology.hasRoles() ? key("node", "role", "string") : "");
    for (String axis : ExportedFields.axes(topology)) {
      out.write(key("node", axis, "double"));
    }
    out.write(key("edge", "quality", "double") + key("edge", "reverse_quality", "double"));
    for (Equipment item : Equipment.values()) {
      out.write(topology.hasEquipment(item) ? key("node", item.column(), "double") : "");
    }
    for (String name : ExportedFields.furtherAttributes(topology)) {
      out.write(key("edge", name, name.equals(ExportedFields.TYPE) ? "string" : "double"));
    }
    out.write(
        "<graph edgedefault=\"undirected\">"
            + ExportedFields.interferenceRange(topology)
                .map(range -> data("interference_range", range))
                .orElse("")
            + "\n");
    for (int node = 0; node < topology.nodeCount(); node++) {
      out.write(
          "<node id=\""
              + escape(topology.name(node))
              + "\">"
              + topology.label(node).map(label -> data("label", label)).orElse("")
              + topology.role(node).map(role -> data("role", role)).orElse(""));
      out.write(
          data(ExportedFields.position(topology, node))
              + data(ExportedFields.equipment(topology, node))
              + "</node>\n");
    }
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (ExportedFields.Link link : ExportedFields.linksBelow(topology, node)) {
        out.write(
            "<edge source=\""
                + escape(topology.name(link.source()))
                + "\" target=\""
                + escape(topology.name(node))
                + "\">"
                + data(ExportedFields.attributes(topology, link, "quality", "reverse_quality"))
                + "</edge>\n");
      }
    }
    out.write("</graph>\n</graphml>\n");
  }

  private static String key(String domain, String name, String type) {
    return "<key id=\""
        + name
        + "\" for=\""
        + domain
        + "\" attr.name=\""
        + name
        + "\" attr.type=\""
        + type
        + "\"/>\n";
  }

  private static String data(Map<String, String> values) {
    return values.entrySet().stream()
        .map(each -> data(each.getKey(), each.getValue()))
        .collect(Collectors.joining());
  }

  private static String data(String key, String value) {
    return "<data key=\"" + key + "\">" + escape(value) + "</data>";
  }

  private static String escape(String text) {
    if (text.chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\n' && c != '\r')) {
      throw new InputException(
          "XML cannot hold the control character in the name " + Text.quote(text) + "; write JSON");
    }
    // A parser turns a bare tab or line end in an attribute into a space.
    return StringEscapeUtils.escapeXml10(text)
        .replace("\t", "&#9;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;");
  }
}
