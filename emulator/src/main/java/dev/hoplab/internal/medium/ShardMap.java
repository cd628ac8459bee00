package dev.hoplab.internal.medium;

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
   * For threads: blocks of consecutive nodes are dealt in turn, so that a local flood loads all.
   */
  static ShardMap roundRobin(int nodes, int shards) {
    int block = nodes <= MOST_NODES_DEALT_SINGLY ? 1 : Math.max(1, nodes / shards / 32);
    int blockBits = Math.min(13, 31 - Integer.numberOfLeadingZeros(block));
    return shards == 1 ? node -> 0 : node -> (node >> blockBits) % shards;
  }
}
