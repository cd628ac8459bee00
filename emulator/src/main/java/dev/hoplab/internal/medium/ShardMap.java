package dev.hoplab.internal.medium;

import dev.hoplab.internal.graph.BreadthFirstSearch;
import dev.hoplab.topology.Topology;

/** Which shard has which node. It never changes a result. */
public interface ShardMap {
  /** A fan-out keeps the shards that it reaches in the bits of a long. */
  int MOST_SHARDS = Long.SIZE;

  /**
   * In a small network a window holds only a few broadcasts, so the hearers of one must share the
   * work.
   */
  int MOST_NODES_DEALT_SINGLY = 2048;

  int shardOf(int node);

  /**
   * For the real clock, whose recorded schedules depend on it: blocks of consecutive nodes are
   * dealt in turn.
   */
  static ShardMap roundRobin(int nodes, int shards) {
    int block = nodes <= MOST_NODES_DEALT_SINGLY ? 1 : Math.max(1, nodes / shards / 32);
    int blockBits = Math.min(13, 31 - Integer.numberOfLeadingZeros(block));
    return shards == 1 ? node -> 0 : node -> (node >> blockBits) % shards;
  }

  /**
   * Cuts a breadth-first order from the network's edge into bands, which few links cross, and deals
   * them in turn. With several for each shard, a flood keeps all shards busy wherever it is.
   */
  static ShardMap bands(Topology topology, int shards, int bandsEach) {
    if (shards == 1) {
      return node -> 0;
    }
    int edge = BreadthFirstSearch.from(topology, 0).order()[topology.nodeCount() - 1];
    int[] order = BreadthFirstSearch.from(topology, edge).order();
    byte[] owners = new byte[order.length];
    long bands = Math.min((long) shards * bandsEach, order.length);
    for (int i = 0; i < order.length; i++) {
      owners[order[i]] = (byte) (i * bands / order.length % shards);
    }
    return node -> owners[node];
  }
}
