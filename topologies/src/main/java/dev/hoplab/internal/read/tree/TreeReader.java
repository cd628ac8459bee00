package dev.hoplab.internal.read.tree;

import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the network in JSON or YAML, inside whatever a program or a server has wrapped it in. */
public final class TreeReader {
  private static final int MOST_WRAPPINGS = 4;

  private final TextFile file;
  private final GraphAssembler graph;

  public TreeReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
  }

  public void read(Tree root) {
    if (JsonDumps.read(root, file, graph)) {
      return;
    }
    NodeLinkReader lists = new NodeLinkReader(file, graph);
    List<Tree> graphs = graphs(root, 0).toList();
    if (!graphs.isEmpty()) {
      file.notes().count("ignored {further graph}", graphs.size() - 1);
      lists.readGraph(graphs.get(0));
    } else if (GeoJsonReader.isIn(root)) {
      new GeoJsonReader(file, graph).read(root);
    } else if (root.isObject() && NeighbourMap.fits(root)) {
      NeighbourMap.read(root, file, graph);
    } else {
      List<Tree> nodes = new ArrayList<>();
      List<Tree> links = new ArrayList<>();
      findRecords(root, 0, nodes, links);
      if (nodes.isEmpty()
          && links.isEmpty()
          && root.children().stream()
              .noneMatch(child -> !root.isObject() && child.kind() == Tree.Kind.LIST)) {
        throw file.error(
            "this is no network: expected 'nodes' and 'links' or 'edges', records with a position"
                + " or with a source and a target, or an object from every node to its neighbours");
      }
      lists.readRecords(nodes, nodes.isEmpty() && links.isEmpty() ? List.of(root) : links);
    }
  }

  /** The objects that list nodes or links by those names. */
  private Stream<Tree> graphs(Tree tree, int depth) {
    // A server's answer may have "links" to other pages, and a node to its own.
    if (Stream.of(tree, tree.get("graph"), tree.get("elements"), tree.get("batadv"))
        .anyMatch(this::listsNodesOrLinks)) {
      return Stream.of(tree);
    }
    boolean wraps = depth < MOST_WRAPPINGS && !(depth > 0 && isNode(tree));
    return wraps
        ? tree.children().stream()
            .filter(child -> !child.isText())
            .flatMap(child -> graphs(child, depth + 1))
        : Stream.empty();
  }

  private boolean listsNodesOrLinks(Tree tree) {
    return (!tree.get("nodes").isText() && !GeoJsonReader.isIn(tree.get("nodes")))
        || Stream.of("links", "edges")
            .flatMap(key -> tree.get(key).children().stream())
            .anyMatch(link -> isLink(link) || link.has("source") || link.has("target"));
  }

  private void findRecords(Tree tree, int depth, List<Tree> nodes, List<Tree> links) {
    boolean records =
        tree.children().stream().allMatch(child -> child.isObject() || child.isNull());
    if (records
        && tree.children().stream().anyMatch(child -> isNode(child) && !wrapsRecords(child))) {
      nodes.add(tree);
    } else if (records && tree.children().stream().anyMatch(this::isLink)) {
      links.add(tree);
    } else if (depth < MOST_WRAPPINGS) {
      tree.children().forEach(child -> findRecords(child, depth + 1, nodes, links));
    }
  }

  private boolean wrapsRecords(Tree tree) {
    return tree.children().size() > 1 && tree.children().stream().allMatch(this::isNode);
  }

  private boolean isNode(Tree record) {
    if (!record.isObject()) {
      return false;
    }
    Attributes node = file.vocabulary(Field.Of.NODE).read(record.row());
    return node.has(Field.LATITUDE) || node.has(Field.X) || node.text(Field.POS).startsWith("(");
  }

  private boolean isLink(Tree record) {
    Attributes link = file.vocabulary(Field.Of.LINK).read(record.row());
    return link.has(Field.SOURCE) && link.has(Field.TARGET);
  }
}
