package dev.hoplab.studies.internal.report;

import dev.hoplab.Rng;
import dev.hoplab.internal.Vectors;
import dev.hoplab.internal.graph.BreadthFirstSearch;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where to draw each node: at its position, or else by its distances in hops to a few others. */
public final class NodeLayout {
  private static final int PIVOTS = 16;
  private static final int POWER_STEPS = 50;
  private static final int SIZE = 10_000;

  private NodeLayout() {}

  public static boolean hasPositions(Topology topology) {
    return topology
        .positions()
        .filter(positions -> IntStream.range(0, positions.size()).allMatch(positions::has))
        .isPresent();
  }

  /** X and y of each node in turn, as whole numbers at one scale. */
  public static IntList of(Topology topology) {
    int nodes = topology.nodeCount();
    double[][] axes = new double[2][nodes];
    if (hasPositions(topology)) {
      Positions positions = topology.positions().orElseThrow();
      Positions flat = positions.planar();
      Arrays.setAll(axes[0], flat::x);
      Arrays.setAll(axes[1], node -> positions.geographic() ? -flat.y(node) : flat.y(node));
    } else {
      axes = principalAxes(distancesToPivots(topology));
    }
    double[] least =
        Stream.of(axes).mapToDouble(axis -> Arrays.stream(axis).min().orElse(0)).toArray();
    double span =
        Math.max(
            1e-9,
            Math.max(
                Arrays.stream(axes[0]).max().orElse(0) - least[0],
                Arrays.stream(axes[1]).max().orElse(0) - least[1]));
    IntList places = new IntArrayList();
    for (int i = 0; i < 2 * nodes; i++) {
      places.add((int) Math.round((axes[i % 2][i / 2] - least[i % 2]) / span * SIZE));
    }
    return places;
  }

  /** X and y of each node in turn, at the scale that moves are recorded in. */
  static IntList inCentimetres(Topology topology) {
    Positions positions = topology.positions().orElseThrow();
    IntList places = new IntArrayList();
    for (int node = 0; node < topology.nodeCount(); node++) {
      places.add(centimetres(positions.x(node)));
      places.add(centimetres(positions.y(node)));
    }
    return places;
  }

  static int centimetres(double metres) {
    return (int) Math.rint(100 * metres);
  }

  /** Each pivot is the node that is furthest from those before it. */
  private static double[][] distancesToPivots(Topology topology) {
    int nodes = topology.nodeCount();
    double[][] distances = new double[Math.min(PIVOTS, nodes)][];
    double[] nearest = new double[nodes];
    Arrays.fill(nearest, Double.MAX_VALUE);
    int pivot = 0;
    for (int i = 0; i < distances.length; i++) {
      double[] row = hopsFrom(topology, pivot);
      Arrays.setAll(nearest, node -> Math.min(nearest[node], row[node]));
      pivot = IntStream.range(0, nodes).reduce((a, b) -> nearest[b] > nearest[a] ? b : a).orElse(0);
      distances[i] = Vectors.centred(row);
    }
    return distances;
  }

  /** The two directions in which the distances vary most, by power iteration. */
  private static double[][] principalAxes(double[][] rows) {
    double[][] axes = new double[2][];
    for (int which = 0; which < 2; which++) {
      Rng random = new Rng(1, "layout", which);
      double[] axis = DoubleStream.generate(random::gaussian).limit(rows[0].length).toArray();
      for (int step = 0; step < POWER_STEPS; step++) {
        double[] next = new double[axis.length];
        for (double[] row : rows) {
          add(next, row, Vectors.dot(row, axis));
        }
        if (which == 1) {
          add(next, axes[0], -Vectors.dot(next, axes[0]));
        }
        axis = new double[next.length];
        add(axis, next, 1 / Math.max(1e-6, Math.sqrt(Vectors.dot(next, next))));
      }
      axes[which] = axis;
    }
    return axes;
  }

  private static void add(double[] to, double[] vector, double times) {
    Arrays.setAll(to, i -> to[i] + times * vector[i]);
  }

  /** A node that is out of reach lies a little beyond the furthest one. */
  private static double[] hopsFrom(Topology topology, int source) {
    int[] hops = BreadthFirstSearch.from(topology, source).hops();
    int beyond = Arrays.stream(hops).max().orElseThrow() + 2;
    return Arrays.stream(hops).mapToDouble(each -> each < 0 ? beyond : each).toArray();
  }
}
