package dev.hoplab.internal.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import dev.hoplab.InputException;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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
          links.add(link);
        }
      }
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("nodes", IntStream.range(0, topology.nodeCount()).mapToObj(topology::name).toList());
    fields.put("links", links);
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

  static Topology read(ConfigObject object) {
    ScenarioFile.requireKeys(
        object, List.of("nodes", "links", "positions", "geographic", "interference-range"));
    Config config = object.toConfig();
    List<String> names = config.getStringList("nodes");
    Topology nodes = new TopologyBuilder(names).build();
    TopologyBuilder builder = new TopologyBuilder(names);
    for (Config link : config.getConfigList("links")) {
      ScenarioFile.requireKeys(
          link.root(), List.of("source", "target", "quality", "reverse_quality"));
      double quality = link.hasPath("quality") ? link.getDouble("quality") : 1;
      builder.link(
          nodes.node(link.getString("source")),
          nodes.node(link.getString("target")),
          quality,
          link.hasPath("reverse_quality") ? link.getDouble("reverse_quality") : quality);
    }
    if (config.hasPath("positions")) {
      ConfigList positions = config.getList("positions");
      if (positions.size() != names.size()) {
        throw new InputException(
            "there are " + positions.size() + " positions for " + names.size() + " nodes");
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
    return builder
        .geographic(config.hasPath("geographic") && config.getBoolean("geographic"))
        .interferenceRange(
            config.hasPath("interference-range") ? config.getDouble("interference-range") : 0)
        .build();
  }
}
