package dev.hoplab.internal.write;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.stream.Collectors;

/** Node-link JSON with a node or a link on each line, which NetworkX and meshnet-lab read too. */
public final class JsonGraphWriter {
  private JsonGraphWriter() {}

  public static void write(Topology topology, Writer out) throws IOException {
    out.write("{\"directed\": false, \"multigraph\": false, \"graph\": {");
    out.write(
        ExportedFields.interferenceRange(topology)
            .map(range -> "\"interference_range\": " + range)
            .orElse(""));
    out.write("},\n\"nodes\": [");
    for (int node = 0; node < topology.nodeCount(); node++) {
      out.write((node > 0 ? ",\n" : "\n") + "{\"id\": " + string(topology.name(node)));
      out.write(topology.label(node).map(label -> ", \"label\": " + string(label)).orElse(""));
      out.write(topology.role(node).map(role -> ", \"role\": " + string(role)).orElse(""));
      for (Map.Entry<String, String> axis : ExportedFields.position(topology, node).entrySet()) {
        out.write(", \"" + axis.getKey() + "\": " + axis.getValue());
      }
      for (Map.Entry<String, String> item : ExportedFields.equipment(topology, node).entrySet()) {
        out.write(", \"" + item.getKey() + "\": " + item.getValue());
      }
      out.write("}");
    }
    out.write("\n],\n\"links\": [");
    String separator = "\n";
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (ExportedFields.Link link : ExportedFields.linksBelow(topology, node)) {
        out.write(
            separator
                + "{\"source\": "
                + string(topology.name(link.source()))
                + ", \"target\": "
                + string(topology.name(node))
                + ExportedFields.attributes(topology, link, "source_tq", "target_tq")
                    .entrySet()
                    .stream()
                    .map(
                        each ->
                            ", "
                                + string(each.getKey())
                                + ": "
                                + (each.getKey().equals(ExportedFields.TYPE)
                                    ? string(each.getValue())
                                    : each.getValue()))
                    .collect(Collectors.joining())
                + "}");
        separator = ",\n";
      }
    }
    out.write("\n]}\n");
  }

  private static String string(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
