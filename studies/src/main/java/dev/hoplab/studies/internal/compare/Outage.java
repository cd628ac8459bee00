package dev.hoplab.studies.internal.compare;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Fault;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The node, or the link between {@code node} and {@code peer}, that fails in a comparison. */
record Outage(Topology topology, int node, int peer) {
  private static final int NONE = -1;

  /** A bound on the work in a network such as a long chain, where every relay splits it. */
  private static final int MOST_CANDIDATES = 2_000;

  /** One name is a node, and two are a link. */
  static Outage named(Topology topology, List<String> names) {
    int node = topology.node(names.get(0));
    int peer = names.size() == 1 ? NONE : topology.node(names.get(1));
    if (peer != NONE && topology.arc(node, peer) < 0) {
      throw new InputException(
          "there is no link between "
              + Text.quote(names.get(0))
              + " and "
              + Text.quote(names.get(1))
              + " that could fail");
    }
    return new Outage(topology, node, peer);
  }

  /** The busiest relay whose loss splits nothing, or else such a link, or else the busiest link. */
  static Outage busiest(Topology topology, int root) {
    Betweenness load = new Betweenness(topology);
    List<Outage> relays =
        load.relays().stream()
            .filter(node -> node != root)
            .limit(MOST_CANDIDATES)
            .map(node -> new Outage(topology, node, NONE))
            .toList();
    List<Outage> links =
        load.links().stream()
            .limit(MOST_CANDIDATES)
            .map(link -> new Outage(topology, link.from(), link.to()))
            .toList();
    if (links.isEmpty()) {
      throw new InputException("a comparison needs a network with a two-way link");
    }
    return Stream.concat(relays.stream(), links.stream())
        .filter(outage -> !outage.splits())
        .findFirst()
        .orElse(links.get(0));
  }

  boolean isOfNode() {
    return peer == NONE;
  }

  boolean takesDown(int other) {
    return isOfNode() && other == node;
  }

  /** Whether it parts two nodes that stay up. */
  boolean splits() {
    int[] after = componentsAfter();
    IntStream ends =
        isOfNode()
            ? IntStream.range(topology.firstArc(node), topology.firstArc(node + 1))
                .filter(topology::isTwoWay)
                .map(topology::target)
            : topology.isTwoWay(topology.arc(node, peer))
                ? IntStream.of(node, peer)
                : IntStream.empty();
    return ends.map(end -> after[end]).distinct().count() > 1;
  }

  int[] componentsBefore() {
    return new Outage(topology, NONE, NONE).componentsAfter();
  }

  /** For each node, the lowest number among those that two-way links still connect it to. */
  private int[] componentsAfter() {
    int[] lowest = new int[topology.nodeCount()];
    Arrays.fill(lowest, NONE);
    for (int first = 0; first < lowest.length; first++) {
      if (lowest[first] == NONE) {
        lowest[first] = first;
        spread(first, lowest);
      }
    }
    return lowest;
  }

  private void spread(int first, int[] lowest) {
    IntArrayList open = IntArrayList.of(first);
    while (!open.isEmpty()) {
      int from = open.popInt();
      for (int arc = topology.firstArc(from); arc < topology.firstArc(from + 1); arc++) {
        int to = topology.target(arc);
        if (lowest[to] == NONE && topology.isTwoWay(arc) && !cuts(from, to) && !cuts(to, from)) {
          lowest[to] = first;
          open.add(to);
        }
      }
    }
  }

  private boolean cuts(int from, int to) {
    return from == node && (isOfNode() || to == peer);
  }

  /** Each run gives it its time. */
  Fault fault() {
    return isOfNode()
        ? Fault.nodeDown(0, topology.name(node))
        : Fault.linkDown(0, topology.name(node), topology.name(peer));
  }
}
