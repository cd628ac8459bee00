package dev.hoplab.internal.generate;

import dev.hoplab.InputException;
import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.space.Area;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.List;
import java.util.Optional;

/** Turns a description such as {@code grid:10x10} or {@code random:50:degree=6} into a network. */
public final class Generators {
  public static final List<String> FORMS =
      List.of(
          "pico5",
          "range-race",
          "chain:N",
          "ring:N",
          "star:N",
          "complete:N",
          "tree:N",
          "grid:WxH",
          "geometric:N",
          "random:N",
          "small-world:N",
          "scale-free:N",
          "scatter:N:WxH",
          "random-waypoint:N:WxH");

  /** Metres between neighbours: about the range of a Pico W. */
  public static final double SPACING = 10;

  public static final Setting<Double> RACE_QUALITY =
      Setting.number(
          "range-race.quality", 0.05, 0, 1, "in the topology range-race, the quality from A to C");

  private static final long LARGEST_ARGUMENT = 1_000_000_000_000_000L;

  private Generators() {}

  public static boolean knows(String description) {
    String kind = kind(description);
    return FORMS.stream().anyMatch(form -> kind(form).equals(kind));
  }

  private static String kind(String description) {
    return description.split(":", -1)[0];
  }

  public static Topology generate(String description, long seed, Settings settings) {
    Topology generated;
    try {
      generated = build(description.split(":", -1), new Rng(seed, "topology", 0), settings);
    } catch (InputException e) {
      throw e.at("topology " + Text.quote(description));
    }
    return relinked(generated, seed, settings);
  }

  /** The {@code WxH} of {@code random-waypoint:N:WxH}; empty for any other topology. */
  public static Optional<String> waypointArea(String description) {
    String[] parts = description.split(":", -1);
    return parts.length == 3 && parts[0].equals("random-waypoint")
        ? Optional.of(parts[2])
        : Optional.empty();
  }

  /** Given a radio range, a generated network keeps its positions and takes its links from them. */
  private static Topology relinked(Topology generated, long seed, Settings settings) {
    double range = settings.get(Propagation.RANGE);
    if (range == 0 || Propagation.isByGain(settings)) {
      return generated;
    }
    Positions positions =
        generated
            .positions()
            .orElseThrow(
                () ->
                    new InputException(
                        "--range needs positions, which this generator does not give; try grid or"
                            + " geometric"));
    TopologyBuilder builder = new TopologyBuilder(positions.size());
    for (int node = 0; node < positions.size(); node++) {
      builder.position(node, positions.x(node), positions.y(node));
    }
    new Propagation(settings, range, seed).link(positions, builder);
    return builder.build();
  }

  private static Topology build(String[] parts, Rng random, Settings settings) {
    return switch (parts[0]) {
      case "pico5" -> named(parts, RegularGraphs.pico5());
      case "range-race" -> named(parts, RegularGraphs.rangeRace(settings.get(RACE_QUALITY)));
      case "chain" -> RegularGraphs.grid(nodes(parts, 2, 1), 1);
      case "ring" -> RegularGraphs.ring(nodes(parts, 2, 1));
      case "star" -> RegularGraphs.tree(nodes(parts, 2, 1), Integer.MAX_VALUE);
      case "complete" -> RegularGraphs.complete(nodes(parts, 2, (size(parts, 2) - 1) / 2.0));
      case "tree" -> RegularGraphs.tree(nodes(parts, 3, 1), (int) degree(parts, 2));
      case "grid" -> grid(parts);
      case "scatter", "random-waypoint" -> scattered(parts, random, settings);
      default -> randomGraph(parts, random);
    };
  }

  private static Topology randomGraph(String[] parts, Rng random) {
    double degree =
        Math.min(degree(parts, parts[0].equals("geometric") ? 8 : 4), size(parts, 3) - 1.0);
    RandomGraphs graphs = new RandomGraphs(nodes(parts, 3, degree / 2), degree, random);
    return switch (parts[0]) {
      case "geometric" -> graphs.geometric();
      case "random" -> graphs.uniform();
      case "small-world" -> graphs.smallWorld();
      default -> graphs.scaleFree();
    };
  }

  private static Topology named(String[] parts, Topology topology) {
    if (parts.length > 1) {
      throw new InputException(parts[0] + " takes no arguments");
    }
    return topology;
  }

  private static Topology grid(String[] parts) {
    String[] sides = parts.length == 2 ? parts[1].split("[xX×]", -1) : new String[0];
    if (sides.length != 2) {
      throw new InputException("write grid:WxH, such as grid:10x10");
    }
    long width = Numbers.whole(sides[0], 1, LARGEST_ARGUMENT);
    long height = Numbers.whole(sides[1], 1, LARGEST_ARGUMENT);
    double nodes = (double) width * height;
    Limits.requireNetwork(nodes, 2 * nodes - width - height);
    return RegularGraphs.grid((int) width, (int) height);
  }

  private static Topology scattered(String[] parts, Rng random, Settings settings) {
    if (parts.length != 3) {
      throw new InputException(
          "write " + parts[0] + ":N:WxH, such as " + parts[0] + ":50:1500x300");
    }
    int nodes = nodes(parts, 3, 0);
    Area area = Area.parse(parts[2]);
    if (!Propagation.linksByDistance(settings)) {
      throw new InputException(
          (parts[0].equals("scatter") ? "scattered" : "moving")
              + " nodes need a radio range: add --range METRES");
    }
    return area.scatter(nodes, random);
  }

  private static long size(String[] parts, int mostParts) {
    if (parts.length < 2 || parts.length > mostParts) {
      throw new InputException(
          "write " + parts[0] + ":N" + (mostParts > 2 ? " or " + parts[0] + ":N:degree=D" : ""));
    }
    return Numbers.whole(parts[1], 1, LARGEST_ARGUMENT);
  }

  private static int nodes(String[] parts, int mostParts, double linksPerNode) {
    long nodes = size(parts, mostParts);
    Limits.requireNetwork((double) nodes, nodes * linksPerNode);
    return (int) nodes;
  }

  private static double degree(String[] parts, double usual) {
    if (parts.length < 3) {
      return usual;
    }
    if (!parts[2].startsWith("degree=")) {
      throw new InputException("unknown argument " + Text.quote(parts[2]) + "; write degree=D");
    }
    return Numbers.decimal(parts[2].substring("degree=".length()), 1, Limits.NODES);
  }
}
