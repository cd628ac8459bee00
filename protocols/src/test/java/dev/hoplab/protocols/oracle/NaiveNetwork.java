package dev.hoplab.protocols.oracle;

import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The links and routes that a run's events describe, searched afresh for every question. */
final class NaiveNetwork {
  static final double NO_PATH = Double.POSITIVE_INFINITY;

  final int nodes;
  final double[][] quality;
  final int[][] next;
  final Map<List<Integer>, List<Integer>> sourceRoutes = new HashMap<>();

  /** A protocol that {@link #hasDefaults} gives the length of every other route. */
  final boolean[][] byDefault;

  final boolean[] down;

  /** Whether a node that has failed has no ID from then on, as in the original pico-dv. */
  boolean forgetsIds;

  boolean hasDefaults;

  private final BitSet failedOnce = new BitSet();

  NaiveNetwork(Topology topology) {
    nodes = topology.nodeCount();
    quality = new double[nodes][nodes];
    next = new int[nodes][nodes];
    byDefault = new boolean[nodes][nodes];
    down = new boolean[nodes];
    for (int node = 0; node < nodes; node++) {
      int from = node;
      Arrays.setAll(quality[node], to -> topology.qualityBetween(from, to));
      Arrays.fill(next[node], -1);
    }
  }

  void take(Event event) {
    if (event instanceof Event.RouteChanged route) {
      next[route.node()][route.destination()] = route.nextHop();
      byDefault[route.node()][route.destination()] = hasDefaults && route.hops() == 0;
      sourceRoutes.put(List.of(route.node(), route.destination()), route.path());
    } else if (event instanceof Event.LinkChanged link) {
      quality[link.node()][link.peer()] = link.quality();
      quality[link.peer()][link.node()] = link.reverseQuality();
    } else if (event instanceof Event.Faulted fault && fault.peer() < 0 && fault.node() >= 0) {
      down[fault.node()] = fault.fault().action() == Fault.Action.NODE_DOWN;
      failedOnce.set(fault.node(), failedOnce.get(fault.node()) || down[fault.node()]);
    }
  }

  boolean usable(int a, int b) {
    return !down[a] && !down[b] && quality[a][b] > 0 && quality[b][a] > 0;
  }

  double etx(int a, int b) {
    return 1 / (quality[a][b] * quality[b][a]);
  }

  /** By Floyd and Warshall, over the links that are at least this good. */
  double[][] least(double minQuality, ToDoubleBiFunction<Integer, Integer> cost) {
    double[][] least = new double[nodes][nodes];
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < nodes; b++) {
        boolean good = usable(a, b) && Math.min(quality[a][b], quality[b][a]) >= minQuality;
        least[a][b] = a == b ? 0 : good ? cost.applyAsDouble(a, b) : NO_PATH;
      }
    }
    for (int via = 0; via < nodes; via++) {
      for (double[] row : least) {
        for (int b = 0; b < nodes; b++) {
          row[b] = Math.min(row[b], row[via] + least[via][b]);
        }
      }
    }
    return least;
  }

  /** The nodes that a packet would pass, with both ends; none if it would not arrive. */
  List<Integer> path(int from, int to) {
    List<Integer> path = new ArrayList<>(List.of(from));
    for (int node = from; node != to; node = path.get(path.size() - 1)) {
      if (next[node][to] < 0 || path.size() > 2 * nodes) {
        return List.of();
      }
      path.addAll(carried(node, to).isEmpty() ? List.of(next[node][to]) : carried(node, to));
    }
    if (IntStream.range(1, path.size()).anyMatch(i -> !usable(path.get(i - 1), path.get(i)))) {
      return List.of();
    }
    return forgetsIds && failedOnce.get(to) ? List.of() : path;
  }

  List<Integer> carried(int node, int to) {
    return sourceRoutes.getOrDefault(List.of(node, to), List.of());
  }

  static double sum(List<Integer> path, ToDoubleBiFunction<Integer, Integer> cost) {
    return IntStream.range(1, path.size())
        .mapToDouble(i -> cost.applyAsDouble(path.get(i - 1), path.get(i)))
        .sum();
  }

  /** The sizes of the parts of the live network, the largest first. */
  List<Integer> parts() {
    double[][] hops = least(0, (a, b) -> 1);
    return IntStream.range(0, nodes)
        .filter(node -> !down[node])
        .mapToObj(
            node ->
                IntStream.range(0, nodes).filter(to -> hops[node][to] != NO_PATH).boxed().toList())
        .distinct()
        .map(List::size)
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  boolean hasLoopTowards(int to) {
    for (int from = 0; from < nodes; from++) {
      int node = from;
      for (int steps = 0; steps <= nodes && node >= 0; steps++) {
        node = carried(node, to).isEmpty() ? next[node][to] : -1;
      }
      if (node >= 0) {
        return true;
      }
    }
    return false;
  }
}
