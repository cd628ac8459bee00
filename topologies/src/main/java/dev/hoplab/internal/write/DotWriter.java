package dev.hoplab.internal.write;

import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** An undirected Graphviz graph with a quality for each direction. */
public final class DotWriter {
  private DotWriter() {}

  public static void write(Topology topology, Writer out) throws IOException {
    out.write(
        "graph {\n"
            + ExportedFields.interferenceRange(topology)
                .map(range -> "  interference_range=" + range + "\n")
                .orElse(""));
    for (int node = 0; node < topology.nodeCount(); node++) {
      StringJoiner attributes = new StringJoiner(", ", " [", "]").setEmptyValue("");
      topology.label(node).ifPresent(label -> attributes.add("label=" + string(label)));
      topology.role(node).ifPresent(role -> attributes.add("role=" + string(role)));
      Map<String, String> position = ExportedFields.position(topology, node);
      if (position.containsKey("x")) {
        attributes.add("pos=" + string(String.join(",", position.values())));
      } else {
        position.forEach((axis, value) -> attributes.add(axis + "=" + value));
      }
      ExportedFields.equipment(topology, node)
          .forEach((item, value) -> attributes.add(item + "=" + value));
      out.write("  " + string(topology.name(node)) + attributes + "\n");
    }
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (ExportedFields.Link link : ExportedFields.linksBelow(topology, node)) {
        out.write(
            "  "
                + string(topology.name(link.source()))
                + " -- "
                + string(topology.name(node))
                + ExportedFields.attributes(topology, link, "quality", "reverse_quality")
                    .entrySet()
                    .stream()
                    .map(each -> each.getKey() + "=" + each.getValue())
                    .collect(Collectors.joining(", ", " [", "]\n")));
      }
    }
    out.write("}\n");
  }

  private static String string(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
