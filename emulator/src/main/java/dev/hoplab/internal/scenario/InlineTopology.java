package dev.hoplab.internal.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import dev.hoplab.InputException;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network written out in a scenario, for one that came from no file and no generator. */
final class InlineTopology {
  private InlineTopology() {}

  static Map<String, Object> fields(Topology topology) {
    List<Map<String, Object>> links = new ArrayList<>();
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
        if (node < topology.target(arc)) {
          Map<String, Object> link = new LinkedHashMap<>();
          link.put("source", topology.name(node));
          link.put("target", topology.name(topology.target(arc)));
          if (topology.quality(arc) < 1 || topology.reverseQuality(arc) < 1) {
            link.put("quality", topology.quality(arc));
            link.put("reverse_quality", topology.reverseQuality(arc));
          }
          putHardware(topology, node, topology.target(arc), link);
          links.add(link);
        }
      }
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("nodes", IntStream.range(0, topology.nodeCount()).mapToObj(topology::name).toList());
    fields.put("links", links);
    if (topology.byGain()) {
      fields.put("by-gain", true);
    }
    if (topology.hasRoles()) {
      fields.put(
          "roles",
          IntStream.range(0, topology.nodeCount())
              .mapToObj(node -> topology.role(node).orElse(""))
              .toList());
    }
    for (Equipment item : Equipment.values()) {
      if (topology.hasEquipment(item)) {
        fields.put(
            item.column(),
            IntStream.range(0, topology.nodeCount())
                .mapToObj(node -> topology.equipment(node, item).stream().boxed().toList())
                .toList());
      }
    }
    topology
        .positions()
        .ifPresent(
            positions -> {
              fields.put(
                  "positions",
                  IntStream.range(0, positions.size())
                      .mapToObj(
                          node ->
                              positions.has(node)
                                  ? List.of(positions.x(node), positions.y(node))
                                  : List.of())
                      .toList());
              fields.put("geographic", positions.geographic());
              fields.put("interference-range", positions.interferenceRange());
            });
    return fields;
  }

  private static void putHardware(Topology topology, int from, int to, Map<String, Object> link) {
    topology.lossDb(from, to).ifPresent(loss -> link.put("loss_db", loss));
    topology.lossDb(to, from).ifPresent(loss -> link.put("reverse_loss_db", loss));
    topology.rssi(from, to).ifPresent(rssi -> link.put("rssi", rssi));
    topology.rssi(to, from).ifPresent(rssi -> link.put("reverse_rssi", rssi));
    if (topology.isWired(from, to)) {
      link.put("wired", true);
    }
  }

  private static void readHardware(Config link, int from, int to, TopologyBuilder builder) {
    number(link, "loss_db")
        .ifPresent(
            loss ->
                builder
                    .lossDb(from, to, loss)
                    .lossDb(to, from, number(link, "reverse_loss_db").orElse(loss)));
    number(link, "rssi")
        .ifPresent(
            rssi ->
                builder
                    .rssi(from, to, rssi)
                    .rssi(to, from, number(link, "reverse_rssi").orElse(rssi)));
    if (link.hasPath("wired") && link.getBoolean("wired")) {
      builder.wire(from, to);
    }
  }

  private static OptionalDouble number(Config config, String key) {
    return config.hasPath(key) ? OptionalDouble.of(config.getDouble(key)) : OptionalDouble.empty();
  }

  /** Each node has a list of its own value, or an empty one. */
  private static void readEquipment(
      ConfigList values, Equipment item, int nodes, TopologyBuilder builder) {
    if (values.size() != nodes) {
      throw new InputException(
          item.column() + " needs a list for each of the " + nodes + " nodes, such as [5] or []");
    }
    for (int node = 0; node < nodes; node++) {
      for (double value : values.get(node).atKey("value").getDoubleList("value")) {
        builder.equipment(node, item, value);
      }
    }
  }

  private static void readRoles(List<String> roles, int nodes, TopologyBuilder builder) {
    if (roles.size() != nodes) {
      throw new InputException(
          "there are " + roles.size() + " roles for " + nodes + " nodes; \"\" stands for none");
    }
    IntStream.range(0, nodes).forEach(node -> builder.role(node, roles.get(node)));
  }

  static Topology read(ConfigObject object) {
    ScenarioFile.requireKeys(
        object,
        Stream.concat(
                Stream.of(
                    "nodes",
                    "links",
                    "positions",
                    "geographic",
                    "interference-range",
                    "by-gain",
                    "roles"),
                Stream.of(Equipment.values()).map(Equipment::column))
            .toList());
    Config config = object.toConfig();
    List<String> names = config.getStringList("nodes");
    Topology nodes = new TopologyBuilder(names).build();
    TopologyBuilder builder = new TopologyBuilder(names);
    for (Config link : config.getConfigList("links")) {
      ScenarioFile.requireKeys(
          link.root(),
          List.of(
              "source",
              "target",
              "quality",
              "reverse_quality",
              "loss_db",
              "reverse_loss_db",
              "rssi",
              "reverse_rssi",
              "wired"));
      double quality = link.hasPath("quality") ? link.getDouble("quality") : 1;
      builder.link(
          nodes.node(link.getString("source")),
          nodes.node(link.getString("target")),
          quality,
          link.hasPath("reverse_quality") ? link.getDouble("reverse_quality") : quality);
      readHardware(
          link,
          nodes.node(link.getString("source")),
          nodes.node(link.getString("target")),
          builder);
    }
    for (Equipment item : Equipment.values()) {
      if (config.hasPath(item.column())) {
        readEquipment(config.getList(item.column()), item, names.size(), builder);
      }
    }
    if (config.hasPath("roles")) {
      readRoles(config.getStringList("roles"), names.size(), builder);
    }
    if (config.hasPath("positions")) {
      readPositions(config.getList("positions"), names.size(), builder);
    }
    return builder
        .byGain(config.hasPath("by-gain") && config.getBoolean("by-gain"))
        .geographic(config.hasPath("geographic") && config.getBoolean("geographic"))
        .interferenceRange(
            config.hasPath("interference-range") ? config.getDouble("interference-range") : 0)
        .build();
  }

  private static void readPositions(ConfigList positions, int nodes, TopologyBuilder builder) {
    if (positions.size() != nodes) {
      throw new InputException(
          "there are " + positions.size() + " positions for " + nodes + " nodes");
    }
    for (int node = 0; node < positions.size(); node++) {
      List<Double> place = positions.get(node).atKey("position").getDoubleList("position");
      if (place.size() == 2) {
        builder.position(node, place.get(0), place.get(1));
      } else if (!place.isEmpty()) {
        throw new InputException("a position is [x, y], or [] if it is unknown");
      }
    }
  }
}
