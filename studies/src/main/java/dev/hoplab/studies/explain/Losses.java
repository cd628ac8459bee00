package dev.hoplab.studies.explain;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.metrics.PacketLedger.Drop;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up the lost packets by where and why they were lost. */
final class Losses {
  static final String BEYOND_HOP_LIMIT = "beyond-hop-limit";

  /** A link's qualities may change, so only a place without one is told apart by its detail. */
  private record Place(String node, @Nullable String peer, String reason, @Nullable String detail) {
    static Place of(RunExplanation.Loss loss) {
      return new Place(
          loss.node(), loss.peer(), loss.reason(), loss.peer() == null ? loss.detail() : null);
    }
  }

  private final Replay replay;
  private final @Nullable FloodEdges floods;
  private final Supplier<Stream<RunExplanation.Loss>> eachPacket;
  private long offered;

  /** Make it before the run moves. */
  Losses(Replay replay) {
    this.replay = replay;
    if (replay.criteria().scope().judgesDeliveries()) {
      FloodEdges edges = new FloodEdges(replay, packet -> true);
      floods = edges;
      eachPacket = () -> edges.stops().map(this::flooded);
    } else {
      PoorPaths paths = new PoorPaths(replay);
      floods = null;
      eachPacket = () -> replay.run.measured().ledger.drops().map(drop -> routed(drop, paths));
    }
    replay.watch(Event.Offered.class, event -> offered++);
  }

  long offered() {
    return offered;
  }

  long underWay() {
    return floods == null ? replay.run.measured().ledger.countInFlight() : floods.underWay();
  }

  List<RunExplanation.Loss> ranked() {
    Map<Place, RunExplanation.Loss> byPlace = new LinkedHashMap<>();
    eachPacket.get().forEach(loss -> byPlace.merge(Place.of(loss), loss, Losses::sum));
    return byPlace.values().stream()
        .sorted(Comparator.comparingLong(loss -> -loss.packets()))
        .toList();
  }

  private RunExplanation.Loss flooded(FloodEdges.Stop stop) {
    Drop edge = stop.edge();
    return stop.beyondLimit() == null
        ? loss(edge, null)
        : loss(
            new Drop(edge.packet(), stop.source(), -1, BEYOND_HOP_LIMIT, false),
            stop.beyondLimit());
  }

  private RunExplanation.Loss routed(Drop drop, PoorPaths paths) {
    PoorPaths.Link poor = drop.hadNoPath() ? null : paths.of(drop.packet());
    return poor == null
        ? loss(drop, null)
        : loss(
            new Drop(drop.packet(), poor.node(), poor.peer(), drop.reason(), false),
            "the best path needs " + poor.text());
  }

  private RunExplanation.Loss loss(Drop drop, @Nullable String detail) {
    return new RunExplanation.Loss(
        replay.name(drop.node()),
        replay.nameOrNull(drop.peer()),
        1,
        drop.reason(),
        detail,
        drop.hadNoPath() ? 1 : 0,
        drop.packet());
  }

  private static RunExplanation.Loss sum(RunExplanation.Loss first, RunExplanation.Loss more) {
    return new RunExplanation.Loss(
        first.node(),
        first.peer(),
        first.packets() + more.packets(),
        first.reason(),
        first.detail(),
        first.unreachable() + more.unreachable(),
        first.packet());
  }
}
