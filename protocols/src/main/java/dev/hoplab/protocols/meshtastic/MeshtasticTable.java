package dev.hoplab.protocols.meshtastic;

import dev.hoplab.Time;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/** For direct messages: the neighbour by which each destination's acknowledgement came. */
final class MeshtasticTable {
  private static final long ROUTE_LIFETIME = 30 * Time.MINUTE;
  private static final long NEIGHBOUR_LIFETIME = 2 * Time.HOUR;
  private static final int MOST_FAILURES = 3;

  private static final class Route {
    final int nextHop;
    long confirmedAt;
    int failures;

    /** False after a failure. The count is kept in case the same next hop is learnt again. */
    boolean inUse;

    Route(int nextHop) {
      this.nextHop = nextHop;
    }
  }

  private final Int2ObjectOpenHashMap<Route> routes = new Int2ObjectOpenHashMap<>(0);
  private final Int2LongOpenHashMap neighbourHeardAt = new Int2LongOpenHashMap(4);
  private final int self;

  MeshtasticTable(int self) {
    this.self = self;
  }

  void heard(int neighbour, long now) {
    neighbourHeardAt.put(neighbour, now);
  }

  /** Returns whether the next hop is new. */
  boolean learn(int destination, int nextHop, long now) {
    if (!namesOneNeighbour(nextHop, Long.MIN_VALUE)) {
      return false;
    }
    Route route = routes.get(destination);
    if (route == null || route.nextHop != nextHop) {
      route = new Route(nextHop);
      routes.put(destination, route);
    }
    boolean isNew = !route.inUse;
    route.inUse = true;
    route.confirmedAt = now;
    return isNew;
  }

  /** The destination itself has acknowledged a packet. */
  void confirm(int destination, long now) {
    Route route = routes.get(destination);
    if (route != null) {
      route.failures = 0;
      route.confirmedAt = now;
    }
  }

  void fail(int destination) {
    Route route = routes.get(destination);
    if (route != null) {
      route.failures++;
      route.inUse = false;
    }
  }

  /** A last byte, or {@link MeshtasticMessage#ANY}. */
  int towards(int destination, long now) {
    Route route = routes.get(destination);
    if (route == null || !route.inUse) {
      return MeshtasticMessage.ANY;
    } else if (route.failures >= MOST_FAILURES || now - route.confirmedAt >= ROUTE_LIFETIME) {
      routes.remove(destination);
      return MeshtasticMessage.ANY;
    }
    return route.nextHop != self && namesOneNeighbour(route.nextHop, now - NEIGHBOUR_LIFETIME)
        ? route.nextHop
        : MeshtasticMessage.ANY;
  }

  private boolean namesOneNeighbour(int lastByte, long heardAfter) {
    int matches = 0;
    for (Int2LongMap.Entry each : neighbourHeardAt.int2LongEntrySet()) {
      if (MeshtasticMessage.lastByte(each.getIntKey()) == lastByte
          && each.getLongValue() > heardAfter) {
        matches++;
      }
    }
    return matches == 1;
  }
}
