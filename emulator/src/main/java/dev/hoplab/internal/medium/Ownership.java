package dev.hoplab.internal.medium;

import java.util.stream.IntStream;

/** Which nodes one shard has. Nodes come in fixed groups, and a shard has one group or several. */
final class Ownership {

  private final ShardMap groups;
  private final int index;
  private final int shards;
  private final int[] shardOfGroup;

  Ownership(EngineConfig config, int index, int shards) {
    this.index = index;
    this.shards = shards;
    groups = config.partition();
    shardOfGroup = IntStream.range(0, config.mostShards()).map(group -> group % shards).toArray();
  }

  int index() {
    return index;
  }

  int shards() {
    return shards;
  }

  int groupOf(int node) {
    return groups.shardOf(node);
  }

  IntStream ownGroups() {
    return IntStream.range(0, shardOfGroup.length).filter(group -> shardOfGroup[group] == index);
  }

  int shardOf(int node) {
    return shards == 1 ? 0 : shardOfGroup[groupOf(node)];
  }

  boolean owns(int node) {
    return shardOf(node) == index;
  }
}
