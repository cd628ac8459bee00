package dev.hoplab.internal.medium;

import java.util.List;

/**
 * What a {@link FactLog} has gathered, in the order in which it was logged. Route changes are only
 * numbers, because there can be a billion.
 *
 * @param places for each fact its time, and then its node with the end of its routes
 * @param routes for each change the destination with the next hop, the hops, and the expiry
 */
public record Facts(List<Fact> facts, long[] places, long[] routes) {
  static final Facts NONE = new Facts(List.of(), new long[0], new long[0]);
  static final int LONGS_PER_ROUTE = 3;

  public long time(int fact) {
    return places[2 * fact];
  }

  public int node(int fact) {
    return (int) (places[2 * fact + 1] >> 32);
  }

  /** The changes of a {@link Fact.Rerouted} are those from here up to the next fact's first. */
  public int firstRoute(int fact) {
    return fact == 0 ? 0 : (int) places[2 * fact - 1];
  }

  public int destination(int route) {
    return (int) (routes[LONGS_PER_ROUTE * route] >> 32);
  }

  /** -1 for a route that is removed. */
  public int nextHop(int route) {
    return (int) routes[LONGS_PER_ROUTE * route];
  }

  public int hops(int route) {
    return (int) routes[LONGS_PER_ROUTE * route + 1];
  }

  public long expiresAt(int route) {
    return routes[LONGS_PER_ROUTE * route + 2];
  }

  /** Facts and route changes together. */
  public int volume() {
    return facts.size() + routes.length / LONGS_PER_ROUTE;
  }
}
