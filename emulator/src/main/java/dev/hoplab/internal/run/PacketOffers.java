package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.internal.metrics.Broadcast;
import dev.hoplab.internal.metrics.Measurements;
import dev.hoplab.internal.oracle.Addressees;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.workload.FlowSchedule;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Enters the packets of flows and of applications in the accounts, and keeps what the shards have
 * yet to hear of them.
 */
final class PacketOffers {
  /** An application's packet whose target's ID the node cannot know. */
  private record Lookup(long dueAt, Packet packet) {}

  private final ResolvedScenario scenario;
  private final Plan plan;
  private final FlowSchedule flows;
  private final Measurements measured;
  private final ArrayDeque<Lookup> lookups = new ArrayDeque<>();
  private final List<Packet> packets = new ArrayList<>();
  private final List<Payload.Expected> payloads = new ArrayList<>();

  PacketOffers(ResolvedScenario scenario, FlowSchedule flows, Measurements measured) {
    this.scenario = scenario;
    this.flows = flows;
    this.measured = measured;
    plan = scenario.plan();
    measured.onApplicationSent(this::enter);
  }

  /** Payloads need no window of their own, since their packets cannot arrive before the next. */
  boolean anyPending() {
    return !packets.isEmpty();
  }

  List<Packet> takePackets() {
    return take(packets);
  }

  List<Payload.Expected> takePayloads() {
    return take(payloads);
  }

  private static <T> List<T> take(List<T> pending) {
    if (pending.isEmpty()) {
      return List.of();
    }
    List<T> taken = List.copyOf(pending);
    pending.clear();
    return taken;
  }

  /** Offers a flow's next packet. */
  void offer(FlowSchedule.FlowProgress flow) {
    int source = flow.planned.source();
    boolean copied = flow.planned.target() < 0 && !plan.carriesBroadcasts();
    int[] targets =
        copied
            ? IntStream.range(0, scenario.nodeCount()).filter(node -> node != source).toArray()
            : new int[] {flow.planned.target()};
    Supplier<Addressees> all = () -> measured.oracle.addresseesOfAll(source);
    Broadcast broadcast =
        flow.planned.target() >= 0
            ? null
            : measured.ledger.beginBroadcast(all.get(), targets.length, flow.fate);
    int bytes = scenario.packetBytes(flow.planned.flow().bytes());
    for (int target : targets) {
      Packet packet = new Packet(measured.ledger.nextId(), source, destination(target), bytes);
      FlowSchedule.FlowProgress own =
          copied ? flows.between(source, target, false, scenario.topology()) : flow;
      open(packet, own, broadcast, all, flow.payload, true);
      if (isCarried(packet, target)) {
        packets.add(packet);
      }
    }
  }

  /** Enters what an application has given its protocol. */
  private void enter(Fact.Offered offered, int source) {
    int[] peers =
        offered.toAll()
            ? IntStream.of(Objects.requireNonNull(scenario.application()).nodes())
                .filter(node -> node != source)
                .toArray()
            : new int[0];
    Supplier<Addressees> all = () -> measured.oracle.addressees(source, IntStream.of(peers));
    Broadcast broadcast =
        offered.toAll()
            ? measured.ledger.beginBroadcast(all.get(), offered.packets().size(), null)
            : null;
    for (Packet packet : offered.packets()) {
      int target = packet.destination();
      open(
          packet,
          flows.between(source, target, broadcast == null, scenario.topology()),
          broadcast,
          all,
          offered.payload(),
          false);
      if (isCarried(packet, target) && plan.claimsIds()) {
        // No sooner, since the node's shard may have got that far already.
        lookups.add(new Lookup(measured.now + scenario.radio().lookahead(), packet));
      }
    }
  }

  /** {@code all} are the nodes that it is for if it is a broadcast. */
  private void open(
      Packet packet,
      FlowSchedule.FlowProgress flow,
      @Nullable Broadcast broadcast,
      Supplier<Addressees> all,
      @Nullable Payload payload,
      boolean scheduled) {
    int source = packet.source();
    int target = flow.planned.target();
    if (plan.goal().needsTraffic()) {
      measured.epochs.beginFirst(measured.now);
    }
    measured.oracle.offered(flow.number, source, target, scheduled);
    Addressees owed =
        measured.oracle.expectDeliveries(
            target < 0 ? all : () -> measured.oracle.addressees(source, IntStream.of(target)));
    measured.ledger.offer(packet, flow, broadcast, owed, measured.now);
    if (payload != null) {
      measured.ledger.keepPayload(packet, payload);
      payloads.add(new Payload.Expected(packet.id(), source, target, payload));
    }
  }

  private int destination(int target) {
    return plan.claimsIds() && target >= 0 ? measured.oracle.claims().lastId(target) : target;
  }

  /** Drops a packet that the protocol cannot be given. */
  private boolean isCarried(Packet packet, int target) {
    String refusal =
        !measured.oracle.connectivity().network().isUp(packet.source())
            ? "node-down"
            : target >= 0 && destination(target) < 0
                ? "target-has-no-id"
                : packet.bytes() > plan.maxPacketBytes() ? "packet-too-large" : null;
    if (refusal != null) {
      measured.ledger.dropped(packet, packet.source(), refusal, measured.now);
    }
    return refusal == null;
  }

  long nextLookupAt() {
    return lookups.isEmpty() ? Time.NEVER : lookups.element().dueAt;
  }

  void finishDueLookups() {
    while (nextLookupAt() <= measured.now) {
      Packet packet = lookups.remove().packet;
      packets.add(
          new Packet(
              packet.id(), packet.source(), destination(packet.destination()), packet.bytes()));
    }
  }
}
