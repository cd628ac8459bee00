package dev.hoplab.protocols;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.protocol.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rescans the whole network after every instant, and shares no code with the real oracle. */
final class NaiveOracle {
  /** Times in nanoseconds; {@code heldSince} is -1 while the goal does not hold. */
  static final class Epoch {
    long start;
    long heldSince = -1;
    long looped;
    double share;
  }

  final List<Epoch> epochs = new ArrayList<>(List.of(new Epoch()));
  private final Goal goal;
  private final int nodes;
  private final double[][] quality;
  private final int[][] next;
  private final boolean[] down;
  private long now;
  private boolean faultedNow;

  NaiveOracle(Emulation emulation) {
    goal = emulation.goal();
    nodes = emulation.topology().nodeCount();
    quality = new double[nodes][nodes];
    next = new int[nodes][nodes];
    down = new boolean[nodes];
    for (int node = 0; node < nodes; node++) {
      int from = node;
      Arrays.setAll(quality[node], to -> emulation.topology().qualityBetween(from, to));
      Arrays.fill(next[node], -1);
    }
    Stream.of(Event.RouteChanged.class, Event.LinkChanged.class, Event.Faulted.class)
        .forEach(type -> emulation.listen(type, this::take));
  }

  private void take(Event event) {
    if (event.time() > now || (event instanceof Event.Faulted && !faultedNow)) {
      rescan(event.time());
    }
    if (event instanceof Event.RouteChanged route) {
      next[route.node()][route.destination()] = route.nextHop();
    } else if (event instanceof Event.LinkChanged link) {
      quality[link.node()][link.peer()] = link.quality();
      quality[link.peer()][link.node()] = link.reverseQuality();
    } else if (event instanceof Event.Faulted fault) {
      if (!faultedNow) {
        epochs.add(new Epoch());
        epochs.get(epochs.size() - 1).start = now;
      }
      faultedNow = true;
      if (fault.peer() < 0 && fault.node() >= 0) {
        down[fault.node()] = fault.fault().action() == Fault.Action.NODE_DOWN;
      }
    }
  }

  private boolean usable(int a, int b) {
    return !down[a] && !down[b] && quality[a][b] > 0 && quality[b][a] > 0;
  }

  /** Judges the state that stood from {@code now} until the given time. */
  void rescan(long until) {
    int[][] hops =
        IntStream.range(0, nodes)
            .mapToObj(node -> Runs.search(nodes, node, this::usable))
            .toArray(int[][]::new);
    int judged = 0;
    int right = 0;
    boolean loop = false;
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        int hop = next[from][to];
        boolean counts =
            goal == Goal.TREE
                ? hops[from][to] > 0 && (from == 0 || to == 0)
                : hops[from][to] > 0 || hop >= 0;
        boolean shortest =
            hop >= 0
                && usable(from, hop)
                && hops[from][to] > 0
                && hops[hop][to] == hops[from][to] - 1;
        judged += counts ? 1 : 0;
        right +=
            counts && (goal == Goal.SHORTEST ? shortest : follow(from, to, true) == to) ? 1 : 0;
        loop |= follow(from, to, false) == nodes;
      }
    }
    Epoch epoch = epochs.get(epochs.size() - 1);
    epoch.heldSince = right < judged ? -1 : epoch.heldSince < 0 ? now : epoch.heldSince;
    epoch.share = right == judged ? 1 : (double) right / judged;
    epoch.looped += loop ? until - now : 0;
    faultedNow = false;
    now = until;
  }

  /** Where next hops end, or the number of nodes if they never do. */
  private int follow(int from, int to, boolean overWorkingLinks) {
    int node = from;
    for (int steps = 0; steps <= nodes; steps++) {
      if (next[node][to] < 0 || (overWorkingLinks && !usable(node, next[node][to]))) {
        return node;
      }
      node = next[node][to];
    }
    return nodes;
  }
}
