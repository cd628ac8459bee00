package dev.hoplab.internal.metrics;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.event.EventBus;
import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.internal.oracle.Addressees;
import dev.hoplab.internal.oracle.Oracle;
import dev.hoplab.internal.workload.FlowSchedule;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Packet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for every packet. One node at a time has charge of it, and only that node's drop counts:
 * a sender that misses an acknowledgement gives up on a packet that is well on its way. A packet
 * for all nodes, and any under {@link Goal#DELIVERY}, has {@link Copies} instead.
 */
public final class PacketLedger {

  private static final String NO_ROUTE = "no-route";

  private final Oracle oracle;
  private final EventBus events;
  private final ViolationLog violations;
  private final boolean sourceKeepsCharge;
  private final List<PacketEntry> entries = new ArrayList<>();
  private final Set<PacketEntry> inFlight = new LinkedHashSet<>();
  private final Map<Long, PacketEntry> ofApplications = new HashMap<>();
  private final Map<Long, Payload> payloads = new HashMap<>();
  private final List<Broadcast> broadcasts = new ArrayList<>();

  /** Those with copies that may yet move, the one that has stood still longest first. */
  private final Set<PacketEntry> spreading = new LinkedHashSet<>();

  private final long quietTime;
  private int epoch;

  PacketLedger(
      Oracle oracle,
      EventBus events,
      ViolationLog violations,
      boolean sourceKeepsCharge,
      long quietTime) {
    this.quietTime = quietTime;
    this.oracle = oracle;
    this.events = events;
    this.violations = violations;
    this.sourceKeepsCharge = sourceKeepsCharge;
  }

  void beginEpoch(int number) {
    epoch = number;
  }

  /** The ID for a flow's next packet. Applications number their own. */
  public long nextId() {
    return entries.size();
  }

  public Broadcast beginBroadcast(
      Addressees addressees, int packets, @Nullable CompletableFuture<Fate> fate) {
    Broadcast broadcast = new Broadcast(addressees, packets, fate);
    broadcasts.add(broadcast);
    return broadcast;
  }

  /** {@code owed} are the deliveries by which it is judged, if it is. */
  public void offer(
      Packet packet,
      FlowSchedule.FlowProgress flow,
      @Nullable Broadcast broadcast,
      @Nullable Addressees owed,
      long now) {
    PacketEntry entry = new PacketEntry(packet, flow, now);
    entry.broadcast = broadcast;
    entry.hadNoPath =
        entry.target >= 0 && !oracle.connectivity().connected(packet.source(), entry.target);
    if (packet.id() != nextId()) {
      ofApplications.put(packet.id(), entry);
    }
    flow.unsettled++;
    entries.add(entry);
    inFlight.add(entry);
    if (owed != null || entry.target < 0) {
      entry.copies = new Copies(packet.source(), owed, now);
      spreading.add(entry);
    }
    events.publish(new Event.Offered(now, packet.source(), entry.target, packet));
  }

  public void keepPayload(Packet packet, Payload payload) {
    payloads.put(packet.id(), payload);
  }

  public Optional<Payload> payload(Packet packet) {
    return Optional.ofNullable(payloads.get(packet.id()));
  }

  /** Null if it has been delivered already. */
  private @Nullable PacketEntry open(Packet packet, int node, long now) {
    long id = packet.id();
    PacketEntry entry =
        id >= 0 && id < entries.size() ? entries.get((int) id) : ofApplications.get(id);
    if (entry == null || entry.packet.id() != id) {
      violations.add(now, node, "packet-accounting", "it has a packet that nobody offered");
      return null;
    }
    return entry.delivered ? null : entry;
  }

  /**
   * A second copy over the same link moves nothing; a copy that gets further revives the packet.
   */
  void carried(Packet packet, int from, int node, long now) {
    PacketEntry entry = open(packet, node, now);
    if (entry == null) {
      return;
    }
    if (entry.copies != null) {
      copied(entry, entry.copies, from, node, now);
      return;
    }
    long hop = (long) from << 32 | node;
    boolean newHop = !entry.hopsTaken.contains(hop);
    if (newHop || (entry.holder == from && !sourceKeepsCharge)) {
      if (newHop) {
        entry.hopsTaken.add(hop);
      }
      entry.hops++;
      if (!sourceKeepsCharge) {
        entry.formerHolder = from;
        entry.formerGaveUp = entry.holder != from || entry.dropReason != null;
        entry.holder = node;
        entry.dropReason = null;
        inFlight.add(entry);
      }
      events.publish(new Event.Forwarded(now, node, from, entry.packet));
    }
  }

  private void copied(PacketEntry entry, Copies copies, int from, int node, long now) {
    spreading.remove(entry);
    spreading.add(entry);
    if (!hasReachedAll(entry)) {
      entry.dropReason = null;
      inFlight.add(entry);
    }
    if (copies.arrive(from, node, now)) {
      entry.hops = Math.max(entry.hops, copies.hopsTo(node));
      events.publish(new Event.Forwarded(now, node, from, entry.packet));
    }
  }

  private static boolean hasReachedAll(PacketEntry entry) {
    return entry.target < 0 && Objects.requireNonNull(entry.broadcast).isComplete();
  }

  void declined(Packet packet, int node, long now) {
    PacketEntry entry = open(packet, node, now);
    if (entry == null || entry.copies != null || entry.holder != node) {
      return;
    }
    if (entry.formerGaveUp) {
      dropped(packet, node, "declined", now);
    } else {
      entry.holder = entry.formerHolder;
      // Should that node decline a late copy in its turn, there is nobody left to hand it back to.
      entry.formerGaveUp = true;
      entry.hops--;
    }
  }

  void delivered(Packet packet, int node, long now) {
    PacketEntry entry = open(packet, node, now);
    if (entry == null) {
      return;
    }
    Copies copies = entry.copies;
    if (entry.target < 0) {
      if (node != packet.source() && Objects.requireNonNull(copies).deliver(node)) {
        arrived(entry, node, now);
      }
    } else if (node != entry.target) {
      violations.add(
          now,
          node,
          "packet-accounting",
          "it delivered a packet that is for " + entry.flow.planned.flow().target());
    } else {
      entry.delivered = true;
      entry.dropReason = null;
      entry.flow.delivered++;
      entry.hopsTaken.clear();
      entry.hopsTaken.trim();
      entry.latency = now - entry.offeredAt;
      entry.hops = copies == null ? entry.hops : copies.hopsTo(node);
      arrived(entry, node, now);
      stopSpreading(entry);
      settle(entry, now);
    }
  }

  private void arrived(PacketEntry entry, int node, long now) {
    Addressees owed = entry.copies == null ? null : entry.copies.addressees;
    if (owed != null && owed.reach(node)) {
      oracle.deliveries().reached(owed, now);
    }
    events.publish(new Event.Delivered(now, node, entry.packet));
    if (entry.broadcast != null
        && entry.broadcast.reach(node, entry.packet, entry.hops, now)
        && entry.target < 0) {
      inFlight.remove(entry);
    }
  }

  public void dropped(Packet packet, int holder, String reason, long now) {
    dropped(packet, holder, -1, reason, now);
  }

  void dropped(Packet packet, int holder, int peer, String reason, long now) {
    PacketEntry entry = open(packet, holder, now);
    if (entry == null || (entry.dropReason != null && entry.copies != null)) {
      return;
    }
    Copies copies = entry.copies;
    if (copies == null) {
      entry.formerGaveUp |= entry.formerHolder == holder;
      if (entry.holder == holder && entry.dropReason == null) {
        giveUp(entry, holder, peer, reason, now);
      }
    } else if (copies.haveSpread()) {
      copies.reason = reason;
      copies.lastHolder = holder;
    } else {
      giveUp(entry, holder, peer, reason, now);
    }
  }

  private void giveUp(PacketEntry entry, int holder, int peer, String reason, long now) {
    entry.dropReason = reason;
    entry.droppedAt = holder;
    entry.droppedTowards = peer;
    entry.droppedInEpoch = epoch;
    stopSpreading(entry);
    if (entry.copies == null && reason.equals(NO_ROUTE)) {
      oracle.droppedForWantOfRoute(holder, entry.packet.source(), entry.target, entry.offeredAt);
    } else if (entry.copies != null && entry.copies.addressees != null) {
      oracle.deliveries().lost(entry.copies.addressees, now);
    }
    events.publish(new Event.Dropped(now, holder, entry.packet, reason));
    settle(entry, now);
  }

  private void stopSpreading(PacketEntry entry) {
    if (entry.copies != null) {
      spreading.remove(entry);
      entry.copies.forgetHops();
    }
  }

  /** When a packet's copies will next have stood still for so long that it counts as lost. */
  public long nextExpiry() {
    return spreading.isEmpty()
        ? Time.NEVER
        : Objects.requireNonNull(spreading.iterator().next().copies).movedAt + quietTime;
  }

  /** Ends the packet of {@link #nextExpiry}. */
  public void expireNext(long now) {
    PacketEntry entry = spreading.iterator().next();
    Copies copies = Objects.requireNonNull(entry.copies);
    if (hasReachedAll(entry)) {
      stopSpreading(entry);
    } else {
      giveUp(entry, copies.lastHolder, -1, copies.reason, now);
    }
  }

  private void settle(PacketEntry entry, long now) {
    inFlight.remove(entry);
    boolean first = !entry.settledBefore;
    boolean last = first && --entry.flow.unsettled == 0 && entry.flow.isDone();
    entry.settledBefore = true;
    oracle.settled(entry.flow.number, entry.target, !entry.delivered, last);
    if (entry.broadcast != null) {
      if (first) {
        entry.broadcast.settle(new Fate(entry.packet, now, entry.hops, entry.dropReason));
      }
    } else if (entry.flow.fate != null) {
      entry.flow.fate.complete(new Fate(entry.packet, now, entry.hops, entry.dropReason));
    }
  }

  public void nodeFailed(int node, long now) {
    inFlight.forEach(entry -> entry.formerGaveUp |= entry.formerHolder == node);
    inFlight.stream()
        .filter(
            entry -> entry.holder == node && (entry.copies == null || !entry.copies.haveSpread()))
        .toList()
        .forEach(entry -> dropped(entry.packet, node, "node-down", now));
  }

  /** 0 if none has been offered. */
  long firstOfferAt() {
    return entries.isEmpty() ? 0 : entries.get(0).offeredAt;
  }

  public int countInFlight() {
    return inFlight.size();
  }

  public boolean anyInFlight() {
    return !inFlight.isEmpty();
  }

  /** A node that has charge of a packet. */
  int someHolder() {
    return inFlight.iterator().next().holder;
  }

  List<PacketEntry> offeredSince(long time) {
    return entries.stream().filter(entry -> entry.offeredAt >= time).toList();
  }

  /**
   * Where a packet was given up for good.
   *
   * @param peer the other end of the link that it failed to cross, or else -1
   * @param hadNoPath whether its target was out of reach when it was offered
   */
  public record Drop(long packet, int node, int peer, String reason, boolean hadNoPath) {}

  /** Those that the result's {@code traffic.dropped} counts, so far. */
  public Stream<Drop> drops() {
    return entries.stream()
        .filter(entry -> entry.dropReason != null && entry.broadcast == null)
        .map(
            entry ->
                new Drop(
                    entry.packet.id(),
                    entry.droppedAt,
                    entry.droppedTowards,
                    Objects.requireNonNull(entry.dropReason),
                    entry.hadNoPath));
  }

  public boolean isLost(long id) {
    return entries.stream().anyMatch(entry -> entry.packet.id() == id && entry.dropReason != null);
  }

  long[] lostByEpoch(int epochs) {
    long[] lost = new long[epochs];
    entries.stream()
        .filter(entry -> entry.dropReason != null && entry.broadcast == null)
        .forEach(entry -> lost[entry.droppedInEpoch]++);
    return lost;
  }

  Result.Traffic summary(List<FlowSchedule.FlowProgress> flows, long intervalLength) {
    return TrafficSummary.of(
        entries.stream().filter(entry -> entry.broadcast == null).toList(),
        broadcasts,
        flows,
        intervalLength);
  }
}
