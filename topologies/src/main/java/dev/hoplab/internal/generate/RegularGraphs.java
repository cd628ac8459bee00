package dev.hoplab.internal.generate;

import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.List;

/** The networks that need no random numbers. */
final class RegularGraphs {
  private RegularGraphs() {}

  static Topology pico5() {
    return new TopologyBuilder(5).link(0, 1).link(0, 4).link(1, 2).link(1, 3).build();
  }

  /** A chain in which A hears C well, while C hears A only now and then. */
  static Topology rangeRace(double quality) {
    return new TopologyBuilder(List.of("A", "B", "C", "D"))
        .link(0, 1)
        .link(1, 2)
        .link(2, 3)
        .link(0, 2, quality, 0.98)
        .build();
  }

  static Topology grid(int width, int height) {
    TopologyBuilder builder = new TopologyBuilder(width * height);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        int node = row * width + column;
        builder.position(node, column * Generators.SPACING, row * Generators.SPACING);
        if (column > 0) {
          builder.link(node - 1, node);
        }
        if (row > 0) {
          builder.link(node - width, node);
        }
      }
    }
    return builder.build();
  }

  static Topology ring(int nodes) {
    TopologyBuilder builder = new TopologyBuilder(nodes);
    for (int node = 0; nodes > 1 && node < nodes; node++) {
      builder.link(node, (node + 1) % nodes);
    }
    return builder.build();
  }

  static Topology tree(int nodes, int children) {
    TopologyBuilder builder = new TopologyBuilder(nodes);
    for (int node = 1; node < nodes; node++) {
      builder.link((node - 1) / children, node);
    }
    return builder.build();
  }

  static Topology complete(int nodes) {
    TopologyBuilder builder = new TopologyBuilder(nodes);
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        builder.link(a, b);
      }
    }
    return builder.build();
  }
}
