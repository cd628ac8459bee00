package dev.hoplab.internal.read.graph;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.graph.XmlCursor.Element;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** GEXF, as Gephi and NetworkX write it. Nested nodes are flattened, and time is ignored. */
public final class GexfReader {
  /** The attributes that the file declares for nodes, or for edges. */
  private record Declarations(Map<String, String> titles, Map<String, String> defaults) {
    Declarations() {
      this(new HashMap<>(), new HashMap<>());
    }
  }

  private final XmlCursor xml;
  private final GraphAssembler graph;
  private final Declarations ofNodes = new Declarations();
  private final Declarations ofEdges = new Declarations();
  private String defaultType = "undirected";

  public GexfReader(XmlCursor xml, GraphAssembler graph) {
    this.xml = xml;
    this.graph = graph;
  }

  public void read() {
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "graph" -> {
          defaultType = xml.attributes().getOrDefault("defaultedgetype", defaultType);
          read();
        }
        case "nodes", "edges" -> read();
        default -> add(xml.element());
      }
    }
  }

  private void add(Element element) {
    xml.file()
        .atLine(
            element.line(),
            () -> {
              switch (element.name()) {
                case "attributes" -> declare(element);
                case "node" -> node(element);
                case "edge" -> edge(element);
                default -> {}
              }
            });
    for (Element child : element.children()) {
      if (element.name().equals("node") && Set.of("nodes", "edges").contains(child.name())) {
        child.children().forEach(this::add);
      }
    }
  }

  private void declare(Element attributes) {
    Declarations declared = "edge".equals(attributes.attributes().get("class")) ? ofEdges : ofNodes;
    attributes
        .find("attribute")
        .forEach(
            attribute -> {
              String id = attribute.required("id");
              String title = Text.key(attribute.attributes().getOrDefault("title", id));
              declared.titles.put(id, title);
              attribute
                  .textOf("default")
                  .filter(value -> graph.knows(title))
                  .ifPresent(value -> declared.defaults.put(title, value));
            });
  }

  private void node(Element node) {
    Map<String, String> values = values(node, ofNodes);
    values.putIfAbsent("label", node.attributes().getOrDefault("label", ""));
    node.children().stream()
        .filter(child -> child.name().equals("position"))
        .forEach(position -> position.attributes().forEach(values::putIfAbsent));
    graph.node(node.required("id"), values);
  }

  private void edge(Element edge) {
    Map<String, String> values = values(edge, ofEdges);
    values.putIfAbsent("weight", edge.attributes().getOrDefault("weight", ""));
    values.putIfAbsent("type", edge.attributes().getOrDefault("kind", ""));
    String direction = edge.attributes().getOrDefault("type", defaultType);
    if (Direction.named(direction).isEmpty()) {
      // NetworkX puts an edge's own attribute "type" where the direction belongs.
      values.put("type", direction);
      direction = defaultType;
    }
    graph.link(
        edge.required("source"),
        edge.required("target"),
        values,
        Direction.named(direction).orElse(Direction.TWO_WAY));
  }

  private Map<String, String> values(Element owner, Declarations declared) {
    Map<String, String> values = new HashMap<>(declared.defaults);
    noteTime(owner);
    for (Element child : owner.children()) {
      if (child.name().equals("attvalues") || child.name().equals("spells")) {
        child.children().forEach(this::noteTime);
      }
      if (child.name().equals("attvalues")) {
        for (Element value : child.children()) {
          // GEXF 1.0 says "id" where later versions say "for".
          String id =
              value.attributes().containsKey("id") ? value.required("id") : value.required("for");
          values.put(declared.titles.getOrDefault(id, Text.key(id)), value.required("value"));
        }
      }
    }
    return values;
  }

  private void noteTime(Element element) {
    if (Stream.of("start", "end", "timestamp").anyMatch(element.attributes()::containsKey)) {
      xml.file()
          .notes()
          .add(
              "ignored the times of a dynamic graph: all that ever exists is there, with its last"
                  + " values");
    }
  }
}
