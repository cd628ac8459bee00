package dev.hoplab.internal.read.graph;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.graph.XmlCursor.Element;
import dev.hoplab.internal.table.Values;
import java.util.HashMap;
import java.util.Map;

/** GraphML, as NetworkX, Gephi, igraph and yEd write it. Nested graphs are flattened. */
public final class GraphMlReader {
  private final XmlCursor xml;
  private final GraphAssembler graph;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, String> nodeDefaults = new HashMap<>();
  private final Map<String, String> edgeDefaults = new HashMap<>();

  public GraphMlReader(XmlCursor xml, GraphAssembler graph) {
    this.xml = xml;
    this.graph = graph;
  }

  public void read() {
    boolean graphRead = false;
    while (xml.nextChild()) {
      if (xml.name().equals("graph") && !graphRead) {
        graphRead = true;
        boolean directed = "directed".equals(xml.attributes().get("edgedefault"));
        while (xml.nextChild()) {
          add(xml.element(), directed);
        }
      } else {
        add(xml.element(), false);
      }
    }
  }

  private void add(Element element, boolean directed) {
    xml.file()
        .atLine(
            element.line(),
            () -> {
              switch (element.name()) {
                case "key" -> key(element);
                case "node" -> node(element);
                case "edge" -> edge(element, directed);
                case "data" -> graph.graphAttributes(Map.of(keyName(element), element.text()));
                case "hyperedge", "graph" ->
                    xml.file().notes().count("ignored {further " + element.name() + "}", 1);
                default -> {}
              }
            });
    if (element.name().equals("node") || element.name().equals("edge")) {
      element.find("graph").forEach(nested -> addNested(nested, directed));
    }
  }

  private void addNested(Element nested, boolean outerIsDirected) {
    String edgeDefault = nested.attributes().get("edgedefault");
    boolean directed = edgeDefault == null ? outerIsDirected : edgeDefault.equals("directed");
    nested.children().forEach(child -> add(child, directed));
  }

  private void key(Element key) {
    String name = Text.key(key.attributes().getOrDefault("attr.name", key.required("id")));
    String domain = key.attributes().getOrDefault("for", "all");
    keyNames.put(key.required("id"), name);
    key.textOf("default")
        .filter(value -> graph.knows(name))
        .ifPresent(
            value -> {
              if (domain.equals("node") || domain.equals("all")) {
                nodeDefaults.put(name, value);
              }
              if (domain.equals("edge") || domain.equals("all")) {
                edgeDefaults.put(name, value);
              }
            });
  }

  private void node(Element node) {
    if (node.find("graph").findAny().isPresent()
        && node.attributes().containsKey("yfiles.foldertype")) {
      xml.file().notes().count("flattened {group}", 1);
      return;
    }
    Map<String, String> values = data(node, nodeDefaults);
    node.find("Geometry")
        .findFirst()
        .ifPresent(shape -> shape.attributes().forEach(values::putIfAbsent));
    node.textOf("NodeLabel").ifPresent(label -> values.putIfAbsent("label", label));
    graph.node(node.required("id"), values);
  }

  private void edge(Element edge, boolean directed) {
    boolean oneWay =
        Values.isYes(edge.attributes().getOrDefault("directed", String.valueOf(directed)));
    graph.link(
        edge.required("source"),
        edge.required("target"),
        data(edge, edgeDefaults),
        Direction.oneWayIf(oneWay));
  }

  private Map<String, String> data(Element owner, Map<String, String> defaults) {
    Map<String, String> values = new HashMap<>(defaults);
    for (Element child : owner.children()) {
      if (child.name().equals("data")) {
        values.put(keyName(child), child.text());
      }
    }
    return values;
  }

  private String keyName(Element data) {
    return keyNames.getOrDefault(data.required("key"), Text.key(data.required("key")));
  }
}
