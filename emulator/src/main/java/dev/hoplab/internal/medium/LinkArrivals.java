package dev.hoplab.internal.medium;

import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the transmissions that arrive on each link, to pick those that a frame fault names. */
final class LinkArrivals {

  /** A fault with its nodes' addresses, of which -1 is any. */
  private record Resolved(FrameFault fault, int from, int to) {}

  /** A fault that is not over on one link. */
  private static final class Awaited {
    final FrameFault fault;
    int framesLeft;

    Awaited(FrameFault fault) {
      this.fault = fault;
      framesLeft = fault.number();
    }
  }

  private static final class Link {
    /** In the order of time. */
    final List<Awaited> awaited = new ArrayList<>();

    final LongOpenHashSet lostFrames = new LongOpenHashSet(0);
    long latestAt = -1;
    int arrivalsInInstant;
    @Nullable FrameFault ofLatest;
  }

  private final List<Resolved> faults;
  private final Long2ObjectOpenHashMap<Link> links = new Long2ObjectOpenHashMap<>();

  LinkArrivals(List<FrameFault> given, Topology topology) {
    faults =
        given.stream()
            .sorted(Comparator.comparingLong(FrameFault::time))
            .map(
                fault ->
                    new Resolved(
                        fault,
                        FrameFault.address(fault.from(), topology),
                        FrameFault.address(fault.to(), topology)))
            .toList();
  }

  private Link link(int from, int to) {
    Link link = links.get((long) from << 32 | to);
    if (link == null) {
      link = new Link();
      links.put((long) from << 32 | to, link);
      for (Resolved each : faults) {
        if ((each.from < 0 || each.from == from) && (each.to < 0 || each.to == to)) {
          link.awaited.add(new Awaited(each.fault));
        }
      }
    }
    return link;
  }

  /**
   * Counts a transmission that has survived the link, and gives its place among those of its
   * instant, from 1. It is 0 if a fault loses this try, or has lost an earlier one of the frame.
   */
  int admit(int from, int to, long frame, String type, long now) {
    Link link = link(from, to);
    if (link.lostFrames.contains(frame)) {
      return 0;
    }
    link.arrivalsInInstant = link.latestAt == now ? link.arrivalsInInstant + 1 : 1;
    link.latestAt = now;
    FrameFault fault = takeFault(link.awaited, type, now);
    link.ofLatest = fault;
    if (fault != null && fault.action() == FrameFault.Action.LOSE) {
      link.lostFrames.add(frame);
      return 0;
    }
    return link.arrivalsInInstant;
  }

  /** Of several that name the frame, the one that began last. */
  private static @Nullable FrameFault takeFault(List<Awaited> awaited, String type, long now) {
    FrameFault taken = null;
    for (int i = 0; i < awaited.size() && awaited.get(i).fault.time() <= now; i++) {
      Awaited each = awaited.get(i);
      FrameFault fault = each.fault;
      boolean isOver = !fault.isForOneFrame() && fault.end() < now;
      if (!isOver && (fault.type().equals(FrameFault.ANY) || fault.type().equals(type))) {
        isOver = fault.isForOneFrame() && --each.framesLeft == 0;
        taken = isOver || !fault.isForOneFrame() ? fault : taken;
      }
      if (isOver) {
        awaited.remove(i--);
      }
    }
    return taken;
  }

  @Nullable FrameFault faultOfLatest(int from, int to) {
    return link(from, to).ofLatest;
  }
}
