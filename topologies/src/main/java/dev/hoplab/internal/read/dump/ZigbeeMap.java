package dev.hoplab.internal.read.dump;

import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Zigbee2MQTT's network map. An arrow is a row of its target's table of the neighbours it hears.
 */
public final class ZigbeeMap extends Dump {
  static final Pattern MARK = Pattern.compile("label=\"\\{[^\\n]{0,300}?\\|0x\\p{XDigit}{16} \\(");

  private static final double BEST_LQI = 255;

  private final Set<String> devices = new HashSet<>();

  /** End devices, which are never asked for their table, and routers that did not answer. */
  private final Set<String> withoutTable = new HashSet<>();

  private final boolean alwaysTwoWay;

  public ZigbeeMap(TextFile file, GraphAssembler graph) {
    super(file, graph, "read as Zigbee2MQTT's map, with LQI / 255 as a rough quality");
    alwaysTwoWay =
        file.settings().given().containsKey(InputSettings.DIRECTED.key())
            && !file.settings().get(InputSettings.DIRECTED);
  }

  /** The type is Coordinator, Router or EndDevice. */
  public void device(String address, String name, String type, boolean failed) {
    devices.add(address);
    if (failed || type.equals("EndDevice")) {
      withoutTable.add(address);
    }
    graph.node(address, Map.of("label", name, "role", type));
  }

  /** The drawing shows a device's type by its border, and its name first in its label. */
  @Override
  public void node(String name, Map<String, String> attributes) {
    String style = attributes.getOrDefault("style", "");
    String label = label(attributes);
    int end = label.indexOf("|0x");
    device(
        name,
        end < 1 ? "" : label.substring(1, end),
        style.contains("bold") ? "Coordinator" : style.contains("dashed") ? "EndDevice" : "Router",
        label.contains("failed: lqi"));
  }

  @Override
  public void arrow(String source, String target, Map<String, String> attributes) {
    add(source, target, number("LQI", label(attributes).split(" ", 2)[0], BEST_LQI) / BEST_LQI);
  }

  @Override
  Optional<String> nodeOf(String end) {
    return Optional.of(end).filter(devices::contains);
  }

  @Override
  boolean isTwoWay(Arrow arrow) {
    boolean twoWay =
        alwaysTwoWay
            || withoutTable.contains(arrow.source())
            || withoutTable.contains(arrow.target());
    file.notes()
        .count(
            "kept {link} one-way that only one of its routers lists (--set input.directed=false for"
                + " two-way)",
            twoWay ? 0 : 1);
    return twoWay;
  }
}
