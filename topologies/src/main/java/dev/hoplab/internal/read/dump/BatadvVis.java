package dev.hoplab.internal.read.dump;

import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.TextFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The output of batadv-vis, whose arrows join interfaces, and whose labels are 255 / TQ. */
public final class BatadvVis extends Dump {
  static final Pattern MARK =
      Pattern.compile(
          "label=\"TT\"|\"cluster_\\p{XDigit}{2}(:\\p{XDigit}{2}){5}\""
              + "|\"cluster_([^\"\\n]{1,100}+)\"\\s*+\\{\\s*+\"\\2\" \\[peripheries=2\\]");

  private final Map<String, String> routers = new HashMap<>();

  public BatadvVis(TextFile file, GraphAssembler graph) {
    super(
        file,
        graph,
        "read as batadv-vis: a router's interfaces are one node, and a label is 1 / quality");
  }

  /** A cluster is named after its router's primary interface. */
  @Override
  public void cluster(String name, Collection<String> members) {
    String router = name.replaceFirst("^cluster_", "");
    graph.number(router);
    members.forEach(member -> routers.putIfAbsent(member, router));
  }

  @Override
  public void arrow(String source, String target, Map<String, String> attributes) {
    String label = label(attributes);
    if (label.equals("TT") || label.equals("HNA")) {
      file.notes().count("left out {client}", 1);
    } else {
      add(source, target, 1 / Math.max(1, number("255 / TQ", label, 1e15)));
    }
  }

  /** A router that does not run batadv-vis shows only as the end of its neighbours' arrows. */
  @Override
  Optional<String> nodeOf(String end) {
    return Optional.of(routers.getOrDefault(end, end));
  }
}
