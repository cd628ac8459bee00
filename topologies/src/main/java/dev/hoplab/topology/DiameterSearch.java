package dev.hoplab.topology;

import java.util.Arrays;

/**
 * Finds the diameter with few breadth-first searches: each one bounds every node's eccentricity,
 * and a node whose upper bound cannot beat the best path so far needs no search of its own.
 */
final class DiameterSearch {
  /** Large random graphs defeat the bounds. This much work takes some tens of seconds. */
  private static final long ARC_BUDGET = 1_500_000_000L;

  private final Topology topology;
  private final int[] hops;
  private final int[] queue;
  private final int[] lower;
  private final int[] upper;
  private int reached;
  private int widestDegree;
  private long twoWayArcs;
  private long work;
  private int components;
  private int diameter;
  private boolean exact = true;

  DiameterSearch(Topology topology) {
    this.topology = topology;
    hops = new int[topology.nodeCount()];
    queue = hops.clone();
    lower = hops.clone();
    upper = hops.clone();
    Arrays.fill(hops, -1);
    Arrays.fill(upper, Integer.MAX_VALUE);
  }

  void run() {
    for (int node = 0; node < hops.length; node++) {
      if (upper[node] == Integer.MAX_VALUE) {
        components++;
        searchComponent(node);
      }
    }
  }

  int components() {
    return components;
  }

  int diameter() {
    return diameter;
  }

  boolean exact() {
    return exact;
  }

  private void searchComponent(int first) {
    searchFrom(first);
    // The bounds are useless where all nodes look alike, but one search settles those shapes.
    boolean ring = widestDegree == 2 && twoWayArcs == 2L * reached;
    boolean complete = twoWayArcs == (long) reached * (reached - 1);
    boolean outermost = true;
    while (!ring && !complete) {
      int next = candidate(outermost);
      if (next < 0) {
        return;
      }
      if (work > ARC_BUDGET) {
        exact = false;
        return;
      }
      searchFrom(next);
      outermost = !outermost;
    }
  }

  /** An outer node may raise the diameter; a central one tightens the others' upper bounds. */
  private int candidate(boolean outermost) {
    int best = -1;
    boolean open = false;
    for (int i = 0; i < reached; i++) {
      int node = queue[i];
      open |= upper[node] > diameter;
      if (lower[node] < upper[node]
          && (best < 0 || (outermost ? upper[node] > upper[best] : lower[node] < lower[best]))) {
        best = node;
      }
    }
    return open ? best : -1;
  }

  private void searchFrom(int source) {
    queue[0] = source;
    hops[source] = 0;
    reached = 1;
    twoWayArcs = 0;
    widestDegree = 0;
    for (int i = 0; i < reached; i++) {
      visit(queue[i]);
    }
    work += twoWayArcs + reached;
    int eccentricity = hops[queue[reached - 1]];
    diameter = Math.max(diameter, eccentricity);
    for (int i = 0; i < reached; i++) {
      int node = queue[i];
      lower[node] = Math.max(lower[node], Math.max(hops[node], eccentricity - hops[node]));
      upper[node] = Math.min(upper[node], eccentricity + hops[node]);
      hops[node] = -1;
    }
  }

  private void visit(int node) {
    int degree = 0;
    for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
      if (topology.isTwoWay(arc)) {
        degree++;
        int neighbour = topology.target(arc);
        if (hops[neighbour] < 0) {
          hops[neighbour] = hops[node] + 1;
          queue[reached++] = neighbour;
        }
      }
    }
    twoWayArcs += degree;
    widestDegree = Math.max(widestDegree, degree);
  }
}
