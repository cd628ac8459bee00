package dev.hoplab.protocols.gateway;

import dev.hoplab.protocol.NodeContext;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The network as one round's responses show it to the gateway. */
final class LearntGraph {
  /** Shortest paths from one node: for each other, the node before it and the table's row. */
  record Paths(int[] previous, List<GatewayMessage.Row> rows) {
    /** Without the start. Empty if there is no way. */
    List<Integer> to(int target) {
      ArrayDeque<Integer> path = new ArrayDeque<>();
      for (int node = target; previous[node] >= 0; node = previous[node]) {
        path.push(node);
      }
      return List.copyOf(path);
    }
  }

  private final List<IntLinkedOpenHashSet> links;
  private final LongOpenHashSet hears = new LongOpenHashSet();

  LearntGraph(int nodes) {
    links = Stream.generate(() -> new IntLinkedOpenHashSet(4)).limit(nodes).toList();
  }

  /** The request came down each link of a path and the response went up it, so both ways work. */
  void addPath(List<Integer> path) {
    for (int i = 1; i < path.size(); i++) {
      link(path.get(i - 1), path.get(i));
    }
  }

  /** Hearing proves one direction only; a link needs the word of both its ends. */
  void addHeard(int node, List<Integer> heard) {
    for (int other : heard) {
      hears.add((long) node << 32 | other);
      if (hears.contains((long) other << 32 | node)) {
        link(node, other);
      }
    }
  }

  private void link(int a, int b) {
    links.get(a).add(b);
    links.get(b).add(a);
  }

  /** Every link costs one, so Dijkstra's queue is a plain one. */
  Paths from(int source) {
    int[] previous = new int[links.size()];
    Arrays.fill(previous, -1);
    int[] hops = new int[links.size()];
    GatewayMessage.Row[] rows = new GatewayMessage.Row[links.size()];
    Arrays.fill(rows, GatewayMessage.Row.NONE);
    IntArrayList queue = IntArrayList.of(source);
    for (int head = 0; head < queue.size(); head++) {
      int node = queue.getInt(head);
      links
          .get(node)
          .forEach(
              (int other) -> {
                if (other != source && previous[other] < 0) {
                  previous[other] = node;
                  hops[other] = hops[node] + 1;
                  rows[other] =
                      new GatewayMessage.Row(
                          node == source ? other : rows[node].nextHop(),
                          hops[other] > 255 ? NodeContext.UNKNOWN_HOPS : hops[other]);
                  queue.add(other);
                }
              });
    }
    return new Paths(previous, Arrays.asList(rows));
  }
}
