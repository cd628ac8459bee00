package dev.hoplab.internal.read.assemble;

import dev.hoplab.Settings;
import dev.hoplab.internal.graph.TopologyCopies;
import dev.hoplab.internal.graph.UnionFind;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Applies {@code input.min-quality} and then {@code input.component}. */
public final class NetworkCleaner {
  private NetworkCleaner() {}

  public static LoadedNetwork clean(LoadedNetwork network, Settings settings, FileNotes notes) {
    LoadedNetwork cleaned = network;
    Topology whole = network.topology();
    if (whole.byGain() || (Propagation.isByGain(settings) && whole.positions().isPresent())) {
      // Only a radio will tell which links there are.
      return network;
    }
    double least = settings.get(InputSettings.MIN_QUALITY);
    if (least > 0) {
      cleaned = withoutPoorLinks(network, least);
      notes.count(
          "dropped {link} below input.min-quality",
          linkCount(whole) - linkCount(cleaned.topology()));
    }
    if (settings.get(InputSettings.COMPONENT) == InputSettings.Component.LARGEST) {
      UnionFind components = components(cleaned.topology());
      int largest = components.find(components.largest());
      cleaned = part(cleaned, node -> components.find(node) == largest, arc -> true);
      notes.count(
          "dropped {node} outside the largest component",
          whole.nodeCount() - cleaned.topology().nodeCount());
    }
    return cleaned;
  }

  /** How many nodes the largest part has, if a link in either direction joins its ends. */
  public static int largestPart(Topology network) {
    UnionFind parts = new UnionFind(network.nodeCount());
    TopologyCopies.forEachLink(network, (node, arc) -> parts.union(node, network.target(arc)));
    return parts.size(parts.largest());
  }

  /** How many nodes both filters together would leave. */
  static int nodesLeft(LoadedNetwork network, double leastQuality) {
    UnionFind components = components(withoutPoorLinks(network, leastQuality).topology());
    return components.size(components.largest());
  }

  private static LoadedNetwork withoutPoorLinks(LoadedNetwork network, double least) {
    Topology whole = network.topology();
    return part(
        network,
        node -> true,
        arc -> Math.min(whole.quality(arc), whole.reverseQuality(arc)) >= least);
  }

  static int linkCount(Topology topology) {
    return topology.firstArc(topology.nodeCount()) / 2;
  }

  private static UnionFind components(Topology topology) {
    UnionFind components = new UnionFind(topology.nodeCount());
    TopologyCopies.forEachLink(
        topology,
        (node, arc) -> {
          if (topology.isTwoWay(arc)) {
            components.union(node, topology.target(arc));
          }
        });
    return components;
  }

  /** Nodes keep their order, so the arcs that remain keep theirs. */
  static LoadedNetwork part(LoadedNetwork network, IntPredicate keepsNode, IntPredicate keepsArc) {
    Topology whole = network.topology();
    int[] kept = IntStream.range(0, whole.nodeCount()).filter(keepsNode).toArray();
    TopologyBuilder builder = TopologyCopies.nodesOf(whole, kept).byGain(whole.byGain());
    List<String> types = new ArrayList<>();
    for (int node = 0; node < kept.length; node++) {
      for (int arc = whole.firstArc(kept[node]); arc < whole.firstArc(kept[node] + 1); arc++) {
        int other = Arrays.binarySearch(kept, whole.target(arc));
        if (other < 0 || !keepsArc.test(arc)) {
          continue;
        }
        if (node < other) {
          TopologyCopies.copyLink(whole, kept[node], arc, builder, node, other);
        }
        if (!network.typeByArc().isEmpty()) {
          types.add(network.typeByArc().get(arc));
        }
      }
    }
    return new LoadedNetwork(builder.build(), types);
  }
}
