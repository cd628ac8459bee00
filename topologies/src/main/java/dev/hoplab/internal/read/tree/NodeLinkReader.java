package dev.hoplab.internal.read.tree;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.NodeList;
import dev.hoplab.internal.table.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Lists of nodes and links, as in meshnet-lab, NetworkX, D3, Meshviewer and NetJSON. */
final class NodeLinkReader {
  private final TextFile file;
  private final GraphAssembler graph;
  private final List<Tree> nodeLists = new ArrayList<>();
  private final List<Tree> linkLists = new ArrayList<>();
  private final List<Tree> adjacency = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final Map<String, String> header = new HashMap<>();

  private boolean ffmap;

  NodeLinkReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
  }

  void readGraph(Tree object) {
    collect(object);
    assemble();
  }

  /** Lists that only their records show to be nodes or links. */
  void readRecords(List<Tree> nodes, List<Tree> links) {
    nodeLists.addAll(nodes);
    linkLists.addAll(links);
    if (links.isEmpty()) {
      nodeList().addAlone(true);
    } else {
      assemble();
    }
  }

  private void collect(Tree object) {
    for (int i = 0; i < object.keys().size(); i++) {
      String key = Text.key(object.keys().get(i));
      Tree value = object.children().get(i);
      if (value.isNull()) {
        continue;
      }
      if (key.equals("nodes")) {
        nodeLists.add(list(value));
      } else if (key.equals("links")
          || key.equals("edges")
          || (key.equals("topology") && value.kind() == Tree.Kind.LIST)) {
        linkLists.add(list(value));
      } else if (key.equals("adjacency") && value.kind() == Tree.Kind.LIST) {
        adjacency.addAll(value.children());
      } else if (value.isObject() && Set.of("graph", "elements", "batadv").contains(key)) {
        ffmap |= key.equals("batadv");
        collect(value);
      } else if (value.isText()) {
        header.putIfAbsent(key, value.text());
      } else if (!Set.of("graph", "meta").contains(key)) {
        skipped.add(object.keys().get(i));
      }
    }
  }

  private Tree list(Tree value) {
    if (value.isText()) {
      throw file.error(value.line(), "expected a list, not " + Text.quote(value.text()));
    }
    return value;
  }

  private void assemble() {
    file.atLine(1, () -> graph.graphAttributes(header));
    ListedLinks links = new ListedLinks(file, graph, header, ffmap);

    linkLists.forEach(
        list -> list.children().stream().filter(link -> !link.isNull()).forEach(links::add));
    if (links.isEmpty() && adjacency.isEmpty() && !skipped.isEmpty()) {
      file.notes()
          .add(
              "found no 'links' or 'edges', and ignored " + Text.quote(String.join(", ", skipped)));
    }
    NodeList list = nodeList();
    List<String> nodes = list.add(links.firstName(), true);
    // Older D3 files give nodes no id, and their links count places in the list of nodes.
    links.addToGraph(nodes, !list.hasIds() && !nodes.isEmpty());
    // NetworkX's adjacency_data has a list of neighbours for each node in turn.
    for (int place = 0; place < adjacency.size(); place++) {
      int source = place;
      forEachRow(
          List.of(list(adjacency.get(place))),
          row ->
              graph.link(
                  ListedLinks.nodeAt(nodes, source),
                  row.getOrDefault("id", ""),
                  row,
                  Direction.ONE_WAY));
    }
  }

  private NodeList nodeList() {
    return new NodeList(
        file,
        graph,
        visitor ->
            forEachRow(
                nodeLists,
                row -> {
                  // Freifunk's graph.json has a MAC address as the id, and the node's own id beside
                  // it.
                  if (row.containsKey("id") && row.containsKey("node_id")) {
                    row.putIfAbsent("name", row.get("node_id"));
                  }
                  visitor.accept(row);
                }));
  }

  private void forEachRow(List<Tree> lists, Consumer<Map<String, String>> visitor) {
    for (Tree list : lists) {
      for (int i = 0; i < list.children().size(); i++) {
        Map<String, String> row = list.row(i);
        if (list.isObject() || !list.children().get(i).isNull()) {
          file.atLine(list.children().get(i).line(), () -> visitor.accept(row));
        }
      }
    }
  }
}
