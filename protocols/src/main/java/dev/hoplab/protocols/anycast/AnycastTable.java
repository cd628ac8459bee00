package dev.hoplab.protocols.anycast;

import dev.hoplab.protocol.NodeContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/** Next hops to the neighbours and the subtree. An old entry is dropped when it is looked up. */
final class AnycastTable {
  static final int NO_ROUTE = -1;

  private record Entry(int nextHop, long expiresAt) {}

  private final NodeContext context;
  private final AnycastPlan plan;
  private final Int2ObjectOpenHashMap<Entry> entries = new Int2ObjectOpenHashMap<>(8);

  AnycastTable(NodeContext context, AnycastPlan plan) {
    this.context = context;
    this.plan = plan;
  }

  /** The way to the sink is the parent, and never an entry. */
  void refresh(int destination, int nextHop) {
    if (destination != plan.sink && destination != context.address()) {
      Entry entry = new Entry(nextHop, context.now() + plan.lifetime);
      entries.put(destination, entry);
      context.route(
          destination,
          nextHop,
          destination == nextHop ? 1 : NodeContext.UNKNOWN_HOPS,
          entry.expiresAt);
    }
  }

  int nextHop(int destination) {
    Entry entry = entries.get(destination);
    if (entry != null && entry.expiresAt <= context.now()) {
      entries.remove(destination);
      return NO_ROUTE;
    }
    return entry == null ? NO_ROUTE : entry.nextHop;
  }
}
