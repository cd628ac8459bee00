package dev.hoplab.internal.profile;

import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.net.LiveNetwork;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** Every node's route to one destination. */
final class RouteForest {

  private static final int NONE = -1;

  private final LiveNetwork network;
  private final int[] nextHops;
  private final int[] hops;
  private final int[] lives;
  private final long[] expiries;
  private final BitSet hadRoute = new BitSet();

  RouteForest(LiveNetwork network) {
    this.network = network;
    int nodes = network.nodeCount();
    nextHops = new int[nodes];
    hops = new int[nodes];
    lives = new int[nodes];
    expiries = new long[nodes];
    Arrays.fill(nextHops, NONE);
  }

  /** Returns false if that only renews the route. */
  boolean put(int node, int nextHop, int length, long expiresAt, long now) {
    boolean changed = nextHop(node, now) != nextHop || (nextHop != NONE && hops[node] != length);
    hadRoute.set(node);
    nextHops[node] = nextHop;
    hops[node] = length;
    lives[node] = network.life(node);
    expiries[node] = expiresAt;
    return changed;
  }

  /** The lapse of the node's latest route, if that is how it has ended by now. */
  Optional<Moment> lapse(int node, long now) {
    return nextHops[node] != NONE && expiries[node] <= now
        ? Optional.of(Moment.of(Moment.Kind.ROUTE_LAPSED, expiries[node], node, nextHops[node]))
        : Optional.empty();
  }

  int nextHop(int node, long now) {
    return now < expiries[node] && network.isUp(node) && lives[node] == network.life(node)
        ? nextHops[node]
        : NONE;
  }

  /**
   * A hash of the trees that the next hops form, whatever the nodes' names. It also tells whether
   * each hop's link works, and whether its count of hops fits the next node's.
   */
  long shape(long now) {
    int nodes = nextHops.length;
    int[] parents = new int[nodes];
    int[] childrenLeft = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      parents[node] = nextHop(node, now);
      if (parents[node] != NONE) {
        childrenLeft[parents[node]]++;
      }
    }
    long[] subtrees = new long[nodes];
    for (int leaf = 0; leaf < nodes; leaf++) {
      for (int node = leaf;
          childrenLeft[node] == 0 && parents[node] != NONE;
          node = parents[node]) {
        childrenLeft[node] = -1;
        childrenLeft[parents[node]]--;
        subtrees[parents[node]] += Hashes.combine(subtrees[node], label(node, parents));
      }
    }
    long shape = 0;
    for (int node = 0; node < nodes; node++) {
      if (childrenLeft[node] > 0) {
        // It is on a loop.
        shape += Hashes.combine(subtrees[node], -2);
      } else if (parents[node] == NONE && subtrees[node] != 0) {
        shape += Hashes.scramble(subtrees[node]);
      }
    }
    return shape;
  }

  /**
   * Tells changes apart by what surrounds the node: how its route was and is, who routes through
   * it, and whether it or the next hop has rebooted. There are a few hundred kinds.
   */
  int kindOfChange(int node, int before, long now) {
    int next = nextHop(node, now);
    int involved = next == NONE ? before : next;
    int kind = next == NONE ? 0 : before == NONE ? 1 : before == next ? 2 : 3;
    kind = 3 * kind + outlook(involved, now);
    int farthest = 0;
    boolean besideFollower = false;
    for (int other = 0; other < nextHops.length; other++) {
      int hopsHere = hopsBetween(other, node, now);
      farthest = Math.max(farthest, hopsHere);
      besideFollower |=
          hopsHere > 0
              && network.quality(other, node) > 0
              && (hopsHere > 1 || sharesNeighbour(other, node));
    }
    kind = 3 * kind + Math.min(2, farthest);
    kind = 2 * kind + (besideFollower ? 1 : 0);
    kind = 2 * kind + (network.life(node) > 0 ? 1 : 0);
    return 2 * kind + (involved != NONE && network.life(involved) > 0 ? 1 : 0);
  }

  /**
   * 0 for a node that has never had a route, such as the destination; 1 if it has lost it; else 2.
   */
  private int outlook(int node, long now) {
    return node == NONE || !hadRoute.get(node) ? 0 : nextHop(node, now) == NONE ? 1 : 2;
  }

  /** 0 if the routes do not lead from one to the other. */
  private int hopsBetween(int from, int to, long now) {
    int node = from;
    for (int hop = 1; hop < nextHops.length && node != NONE; hop++) {
      node = nextHop(node, now);
      if (node == to) {
        return hop;
      }
    }
    return 0;
  }

  private boolean sharesNeighbour(int a, int b) {
    for (int i = 0; i < network.degree(a); i++) {
      if (network.usableAt(a, i) && network.usable(network.neighbour(a, i), b)) {
        return true;
      }
    }
    return false;
  }

  private int label(int node, int[] parents) {
    int next = parents[node];
    int onward = parents[next] == NONE ? 0 : hops[next];
    return 2 * (1 + Integer.signum(hops[node] - onward - 1))
        + (network.isUp(next) && network.quality(node, next) > 0 ? 1 : 0);
  }
}
