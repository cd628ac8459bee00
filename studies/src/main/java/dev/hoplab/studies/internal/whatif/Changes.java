package dev.hoplab.studies.internal.whatif;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.graph.TopologyCopies;
import dev.hoplab.topology.Topology;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cases that a user asked for, by names that are not yet checked against a network.
 *
 * @param links each with its two ends
 * @param sites a table of positions
 */
public record Changes(
    boolean eachNode,
    boolean eachLink,
    List<String> nodes,
    List<List<String>> links,
    @Nullable Path sites) {
  public static final Changes NONE = new Changes(false, false, List.of(), List.of(), null);

  /** A failure and a new site cannot share a ranking. */
  public Changes {
    if (sites != null && (eachNode || eachLink || !nodes.isEmpty() || !links.isEmpty())) {
      throw new InputException(
          "a what-if ranks either failures or new sites; give --fail or --add, and not both");
    }
  }

  List<Change> failuresOf(Premise premise) {
    Topology network = premise.network;
    Set<Change> failures = new LinkedHashSet<>();
    if (eachNode) {
      IntStream.range(0, network.nodeCount()).forEach(node -> failures.add(ofNode(network, node)));
    }
    nodes.forEach(name -> failures.add(ofNode(network, named(network, name))));
    if (eachLink) {
      if (premise.moves()) {
        throw new InputException(
            "moving nodes have no fixed links to try in turn; name one with --fail-link A B");
      }
      TopologyCopies.forEachLink(
          network,
          (node, arc) -> {
            if (network.isTwoWay(arc)) {
              failures.add(ofLink(network, node, network.target(arc)));
            }
          });
    }
    links.forEach(ends -> failures.add(namedLink(premise, ends.get(0), ends.get(1))));
    if (failures.isEmpty()) {
      throw new InputException(
          eachLink
              ? "the network has no two-way link that could fail"
              : "say what to try: --fail nodes, --fail links, --fail A,B, --fail-link A B or --add"
                  + " SITES");
    }
    return List.copyOf(failures);
  }

  private static int named(Topology network, String name) {
    try {
      return network.node(name);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage()
              + "; --fail takes nodes, links or names such as A,B, and --fail-link the ends of a"
              + " link",
          e);
    }
  }

  private static Change namedLink(Premise premise, String one, String other) {
    Topology network = premise.network;
    int node = network.node(one);
    int peer = network.node(other);
    if (node == peer || (!premise.moves() && network.arc(node, peer) < 0)) {
      throw new InputException(
          "there is no link between "
              + Text.quote(one)
              + " and "
              + Text.quote(other)
              + " that could fail");
    }
    return ofLink(network, Math.min(node, peer), Math.max(node, peer));
  }

  private static Change ofNode(Topology network, int node) {
    return new Change(Change.Kind.NODE, network.name(node), "");
  }

  private static Change ofLink(Topology network, int node, int peer) {
    return new Change(Change.Kind.LINK, network.name(node), network.name(peer));
  }
}
