package dev.hoplab.internal.oracle;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Map;
import java.util.TreeMap;

/** The IDs that nodes have taken, and the things that only one node may hold. */
public final class Claims {
  private final Int2IntOpenHashMap nodeById = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap idByNode = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap lastIds = new Int2IntOpenHashMap();
  private final Map<String, Integer> holders = new TreeMap<>();

  Claims() {
    nodeById.defaultReturnValue(-1);
    idByNode.defaultReturnValue(-1);
  }

  /** Returns the other node that has this ID, or -1. */
  public int claim(int node, int id) {
    int owner = nodeById.get(id);
    if (owner >= 0 && owner != node && idByNode.get(owner) == id) {
      return owner;
    }
    nodeById.put(id, node);
    idByNode.put(node, id);
    lastIds.put(node, id);
    return -1;
  }

  /** Returns the other node that holds this, or -1. */
  public int hold(int node, String exclusive, boolean held) {
    if (!held) {
      holders.remove(exclusive, node);
      return -1;
    }
    Integer holder = holders.putIfAbsent(exclusive, node);
    return holder == null || holder == node ? -1 : holder;
  }

  /** The node that last took this ID, or -1. Others' routes go on naming it after it has failed. */
  int node(int id) {
    return nodeById.get(id);
  }

  /** The ID that the node has now, or -1. */
  int id(int node) {
    return idByNode.get(node);
  }

  /** The ID by which others last knew the node, or -1. */
  public int lastId(int node) {
    return lastIds.getOrDefault(node, -1);
  }

  int count() {
    return idByNode.size();
  }

  void failed(int node) {
    idByNode.remove(node);
    holders.values().removeIf(holder -> holder == node);
  }
}
