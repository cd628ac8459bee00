package dev.hoplab.studies.explain;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.Text;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers for one packet, from the events that concern it. It keeps no others. */
final class PacketQuestion {
  private final Replay replay;
  private final long id;
  private final @Nullable FloodEdges flood;
  private final LongSummaryStatistics ids = new LongSummaryStatistics();
  private final List<HopLog> hops = new ArrayList<>();
  private final Map<Integer, List<HopLog>> bySender = new HashMap<>();

  /** By node, when it last got the packet or sent it. */
  private final Map<Integer, Long> heldSince = new HashMap<>();

  private Event.@Nullable Offered offered;
  private Event.@Nullable Dropped dropped;
  private int addressees = 1;
  private int deliveries;
  private long deliveredAt;

  PacketQuestion(Replay replay, long id) {
    this.replay = replay;
    this.id = id;
    flood =
        replay.criteria().scope().judgesDeliveries()
            ? new FloodEdges(replay, packet -> packet == id)
            : null;
    replay.watch(Event.Offered.class, this::offered);
    replay.watch(Event.Sent.class, this::sent);
    replay.watch(Event.OnAir.class, this::onAir);
    replay.watch(
        Event.Retried.class,
        each ->
            hop(each.node(), each.peer(), each.message()).ifPresent(hop -> hop.begin(each.time())));
    replay.watch(Event.Failed.class, this::failed);
    replay.watch(Event.Received.class, this::received);
    replay.watch(Event.Unheard.class, this::unheard);

    replay.watch(Event.Delivered.class, this::delivered);
    replay.watch(Event.Dropped.class, each -> dropped = each.packet().id() == id ? each : dropped);
  }

  private boolean carries(Message message) {
    Packet packet = message.packet();
    return packet != null && packet.id() == id;
  }

  private void offered(Event.Offered event) {
    ids.accept(event.packet().id());
    if (event.packet().id() == id) {
      offered = event;
      heldSince.put(event.node(), event.time());
      if (event.target() < 0) {
        addressees =
            replay
                .run
                .oracle()
                .addressees(event.node(), IntStream.range(0, replay.network().nodeCount()))
                .count();
      }
    }
  }

  private void sent(Event.Sent event) {
    if (carries(event.message())) {
      Long since = heldSince.put(event.node(), event.time());
      HopLog hop =
          new HopLog(
              event,
              since == null ? 0 : event.time() - since,
              replay.run.scenario().radio().sharesChannel());
      hops.add(hop);
      bySender.computeIfAbsent(event.node(), key -> new ArrayList<>()).add(hop);
    }
  }

  /** Those of the sender's frames with this packet that the receiver may get, the oldest first. */
  private List<HopLog> candidates(int sender, int receiver, Message message) {
    return !carries(message)
        ? List.of()
        : bySender.getOrDefault(sender, List.of()).stream()
            .filter(hop -> hop.sent.peer() == receiver || hop.sent.peer() == NodeContext.BROADCAST)
            .filter(hop -> isSame(hop.sent.message(), message))
            .toList();
  }

  @SuppressWarnings("ReferenceEquality") // Receivers get the very object that was sent.
  private static boolean isSame(Message one, Message other) {
    return one == other;
  }

  /**
   * A protocol may send one message several times. Its radio is then at the last that has begun.
   */
  private Optional<HopLog> hop(int sender, int receiver, Message message) {
    return candidates(sender, receiver, message).stream()
        .reduce((earlier, later) -> later.isQueued() ? earlier : later);
  }

  private void onAir(Event.OnAir event) {
    List<HopLog> candidates = candidates(event.node(), event.peer(), event.message());
    candidates.stream()
        .filter(HopLog::isQueued)
        .findFirst()
        .ifPresent(hop -> hop.begin(event.time()));
  }

  private void failed(Event.Failed event) {
    List<HopLog> candidates = candidates(event.node(), event.peer(), event.message());
    candidates.stream()
        .filter(hop -> hop.isQueued() && event.failure() != Failure.NO_ACK)
        .findFirst()
        .or(() -> hop(event.node(), event.peer(), event.message()))
        .ifPresent(hop -> hop.fail(event.failure()));
  }

  private void unheard(Event.Unheard event) {
    (event instanceof Event.AckLost
            ? hop(event.node(), event.peer(), event.message())
            : hop(event.peer(), event.node(), event.message()))
        .ifPresent(hop -> hop.unheard(event));
  }

  /** A node sends a flood on for its first copy, whatever it hears meanwhile. */
  private void received(Event.Received event) {
    hop(event.peer(), event.node(), event.message())
        .ifPresent(
            hop -> {
              hop.received(event);
              if (hop.sent.peer() == event.node() || !heldSince.containsKey(event.node())) {
                heldSince.put(event.node(), event.time());
              }
            });
  }

  private void delivered(Event.Delivered event) {
    if (event.packet().id() == id) {
      deliveries++;
      deliveredAt = event.time();
    }
  }

  PacketExplanation answer(@Nullable String digest) {
    replay.pass(Time.NEVER);
    if (offered == null) {
      throw new InputException(
          "the run has no packet "
              + id
              + (ids.getCount() == 0
                  ? ", nor any other; --flows adds some"
                  : "; it has "
                      + Text.count(ids.getCount(), "packet")
                      + ", with numbers from "
                      + ids.getMin()
                      + " to "
                      + ids.getMax()));
    }
    boolean delivered = deliveries > 0 && deliveries >= addressees;
    // A copy that got further may have revived it since it was dropped.
    boolean lost = !delivered && replay.run.measured().ledger.isLost(id);
    Event.Dropped drop = lost ? dropped : null;
    FloodEdges.Stop stop =
        drop == null || flood == null ? null : flood.stops().findFirst().orElse(null);
    return explanation(digest, offered, delivered, drop, stop);
  }

  private PacketExplanation explanation(
      @Nullable String digest,
      Event.Offered offer,
      boolean delivered,
      Event.@Nullable Dropped drop,
      FloodEdges.@Nullable Stop stop) {
    return new PacketExplanation(
        replay.describe(digest),
        id,
        replay.name(offer.node()),
        replay.nameOrNull(offer.target()),
        Time.seconds(offer.time()),
        delivered,
        deliveries,
        delivered
            ? (Double) Time.seconds(deliveredAt)
            : drop == null ? null : (Double) Time.seconds(drop.time()),
        drop == null ? null : replay.name(stop == null ? drop.node() : stop.edge().node()),
        drop == null ? null : stop == null ? drop.reason() : stop.edge().reason(),
        stop == null ? null : replay.nameOrNull(stop.edge().peer()),
        stop == null ? null : stop.beyondLimit(),
        hops.stream().map(hop -> hop.hop(replay)).toList());
  }
}
