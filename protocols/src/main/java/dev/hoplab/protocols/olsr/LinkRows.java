package dev.hoplab.protocols.olsr;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A row of links for each node, all in one array. Each node runs Dijkstra's algorithm about once a
 * second, and an array for each row would cost it a cache miss for each.
 */
final class LinkRows {
  private static final int STALE = -1;

  // By node, in cells.
  private final int[] starts;
  private final int[] lengths;
  private final int[] capacities;

  /** An address and a cost in turn. */
  private int[] cells = {};

  private int used;

  LinkRows(int nodes) {
    starts = new int[nodes];
    lengths = new int[nodes];
    capacities = new int[nodes];
  }

  void markStale(int node) {
    lengths[node] = STALE;
  }

  boolean isStale(int node) {
    return lengths[node] == STALE;
  }

  /** A row that has outgrown its place moves to the end, and gets at least twice the room. */
  void set(int node, IntList addressesAndCosts) {
    int length = addressesAndCosts.size();
    if (length > capacities[node]) {
      capacities[node] = Math.max(length, 2 * capacities[node]);
      starts[node] = used;
      used += capacities[node];
      cells = IntArrays.grow(cells, used);
    }
    addressesAndCosts.getElements(0, cells, starts[node], length);
    lengths[node] = length;
  }

  int count(int node) {
    return lengths[node] / 2;
  }

  int address(int node, int index) {
    return cells[starts[node] + 2 * index];
  }

  int cost(int node, int index) {
    return cells[starts[node] + 2 * index + 1];
  }
}
