package dev.hoplab.internal.read.graph;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.text.StringEscapeUtils;

/**
 * GML. Its ids are mere numbers, so labels are the names where every node has one of its own, as in
 * NetworkX. JGraphT's reader refuses the text ids of the Internet Topology Zoo.
 */
public final class GmlReader {
  private record Item(Map<String, String> values, int line) {}

  private final TextFile file;
  private final GraphAssembler graph;
  private final Tokenizer tokens;
  private final List<Item> nodes = new ArrayList<>();
  private final List<Item> edges = new ArrayList<>();

  public GmlReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
    tokens = new Tokenizer(file, false);
  }

  public void read() {
    while (!tokens.skip("graph")) {
      tokens.value();
    }
    tokens.expect("[");
    while (!tokens.skip("]")) {
      int line = tokens.line();
      String key = Text.key(tokens.value());
      Map<String, String> values = new HashMap<>();
      readValue(key, values);
      switch (key) {
        case "node" -> nodes.add(new Item(new TreeMap<>(values), line));
        case "edge" -> edges.add(new Item(new TreeMap<>(values), line));
        case "directed" -> graph.directed(Values.isYes(values.getOrDefault(key, "")));
        default -> file.atLine(line, () -> graph.graphAttributes(values));
      }
    }
    assemble();
  }

  /** Flattens nested lists such as "graphics"; an item's own values win over those inside them. */
  private void readValue(String key, Map<String, String> values) {
    if (!tokens.skip("[")) {
      String value = unescape(tokens.value());
      // NetworkX writes a tuple as the same key repeated.
      values.merge(key, value, (first, next) -> key.equals("pos") ? first + "," + next : first);
      return;
    }
    Map<String, String> nested = new HashMap<>();
    while (!tokens.skip("]")) {
      String inner = Text.key(tokens.value());
      readValue(inner, tokens.is("[") ? nested : values);
    }
    nested.forEach(values::putIfAbsent);
  }

  private static String unescape(String value) {
    try {
      return value.indexOf('&') < 0 ? value : StringEscapeUtils.unescapeHtml4(value);
    } catch (IllegalArgumentException notACharacter) {
      return value;
    }
  }

  private void assemble() {
    boolean labelsAreNames =
        nodes.stream()
                .flatMap(node -> Optional.ofNullable(node.values.get("label")).stream())
                .map(Text::nodeName)
                .filter(label -> !label.isEmpty())
                .distinct()
                .count()
            == nodes.size();
    Map<String, String> names = new HashMap<>();
    for (Item node : nodes) {
      String id = required(node, "id");
      Map<String, String> values = new HashMap<>(node.values);
      String name = names.computeIfAbsent(id, key -> labelsAreNames ? required(node, "label") : id);
      if (labelsAreNames) {
        values.put("label", id);
      }
      file.atLine(node.line, () -> graph.node(name, values));
    }
    for (Item edge : edges) {
      String source = required(edge, "source");
      String target = required(edge, "target");
      file.atLine(
          edge.line,
          () ->
              graph.link(
                  names.getOrDefault(source, source),
                  names.getOrDefault(target, target),
                  edge.values,
                  Direction.AS_THE_GRAPH));
    }
  }

  private String required(Item item, String key) {
    String value = item.values.get(key);
    if (value == null) {
      throw file.error(item.line, "a node or an edge has no '" + key + "'");
    }
    return value;
  }
}
