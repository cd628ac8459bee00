package dev.hoplab.internal.read.tree;

import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.dump.BatadvVis;
import dev.hoplab.internal.read.dump.ZigbeeMap;
import dev.hoplab.internal.read.graph.DotReader;
import dev.hoplab.internal.table.TextFile;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Hands the JSON of Zigbee2MQTT and batadv-vis to the classes that also read their drawings. */
final class JsonDumps {
  private JsonDumps() {}

  /** Returns false if neither wrote it. */
  static boolean read(Tree root, TextFile file, GraphAssembler graph) {
    // Zigbee2MQTT's answer over MQTT has the map, or its drawing, as a value.
    Tree value =
        Stream.of(root.get("data").get("value"), root.get("value"))
            .filter(each -> !each.isNull())
            .findFirst()
            .orElse(root);
    if (value.text().startsWith("digraph")) {
      new DotReader(file.inner(value.text()), graph).read();
    } else if (first(value.get("nodes")).has("ieeeaddr")) {
      readZigbee(value, new ZigbeeMap(file, graph), file);
    } else if (first(root.has("vis") ? root.get("vis") : root).has("primary")) {
      readBatadv(root.has("vis") ? root.get("vis") : root, new BatadvVis(file, graph), file);
    } else {
      return false;
    }
    return true;
  }

  private static Tree first(Tree list) {
    return list.children().isEmpty() ? list : list.children().get(0);
  }

  private static void readZigbee(Tree root, ZigbeeMap map, TextFile file) {
    for (Tree node : root.get("nodes").children()) {
      file.atLine(
          node.line(),
          () ->
              map.device(
                  node.get("ieeeaddr").text(),
                  node.get("friendlyname").text(),
                  node.get("type").text(),
                  node.get("failed").cell().contains("lqi")));
    }
    for (Tree link : root.get("links").children()) {
      String lqi = link.get(link.has("linkquality") ? "linkquality" : "lqi").text();
      file.atLine(
          link.line(),
          () -> map.arrow(address(link, "source"), address(link, "target"), Map.of("label", lqi)));
    }
    file.atLine(root.line(), map::finish);
  }

  private static String address(Tree link, String end) {
    return (link.has(end) ? link.get(end).get("ieeeaddr") : link.get(end + "ieeeaddr")).text();
  }

  /** The format "json" has a record for each fact, and "jsondoc" one for each router. */
  private static void readBatadv(Tree records, BatadvVis vis, TextFile file) {
    for (Tree record : records.children()) {
      String router = record.get(record.has("primary") ? "primary" : "of").text();
      Tree secondary = record.get("secondary");
      List<String> interfaces =
          secondary.isText()
              ? List.of(secondary.text())
              : secondary.children().stream().map(Tree::text).toList();
      if (!router.isEmpty()) {
        file.atLine(record.line(), () -> vis.cluster(router, interfaces));
      }
      for (Tree arrow :
          record.has("router") ? List.of(record) : record.get("neighbors").children()) {
        String label = arrow.get(arrow.has("label") ? "label" : "metric").text();
        file.atLine(
            arrow.line(),
            () ->
                vis.arrow(
                    arrow.get("router").text(),
                    arrow.get("neighbor").text(),
                    Map.of("label", label)));
      }
    }
    file.atLine(records.line(), vis::finish);
  }
}
