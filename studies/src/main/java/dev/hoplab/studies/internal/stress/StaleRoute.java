package dev.hoplab.studies.internal.stress;

import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.internal.profile.Moment;
import dev.hoplab.studies.internal.search.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets up what any loop needs, on a route that an earlier run formed: the relay loses its route,
 * the node that follows it does not hear of that, both go on sending, and another way joins the
 * two.
 */
final class StaleRoute {
  private static final int MOST_PACKETS = 60;

  private final Draws draws;
  private final Moment route;
  private final String follower;
  private final String relay;
  private final String onward;
  private final long interval;
  private final long start;
  private final long end;

  /** Takes one of the {@link #candidates}, and mostly one of three hops or more. */
  StaleRoute(Subject subject, Paces paces, Draws draws, List<Moment> routes) {
    this.draws = draws;
    List<Moment> longer = routes.stream().filter(each -> each.onward() != each.number()).toList();
    route = draws.pick(!longer.isEmpty() && draws.chance(0.8) ? longer : routes);
    follower = StressCase.name(route.node());
    relay = StressCase.name(route.peer());
    onward = StressCase.name(route.onward());
    interval = subject.flowInterval();
    start = route.time() + 1 + draws.timeUpTo(interval);
    end = start + Math.max(paces.draw(draws), paces.draw(draws)) * draws.between(1, 10);
  }

  /** New routes of two hops or more. A destination may be an ID that is no node's address. */
  static List<Moment> candidates(StressCase run, List<Moment> moments) {
    return moments.stream()
        .filter(each -> each.onward() >= 0 && each.onward() != each.node())
        .filter(
            each ->
                each.number() < run.nodes()
                    && each.number() != each.node()
                    && each.number() != each.peer())
        .toList();
  }

  long formedAt() {
    return route.time();
  }

  StressCase in(StressCase run) {
    return run.upTo(formedAt())
        .plus(
            flows(),
            Stream.concat(breakOnward().stream(), detour(run.nodes()).stream()).toList(),
            List.of(
                FrameFault.ofSpan(
                    start, end, FrameFault.Action.LOSE, relay, follower, FrameFault.ANY, 0)));
  }

  private List<Fault> breakOnward() {
    List<Fault> faults = new ArrayList<>();
    if (draws.chance(0.8)) {
      String victim = draws.chance(0.6) ? onward : relay;
      faults.add(Fault.nodeDown(start, victim));
      faults.add(Fault.nodeUp(start + draws.timeUpTo(Storm.LONGEST_REBOOT), victim));
    }
    if (faults.isEmpty() || draws.chance(0.3)) {
      faults.addAll(
          List.of(Fault.linkDown(start, relay, onward), Fault.linkUp(end, relay, onward)));
    }
    return faults;
  }

  private List<Fault> detour(int nodes) {
    List<Integer> others = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
    others.removeAll(List.of(route.node(), route.peer(), route.onward(), route.number()));
    if (others.isEmpty() || draws.chance(0.3)) {
      return List.of();
    }
    String between = StressCase.name(draws.pick(others));
    return List.of(Fault.linkUp(start, relay, between), Fault.linkUp(start, between, follower));
  }

  private List<Flow> flows() {
    int packets = (int) Math.min(MOST_PACKETS, 3 + (end - start) / interval);
    String target = StressCase.name(route.number());
    return Stream.of(follower, relay)
        .filter(source -> draws.chance(0.9))
        .map(source -> Flow.of(source, target, start + draws.timeUpTo(interval), packets, interval))
        .toList();
  }
}
