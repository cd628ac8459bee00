package dev.hoplab.protocols.anycast;

import dev.hoplab.protocol.NodeContext;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Next hops to the neighbours and the subtree. Every report renews entries at each hop, so they lie
 * in one hashed array, where a renewal touches one cache line and allocates nothing.
 */
final class AnycastTable {
  static final int NO_ROUTE = -1;

  private static final int FIRST_SLOTS = 16;

  private final NodeContext context;
  private final AnycastPlan plan;

  /** For each slot, the destination plus one with the next hop, and then the time of expiry. */
  private long[] entries = new long[2 * FIRST_SLOTS];

  private int size;

  AnycastTable(NodeContext context, AnycastPlan plan) {
    this.context = context;
    this.plan = plan;
  }

  /** The way to the sink is the parent, and never an entry. */
  void refresh(int destination, int nextHop) {
    if (destination != plan.sink && destination != context.address()) {
      long expiresAt = context.now() + plan.lifetime;
      put((destination + 1L) << Integer.SIZE | nextHop, expiresAt);
      context.route(
          destination, nextHop, destination == nextHop ? 1 : NodeContext.UNKNOWN_HOPS, expiresAt);
    }
  }

  int nextHop(int destination) {
    int place = placeOf(destination + 1);
    return entries[place + 1] <= context.now() ? NO_ROUTE : (int) entries[place];
  }

  private void put(long route, long expiresAt) {
    int place = placeOf((int) (route >> Integer.SIZE));
    size += entries[place] == 0 ? 1 : 0;
    entries[place] = route;
    entries[place + 1] = expiresAt;
    if (3 * size > entries.length) {
      grow();
    }
  }

  /** Where the key is, or else the free slot that it would take. */
  private int placeOf(int key) {
    int mask = entries.length - 1;
    int place = 2 * HashCommon.mix(key) & mask;
    while (entries[place] != 0 && entries[place] >> Integer.SIZE != key) {
      place = (place + 2) & mask;
    }
    return place;
  }

  private void grow() {
    long[] old = entries;
    entries = new long[2 * old.length];
    size = 0;
    for (int place = 0; place < old.length; place += 2) {
      if (old[place + 1] > context.now()) {
        put(old[place], old[place + 1]);
      }
    }
  }
}
