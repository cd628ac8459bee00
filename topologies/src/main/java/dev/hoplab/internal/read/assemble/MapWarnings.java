package dev.hoplab.internal.read.assemble;

import dev.hoplab.Settings;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what makes a measured map a poor stand-in for a radio network, and which filter helps. */
public final class MapWarnings {
  /** Below this chance that a frame and its answer both arrive, even eight tries mostly fail. */
  private static final double POOR_ROUND_TRIP = 0.08;

  /** The least round figure whose square is not poor. */
  private static final double USABLE = 0.3;

  private static final Set<String> TUNNELS =
      Set.of("vpn", "tunnel", "fastd", "l2tp", "gre", "wireguard");

  private MapWarnings() {}

  public static void add(LoadedNetwork network, Settings settings, FileNotes notes) {
    if (settings.get(InputSettings.LINK_TYPES).isEmpty()) {
      warnOfTunnels(network.linkTypes(), settings.get(InputSettings.WIRED_TYPES), notes);
    }
    Topology topology = network.topology();
    int links = topology.twoWayLinkCount();
    long poor =
        IntStream.range(0, topology.firstArc(topology.nodeCount()))
                .filter(
                    arc ->
                        topology.isTwoWay(arc)
                            && topology.quality(arc) * topology.reverseQuality(arc)
                                < POOR_ROUND_TRIP)
                .count()
            / 2;
    if (2 * poor > links) {
      int left = NetworkCleaner.nodesLeft(network, USABLE);
      notes.add(
          "most links are too poor to carry traffic: on "
              + Text.grouped(poor)
              + " of "
              + Text.grouped(links)
              + ", a frame and its answer both arrive less than "
              + Format.percent(POOR_ROUND_TRIP)
              + " of the time ("
              + (left < 2
                  ? ""
                  : "--set input.min-quality="
                      + USABLE
                      + " --set input.component=largest keeps a usable part of "
                      + Text.count(left, "node")
                      + ", and ")
              + "--links perfect ignores the qualities)");
    }
  }

  private static void warnOfTunnels(Map<String, Long> types, List<String> wired, FileNotes notes) {
    long all = types.values().stream().mapToLong(Long::longValue).sum();
    long tunnels = TUNNELS.stream().mapToLong(type -> types.getOrDefault(type, 0L)).sum();
    String others =
        types.keySet().stream()
            .filter(type -> !TUNNELS.contains(type))
            .limit(10)
            .collect(Collectors.joining(","));
    List<String> onAir =
        types.keySet().stream()
            .filter(type -> TUNNELS.contains(type) && !wired.contains(type))
            .toList();
    if (!onAir.isEmpty()) {
      notes.add(
          "links of the type "
              + String.join(", ", onAir)
              + " go over the air, unless input.wired-types names it");
    }
    if (tunnels > 0) {
      notes.add(
          Text.grouped(tunnels)
              + " of "
              + Text.count(all, "link")
              + " are tunnels and not radio links"
              + (others.isEmpty()
                  ? ""
                  : " (--set input.link-types=" + others + " leaves them out)"));
    }
  }
}
