package dev.hoplab.protocols.oracle;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rescans the whole network after every instant, and shares no code with the real oracle. */
final class NaiveOracle {
  /** What stood from one instant to the next. */
  record Stretch(
      long from, long until, NaiveGoal.Counts counts, boolean looped, List<Integer> parts) {}

  final NaiveNetwork network;
  final List<List<Stretch>> epochs = new ArrayList<>(List.of(new ArrayList<>()));
  private final NaiveGoal goal;
  private long now;
  private boolean faultedNow;

  NaiveOracle(Emulation emulation, NaiveGoal goal) {
    this.goal = goal;
    network = new NaiveNetwork(emulation.topology());
    Stream.of(Event.RouteChanged.class, Event.LinkChanged.class, Event.Faulted.class)
        .forEach(type -> emulation.listen(type, this::take));
  }

  private void take(Event event) {
    boolean beginsEpoch = event instanceof Event.Faulted && (event.time() > now || !faultedNow);
    if (event.time() > now) {
      rescan(event.time());
    }
    if (beginsEpoch) {
      epochs.add(new ArrayList<>());
      faultedNow = true;
    }
    network.take(event);
  }

  /** Judges the state that stood from {@code now} until the given time. */
  void rescan(long until) {
    epochs
        .get(epochs.size() - 1)
        .add(
            new Stretch(
                now,
                until,
                goal.count(network),
                IntStream.range(0, network.nodes).anyMatch(network::hasLoopTowards),
                network.parts()));
    faultedNow = false;
    now = until;
  }
}
