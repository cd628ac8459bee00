package dev.hoplab.internal.graph;

import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.stream.IntStream;

/** Carries what is known of nodes and links over into a network that is being built. */
public final class TopologyCopies {
  private TopologyCopies() {}

  /** All the nodes, without their links. */
  public static TopologyBuilder nodesOf(Topology whole) {
    return nodesOf(whole, IntStream.range(0, whole.nodeCount()).toArray());
  }

  public static TopologyBuilder nodesOf(Topology whole, int[] kept) {
    TopologyBuilder builder =
        new TopologyBuilder(IntStream.of(kept).mapToObj(whole::name).toList());
    for (int i = 0; i < kept.length; i++) {
      copyNode(whole, kept[i], builder, i);
    }
    whole
        .positions()
        .ifPresent(
            all -> builder.geographic(all.geographic()).interferenceRange(all.interferenceRange()));
    return builder;
  }

  /** All that is known of {@code node}, but its name and links, is given to {@code copy}. */
  public static void copyNode(Topology whole, int node, TopologyBuilder builder, int copy) {
    whole.label(node).ifPresent(label -> builder.label(copy, label));
    whole.role(node).ifPresent(role -> builder.role(copy, role));
    whole
        .positions()
        .filter(all -> all.has(node))
        .ifPresent(all -> builder.position(copy, all.x(node), all.y(node)));
    for (Equipment item : Equipment.values()) {
      whole.equipment(node, item).ifPresent(value -> builder.equipment(copy, item, value));
    }
  }

  /** The link from {@code node} by this arc becomes the one from {@code from} to {@code to}. */
  public static void copyLink(
      Topology whole, int node, int arc, TopologyBuilder builder, int from, int to) {
    int target = whole.target(arc);
    builder.link(from, to, whole.quality(arc), whole.reverseQuality(arc));
    if (whole.isWired(node, target)) {
      builder.wire(from, to);
    }
    whole.lossDb(node, target).ifPresent(loss -> builder.lossDb(from, to, loss));
    whole.lossDb(target, node).ifPresent(loss -> builder.lossDb(to, from, loss));
    whole.rssi(node, target).ifPresent(rssi -> builder.rssi(from, to, rssi));
    whole.rssi(target, node).ifPresent(rssi -> builder.rssi(to, from, rssi));
  }

  /** Into a network of the same nodes. */
  public static void copyWires(Topology whole, TopologyBuilder builder) {
    if (whole.hasWires()) {
      forEachLink(
          whole,
          (node, arc) -> {
            if (whole.isWired(node, whole.target(arc))) {
              copyLink(whole, node, arc, builder, node, whole.target(arc));
            }
          });
    }
  }

  /** Visits each link once, as the arc from its lower-numbered end. */
  public static void forEachLink(Topology topology, ArcVisitor visitor) {
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
        if (node < topology.target(arc)) {
          visitor.visit(node, arc);
        }
      }
    }
  }

  /** Takes a node and one of its arcs. */
  @FunctionalInterface
  public interface ArcVisitor {
    void visit(int node, int arc);
  }
}
