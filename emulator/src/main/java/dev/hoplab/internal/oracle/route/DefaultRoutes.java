package dev.hoplab.internal.oracle.route;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each node's default route. It is entered in the {@link RouteTables} for each of the destinations
 * that it covers, wherever the node has no route of its own.
 */
public final class DefaultRoutes {
  private static final class Entry {
    int nextHop;

    /** By the place of the destination among those covered. */
    final BitSet inUse = new BitSet(0);
  }

  private final Supplier<IntStream> destinations;
  private final Int2ObjectOpenHashMap<Entry> byNode = new Int2ObjectOpenHashMap<>(0);
  private int @Nullable [] covered;

  /** The destinations, in rising order, are asked for only if a node has a default route. */
  DefaultRoutes(Supplier<IntStream> destinations) {
    this.destinations = destinations;
  }

  public int[] covered() {
    if (covered == null) {
      covered = destinations.get().toArray();
    }
    return covered;
  }

  public boolean has(int node) {
    return byNode.containsKey(node);
  }

  /** Whatever the destination; {@link RouteTables#NONE} if the node has no default route. */
  int nextHop(int node) {
    Entry entry = byNode.get(node);
    return entry == null ? RouteTables.NONE : entry.nextHop;
  }

  public void set(int node, int nextHop) {
    if (nextHop == RouteTables.NONE) {
      byNode.remove(node);
    } else {
      byNode.computeIfAbsent(node, key -> new Entry()).nextHop = nextHop;
    }
  }

  /** Whether the node's entry for the destination is its default route. */
  public boolean isInUse(int node, int destination) {
    Entry entry = byNode.isEmpty() ? null : byNode.get(node);
    int place = entry == null ? -1 : Arrays.binarySearch(covered(), destination);
    return entry != null && place >= 0 && entry.inUse.get(place);
  }

  /**
   * Notes whether the node lacks a route of its own to the destination, and returns the default
   * route's next hop if that applies then, or else {@link RouteTables#NONE}.
   */
  public int use(int node, int destination, boolean lacksRoute) {
    Entry entry = byNode.isEmpty() || node == destination ? null : byNode.get(node);
    int place = entry == null ? -1 : Arrays.binarySearch(covered(), destination);
    if (entry == null || place < 0) {
      return RouteTables.NONE;
    }
    entry.inUse.set(place, lacksRoute);
    return lacksRoute ? entry.nextHop : RouteTables.NONE;
  }
}
