package dev.hoplab.internal.write;

import dev.hoplab.internal.Numbers;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the writers put out, under the attribute names that the readers know. */
final class ExportedFields {
  /** A link from its lower-numbered end. */
  record Link(int source, int target, double quality, double reverseQuality) {}

  /** The one attribute of a link that is no number. */
  static final String TYPE = "link_type";

  private ExportedFields() {}

  /** The links from {@code node} to lower-numbered nodes. */
  static List<Link> linksBelow(Topology topology, int node) {
    List<Link> links = new ArrayList<>();
    for (int arc = topology.firstArc(node);
        arc < topology.firstArc(node + 1) && topology.target(arc) < node;
        arc++) {
      links.add(
          new Link(
              topology.target(arc), node, topology.reverseQuality(arc), topology.quality(arc)));
    }
    return links;
  }

  static List<String> axes(Topology topology) {
    return topology
        .positions()
        .map(
            positions ->
                positions.geographic() ? List.of("longitude", "latitude") : List.of("x", "y"))
        .orElse(List.of());
  }

  /** The node's position by axis, or nothing. */
  static Map<String, String> position(Topology topology, int node) {
    Map<String, String> values = new LinkedHashMap<>();
    topology
        .positions()
        .filter(positions -> positions.has(node))
        .ifPresent(
            positions -> {
              values.put(axes(topology).get(0), Numbers.format(positions.x(node)));
              values.put(axes(topology).get(1), Numbers.format(positions.y(node)));
            });
    return values;
  }

  /** A node's own equipment, by name. */
  static Map<String, String> equipment(Topology topology, int node) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Equipment item : Equipment.values()) {
      topology
          .equipment(node, item)
          .ifPresent(value -> values.put(item.column(), Numbers.format(value)));
    }
    return values;
  }

  /**
   * A link's attributes by name, with its qualities under the given two unless they mean nothing.
   */
  static Map<String, String> attributes(
      Topology topology, Link link, String quality, String reverse) {
    Map<String, String> values = new LinkedHashMap<>();
    boolean wired = topology.isWired(link.source, link.target);
    if (wired || !topology.byGain()) {
      values.put(quality, Numbers.format(link.quality));
      values.put(reverse, Numbers.format(link.reverseQuality));
    }
    Map.of(
            "loss_db", topology.lossDb(link.source, link.target),
            "reverse_loss_db", topology.lossDb(link.target, link.source),
            "rssi", topology.rssi(link.source, link.target),
            "reverse_rssi", topology.rssi(link.target, link.source))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            each ->
                each.getValue()
                    .ifPresent(value -> values.put(each.getKey(), Numbers.format(value))));
    if (wired) {
      values.put(TYPE, "wired");
    }
    return values;
  }

  /** Those of {@link #attributes} beyond the qualities that any link has. */
  static List<String> furtherAttributes(Topology topology) {
    Set<String> names = new HashSet<>();
    for (int node = 0; node < topology.nodeCount(); node++) {
      linksBelow(topology, node)
          .forEach(link -> names.addAll(attributes(topology, link, "", "").keySet()));
    }
    return Stream.of("loss_db", "rssi", "reverse_loss_db", "reverse_rssi", TYPE)
        .filter(names::contains)
        .toList();
  }

  static Optional<String> interferenceRange(Topology topology) {
    return topology
        .positions()
        .map(Positions::interferenceRange)
        .filter(range -> range > 0)
        .map(Numbers::format);
  }
}
