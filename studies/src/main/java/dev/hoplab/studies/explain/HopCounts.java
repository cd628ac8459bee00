package dev.hoplab.studies.explain;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.protocol.Plan;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** How many hops a flood needs. It takes a link that works in one direction only, too. */
final class HopCounts {
  private final Replay replay;
  private final Plan plan;
  private final Map<Integer, int[]> bySource = new HashMap<>();
  private long version = -1;

  HopCounts(Replay replay) {
    this.replay = replay;
    plan = replay.run.scenario().plan();
  }

  /** By node, as the network is now; -1 for one out of reach. */
  int[] from(int source) {
    if (version != replay.network().version()) {
      version = replay.network().version();
      bySource.clear();
    }
    return bySource.computeIfAbsent(source, this::count);
  }

  private int[] count(int source) {
    LiveNetwork network = replay.network();
    int[] hops = new int[network.nodeCount()];
    Arrays.fill(hops, -1);
    hops[source] = 0;
    Queue<Integer> queue = new ArrayDeque<>();
    queue.add(source);
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int i = 0; i < network.degree(node); i++) {
        int next = network.neighbour(node, i);
        if (hops[next] < 0 && network.isUp(next) && network.qualityAt(node, i) > 0) {
          hops[next] = hops[node] + 1;
          if (plan.relays(next)) {
            queue.add(next);
          }
        }
      }
    }
    return hops;
  }

  /** A clause, or null if the protocol may go that far. */
  @Nullable String beyondLimit(int source, int target, int hops) {
    return hops <= plan.maxHops()
        ? null
        : replay.name(target)
            + " is "
            + Text.count(hops, "hop")
            + " from "
            + replay.name(source)
            + ", beyond the "
            + plan.maxHops()
            + " that the hop limit allows";
  }
}
