package dev.hoplab.internal.write;

import dev.hoplab.internal.table.CsvText;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A CSV edge list. Nodes are numbered as rows first mention them, so a node that no link would
 * bring up in its turn gets a row of its own: a link to itself with quality zero.
 */
public final class EdgeListWriter {
  private EdgeListWriter() {}

  public static void write(Topology topology, Writer out) throws IOException {
    List<String> attributes = new ArrayList<>(List.of("quality", "reverse_quality"));
    attributes.addAll(ExportedFields.furtherAttributes(topology));
    List<String> header = new ArrayList<>(List.of("source", "target"));
    header.addAll(attributes);
    for (String end : List.of("source_", "target_")) {
      ExportedFields.axes(topology).forEach(axis -> header.add(end + axis));
    }
    ExportedFields.interferenceRange(topology).ifPresent(range -> header.add("interference_range"));
    out.write(CsvText.row(header));
    for (int node = 0; node < topology.nodeCount(); node++) {
      List<ExportedFields.Link> links = ExportedFields.linksBelow(topology, node);
      if (links.isEmpty() && !opensNextRow(topology, node)) {
        out.write(row(topology, attributes, new ExportedFields.Link(node, node, 0, 0)));
      }
      for (ExportedFields.Link link : links) {
        out.write(row(topology, attributes, link));
      }
    }
  }

  private static boolean opensNextRow(Topology topology, int node) {
    return node + 1 < topology.nodeCount()
        && topology.arc(node + 1, node) == topology.firstArc(node + 1);
  }

  private static String row(Topology topology, List<String> attributes, ExportedFields.Link link) {
    List<String> cells =
        new ArrayList<>(List.of(topology.name(link.source()), topology.name(link.target())));
    Map<String, String> values =
        ExportedFields.attributes(topology, link, "quality", "reverse_quality");
    attributes.forEach(name -> cells.add(values.getOrDefault(name, "")));
    for (int end : new int[] {link.source(), link.target()}) {
      Map<String, String> position = ExportedFields.position(topology, end);
      ExportedFields.axes(topology).forEach(axis -> cells.add(position.getOrDefault(axis, "")));
    }
    ExportedFields.interferenceRange(topology).ifPresent(cells::add);
    return CsvText.row(cells);
  }
}
