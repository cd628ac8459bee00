package dev.hoplab.studies.internal.report;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.run.Internals;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every node's routes to some destinations over time, each in the state that the oracle gave it.
 *
 * <p>The key is the node times the number of destinations, plus the destination's index. A value
 * says how many numbers follow, and then has the index of its {@link Kind}, the next hop, {@code
 * wrongAt} and {@code peer} if it has a reason, and the path if it is a source route.
 */
final class RouteLog {
  private static final int MOST_NUMBERS = 1_800_000;

  /** What many routes' states have in common. */
  record Kind(boolean judged, boolean wrong, boolean arrives, @Nullable String reason) {}

  /** Of a pair that has no route and needs none, as all have until the log says otherwise. */
  private static final Kind ABSENT =
      new Kind(false, false, false, Choices.name(RouteState.Reason.NO_ROUTE));

  private static final int[] NO_ENTRY = {1, 0};

  private final Int2IntOpenHashMap indexes = new Int2IntOpenHashMap();
  private final List<Kind> kinds = new ArrayList<>(List.of(ABSENT));
  private final Event.@Nullable RouteChanged[] reported;
  private final int[][] logged;
  private final WorstMoment worst;
  private final ChangeLog changes;

  RouteLog(Emulation emulation, IntList destinations, WorstMoment worst) {
    this.worst = worst;
    destinations.forEach((int node) -> indexes.put(node, indexes.size()));
    reported = new Event.RouteChanged[emulation.topology().nodeCount() * destinations.size()];
    logged = new int[reported.length][];
    Arrays.fill(logged, NO_ENTRY);
    changes = new ChangeLog(MOST_NUMBERS, this::badness, worst::time);
    emulation.listen(
        Event.RouteChanged.class,
        route -> {
          if (indexes.containsKey(route.destination())) {
            reported[key(route.node(), route.destination())] = route;
          }
        });
    Internals.runOf(emulation).oracle().watch(List.copyOf(destinations), this::instantEnded);
  }

  private int key(int node, int destination) {
    return node * indexes.size() + indexes.get(destination);
  }

  private int badness(int[] value) {
    Kind kind = kinds.get(value[1]);
    return (kind.wrong ? 2 : 0) + (kind.arrives ? 0 : 1);
  }

  private void instantEnded(long time, double share, List<RouteState> routes) {
    worst.record(time, share);
    for (RouteState route : routes) {
      int key = key(route.node(), route.destination());
      int[] value = pack(route, reported[key]);
      if (!Arrays.equals(value, logged[key])) {
        logged[key] = value;
        changes.add(time, key, value);
      }
    }
  }

  private int[] pack(RouteState route, Event.@Nullable RouteChanged entry) {
    RouteState.Reason reason = route.reason();
    Kind kind =
        new Kind(
            route.verdict() != RouteState.Verdict.NOT_JUDGED,
            route.wrong(),
            route.arrives(),
            reason == null ? null : Choices.name(reason));
    int nextHop = entry == null ? -1 : entry.nextHop();
    if (nextHop < 0 && kind.equals(ABSENT)) {
      return NO_ENTRY;
    }
    if (!kinds.contains(kind)) {
      kinds.add(kind);
    }
    IntList value = IntArrayList.of(0, kinds.indexOf(kind), nextHop);
    if (reason != null) {
      value.add(route.wrongAt());
      value.add(route.peer());
    }
    value.addAll(entry == null ? List.of() : entry.path());
    value.set(0, value.size() - 1);
    return value.toIntArray();
  }

  List<Kind> kinds() {
    return kinds;
  }

  ChangeLog changes() {
    return changes;
  }
}
