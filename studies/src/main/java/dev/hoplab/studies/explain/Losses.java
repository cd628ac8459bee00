package dev.hoplab.studies.explain;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.metrics.PacketLedger.Drop;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up the lost packets by where and why they were lost. */
final class Losses {
  private record Place(int node, int peer, String reason) {}

  private final Replay replay;
  private final @Nullable FloodEdges floods;
  private long offered;

  /** Make it before the run moves. */
  Losses(Replay replay) {
    this.replay = replay;
    floods = replay.criteria().scope().judgesDeliveries() ? new FloodEdges(replay) : null;
    replay.watch(Event.Offered.class, event -> offered++);
  }

  long offered() {
    return offered;
  }

  List<RunExplanation.Loss> ranked() {
    Stream<Drop> drops = floods == null ? replay.run.measured().ledger.drops() : floods.drops();
    Map<Place, RunExplanation.Loss> byPlace = new LinkedHashMap<>();
    drops.forEach(
        drop ->
            byPlace.merge(
                new Place(drop.node(), drop.peer(), drop.reason()),
                new RunExplanation.Loss(
                    replay.name(drop.node()),
                    replay.nameOrNull(drop.peer()),
                    1,
                    drop.reason(),
                    drop.hadNoPath() ? 1 : 0,
                    drop.packet()),
                Losses::sum));
    return byPlace.values().stream()
        .sorted(Comparator.comparingLong(loss -> -loss.packets()))
        .toList();
  }

  private static RunExplanation.Loss sum(RunExplanation.Loss first, RunExplanation.Loss more) {
    return new RunExplanation.Loss(
        first.node(),
        first.peer(),
        first.packets() + more.packets(),
        first.reason(),
        first.unreachable() + more.unreachable(),
        first.packet());
  }
}
