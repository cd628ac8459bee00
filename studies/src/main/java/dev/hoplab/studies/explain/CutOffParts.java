package dev.hoplab.studies.explain;

import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.topology.Positions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes that have lost the main part of the network since this was made. */
final class CutOffParts {
  /** Of nodes, in the search for the nearest pair. */
  private static final long MOST_PAIRS = 50_000_000;

  private final Replay replay;
  private final LiveNetwork network;
  private final @Nullable Positions positions;

  /** By node of the main part, its neighbours then; null for any other. */
  private final int[] @Nullable [] neighbours;

  CutOffParts(Replay replay) {
    this.replay = replay;
    network = replay.network();
    // The topology has the positions at time zero.
    positions =
        replay.run.scenario().mobility().isPresent()
            ? null
            : replay.emulation.topology().positions().orElse(null);
    int[] labels = Connectivity.label(network, node -> true, 0);
    int main = mainPart(labels, node -> true);
    neighbours = new int[labels.length][];
    nodes()
        .filter(node -> labels[node] == main)
        .forEach(
            node ->
                neighbours[node] =
                    IntStream.range(0, network.degree(node))
                        .filter(i -> network.usableAt(node, i))
                        .map(i -> network.neighbour(node, i))
                        .toArray());
  }

  private IntStream nodes() {
    return IntStream.range(0, network.nodeCount());
  }

  private Map<Integer, List<Integer>> parts(int[] labels, IntPredicate counted) {
    return nodes()
        .filter(counted.and(network::isUp))
        .boxed()
        .collect(Collectors.groupingBy(node -> labels[node], TreeMap::new, Collectors.toList()));
  }

  /** The label of a tree's root's part, or else of the largest; -1 if there is none. */
  private int mainPart(int[] labels, IntPredicate counted) {
    if (replay.criteria().scope().pairs() == GoalDefinition.Pairs.ROOT) {
      int root = replay.run.scenario().root();
      return network.isUp(root) ? labels[root] : -1;
    }
    return parts(labels, counted).entrySet().stream()
        .max(Comparator.comparingInt(part -> part.getValue().size()))
        .map(Map.Entry::getKey)
        .orElse(-1);
  }

  /** The largest first. */
  List<FaultImpact.Part> now() {
    int[] labels = Connectivity.label(network, node -> true, 0);
    IntPredicate wasInMain = node -> neighbours[node] != null;
    int main = mainPart(labels, wasInMain);
    Map<Integer, List<Integer>> parts = parts(labels, wasInMain);
    parts.remove(main);
    int[] rest = nodes().filter(node -> labels[node] == main).toArray();
    boolean searches =
        (long) rest.length * parts.values().stream().mapToInt(List::size).sum() <= MOST_PAIRS;
    return parts.values().stream()
        .sorted(Comparator.comparingInt(part -> -part.size()))
        .map(
            part ->
                new FaultImpact.Part(
                    replay.names(part),
                    lostLinks(part, labels),
                    searches ? nearest(part, rest) : null))
        .toList();
  }

  private List<FaultImpact.Link> lostLinks(List<Integer> part, int[] labels) {
    List<FaultImpact.Link> links = new ArrayList<>();
    for (int node : part) {
      for (int other : Objects.requireNonNull(neighbours[node])) {
        if (labels[other] != labels[node]) {
          links.add(link(node, other));
        }
      }
    }
    return List.copyOf(links);
  }

  /** A link that has just failed is no advice. */
  private FaultImpact.@Nullable Link nearest(List<Integer> part, int[] rest) {
    FaultImpact.Link nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (int node : part) {
      for (int other : rest) {
        double metres = metres(node, other);
        if (metres < least
            && IntStream.of(Objects.requireNonNull(neighbours[node]))
                .noneMatch(each -> each == other)) {
          least = metres;
          nearest = link(node, other);
        }
      }
    }
    return nearest;
  }

  private double metres(int node, int other) {
    return positions != null && positions.has(node) && positions.has(other)
        ? positions.distance(node, other)
        : Double.NaN;
  }

  private FaultImpact.Link link(int node, int other) {
    double metres = metres(node, other);
    return new FaultImpact.Link(
        replay.name(node), replay.name(other), Double.isNaN(metres) ? null : metres);
  }
}
