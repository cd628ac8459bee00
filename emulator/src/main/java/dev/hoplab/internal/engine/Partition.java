package dev.hoplab.internal.engine;

import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** Which shard has which node. It never changes a result. */
public interface Partition {
  int shardOf(int node);

  /**
   * For threads: blocks of consecutive nodes are dealt in turn, so that a local flood loads all.
   */
  static Partition dealt(int nodes, int shards) {
    int block = Math.max(1, nodes / shards / 32);
    int blockBits = Math.min(13, 31 - Integer.numberOfLeadingZeros(block));
    return shards == 1 ? node -> 0 : node -> (node >> blockBits) % shards;
  }

  /**
   * For JVMs: equal slices of a breadth-first order from the network's edge, which cut few links.
   */
  static Partition sliced(Topology topology, int shards) {
    int[] order = breadthFirst(topology, breadthFirst(topology, 0)[topology.nodeCount() - 1]);
    byte[] owners = new byte[order.length];
    for (int i = 0; i < order.length; i++) {
      owners[order[i]] = (byte) ((long) i * shards / order.length);
    }
    return node -> owners[node];
  }

  private static int[] breadthFirst(Topology topology, int start) {
    int nodes = topology.nodeCount();
    IntArrayList order = new IntArrayList(nodes);
    BitSet seen = new BitSet(nodes);
    int unseen = 0;
    for (int head = 0; head < nodes; head++) {
      if (head == order.size()) {
        unseen = head == 0 ? 0 : seen.nextClearBit(unseen);
        order.add(head == 0 ? start : unseen);
        seen.set(order.getInt(head));
      }
      int node = order.getInt(head);
      for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
        if (!seen.get(topology.target(arc))) {
          seen.set(topology.target(arc));
          order.add(topology.target(arc));
        }
      }
    }
    return order.toIntArray();
  }
}
