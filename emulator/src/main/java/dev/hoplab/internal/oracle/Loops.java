package dev.hoplab.internal.oracle;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Follows routing loops: when each forms, and how long it lasts. */
final class Loops {
  /** Nodes whose next hops towards one destination lead round in a circle. */
  record Loop(int destination, IntList nodes, long since) {}

  /** Loops in one epoch. The time is that in which there was at least one. */
  record Summary(int count, long time, long longest) {}

  private final RouteTables tables;

  /** Destinations for which hops have not always fallen along every route. Only they can loop. */
  private final BitSet disorderly = new BitSet();

  private final Long2ObjectOpenHashMap<Loop> byMember = new Long2ObjectOpenHashMap<>();
  private final Set<Loop> open = new LinkedHashSet<>();
  private long epochStart;
  private long anySince;
  private Summary closed = new Summary(0, 0, 0);

  Loops(RouteTables tables) {
    this.tables = tables;
  }

  /** Call this after the tables have changed. */
  void changed(int node, int destination, int oldNextHop, int oldHops, long now) {
    int nextHop = tables.nextHop(node, destination);
    if (!disorderly.get(destination)) {
      int hops = tables.hops(node, destination);
      boolean downhill =
          nextHop == destination
              || (nextHop != RouteTables.NONE
                  && tables.nextHop(nextHop, destination) != RouteTables.NONE
                  && tables.hops(nextHop, destination) < hops);
      if (downhill && (oldNextHop == RouteTables.NONE || hops <= oldHops)) {
        return;
      }
      disorderly.set(destination);
    }
    if (nextHop != oldNextHop) {
      Loop broken = byMember.get(Pair.of(node, destination));
      if (broken != null) {
        end(broken, now);
      }
      search(node, destination, now);
    }
  }

  /** A walk that is not back at its start stops at a dead end or at a loop that is known. */
  private void search(int start, int destination, long now) {
    int node = tables.nextHop(start, destination);
    while (node != start) {
      if (node == RouteTables.NONE
          || node == destination
          || (!open.isEmpty() && byMember.containsKey(Pair.of(node, destination)))) {
        return;
      }
      node = tables.nextHop(node, destination);
    }
    IntList nodes = new IntArrayList();
    do {
      nodes.add(node);
      node = tables.nextHop(node, destination);
    } while (node != start);
    Loop loop = new Loop(destination, nodes, now);
    nodes.forEach((int member) -> byMember.put(Pair.of(member, destination), loop));
    anySince = open.isEmpty() ? now : anySince;
    open.add(loop);
  }

  private void end(Loop loop, long now) {
    open.remove(loop);
    loop.nodes.forEach((int member) -> byMember.remove(Pair.of(member, loop.destination)));
    closed = with(closed, loop, now, open.isEmpty());
  }

  private Summary with(Summary summary, Loop loop, long now, boolean last) {
    long lasted = now - Math.max(epochStart, loop.since);
    return new Summary(
        summary.count + (lasted > 0 ? 1 : 0),
        summary.time + (last ? now - Math.max(epochStart, anySince) : 0),
        Math.max(summary.longest, lasted));
  }

  Optional<Loop> any() {
    return open.isEmpty() ? Optional.empty() : Optional.of(open.iterator().next());
  }

  Summary summary(long now) {
    Summary summary = closed;
    int left = open.size();
    for (Loop loop : open) {
      summary = with(summary, loop, now, --left == 0);
    }
    return summary;
  }

  void beginEpoch(long now) {
    epochStart = now;
    closed = new Summary(0, 0, 0);
  }
}
