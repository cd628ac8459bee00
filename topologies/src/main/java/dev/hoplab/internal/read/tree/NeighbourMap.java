package dev.hoplab.internal.read.tree;

import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.TextFile;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An object from each node to its neighbours: NetworkX's dictionary of lists or of dictionaries.
 */
final class NeighbourMap {
  private NeighbourMap() {}

  /** Whether it has this shape, and names only its own keys. */
  static boolean fits(Tree root) {
    Set<String> nodes = new HashSet<>(root.keys());
    return nodes.size() == root.children().size()
        && root.children().stream().noneMatch(Tree::isText)
        && root.children().stream().anyMatch(others -> !others.children().isEmpty())
        && root.children().stream().allMatch(others -> nodes.containsAll(names(others)));
  }

  private static List<String> names(Tree others) {
    return others.isObject() ? others.keys() : others.children().stream().map(Tree::text).toList();
  }

  static void read(Tree root, TextFile file, GraphAssembler graph) {
    file.notes().add("read as an object from each node to its neighbours");
    file.atLine(1, () -> root.keys().forEach(node -> graph.node(node, Map.of())));
    for (int node = 0; node < root.keys().size(); node++) {
      String source = root.keys().get(node);
      Tree others = root.children().get(node);
      List<String> targets = names(others);
      for (int i = 0; i < targets.size(); i++) {
        String target = targets.get(i);
        Tree link = others.children().get(i);
        Map<String, String> values =
            others.isObject() && link.isText() ? Map.of("weight", link.text()) : link.row();
        file.atLine(link.line(), () -> graph.link(source, target, values, Direction.OPEN));
      }
    }
  }
}
