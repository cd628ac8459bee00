package dev.hoplab.internal.engine;

/**
 * Deals blocks of consecutive nodes to the shards in turn, so that a local flood loads them all.
 */
final class Partition {
  private static final int BLOCKS_PER_SHARD = 32;
  private static final int LARGEST_BLOCK_BITS = 13;

  private final int shards;
  private final int blockBits;

  Partition(int nodes, int shards) {
    this.shards = shards;
    int block = Math.max(1, nodes / shards / BLOCKS_PER_SHARD);
    blockBits = Math.min(LARGEST_BLOCK_BITS, 31 - Integer.numberOfLeadingZeros(block));
  }

  int shardOf(int node) {
    return shards == 1 ? 0 : (node >> blockBits) % shards;
  }
}
