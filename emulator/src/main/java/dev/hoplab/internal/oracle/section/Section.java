package dev.hoplab.internal.oracle.section;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.goal.Judge;
import dev.hoplab.internal.oracle.goal.OnDemandJudge;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.route.DestinationRange;
import dev.hoplab.internal.oracle.route.PathSurvey;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every node's routes towards some destinations. A path, a loop and a distance each concern one
 * destination, so a section never needs another's routes.
 */
public final class Section {
  private final RoutedNetwork routed;
  private final Judge judge;
  private final LoopDetector loops;
  private final OracleConfig config;
  private final @Nullable DropCheck dropCheck;
  private final Consumer<Observation> observer;
  private final ReportedRoutes routes;
  private final IntSet changedNodes = new IntLinkedOpenHashSet();
  private SectionCommand.Follow followed = SectionCommand.Follow.NOTHING;
  private @Nullable WatchedRoutes watched;
  private boolean lapsesHeld;
  private long now;
  private long toldRight;
  private long toldWrong;
  private long toldStale;
  private RouteCounts toldOfEpoch = RouteCounts.NOTHING;
  private long toldRepeatedWaits;

  /** The observer is told in the order of time. */
  public Section(OracleConfig config, int index, int sections, Consumer<Observation> observer) {
    this.observer = observer;
    this.config = config;
    Criteria criteria = config.criteria();
    routed =
        new RoutedNetwork(
            config.topology(),
            config.plan()::relays,
            criteria.allPairs(),
            criteria.minQuality(),
            DestinationRange.part(index, sections, config.topology().nodeCount()),
            to ->
                config.loopsMatter().test(to)
                    && criteria.scope().followsDefaultRoutesTo(to, config.root()));
    routes = new ReportedRoutes(routed, () -> now, this::routeChanged);
    dropCheck = config.checksDrops() ? new DropCheck(routed) : null;
    judge = criteria.scope().judge(routed, criteria, config.plan(), config.root(), () -> now);
    loops = new LoopDetector(routed.tables, judge, observer);
  }

  /** No route lapses before this. */
  public long nextLapse() {
    return lapsesHeld ? Time.NEVER : routes.nextLapse();
  }

  void holdLapses(boolean held) {
    lapsesHeld = held;
    advanceTo(now);
  }

  public void advanceTo(long time) {
    while (nextLapse() <= time) {
      moveClock(routes.nextLapse());
      routes.lapseFirst();
    }
    moveClock(time);
  }

  private void moveClock(long time) {
    if (time > now) {
      tellCounts();
      now = time;
    }
  }

  /** Happens by itself at the end of each instant. */
  public void tellCounts() {
    if (judge.right() != toldRight || judge.wrong() != toldWrong) {
      RouteCounts change = new RouteCounts(judge.right() - toldRight, judge.wrong() - toldWrong);
      toldRight = judge.right();
      toldWrong = judge.wrong();
      observer.accept(new Observation.CountsChanged(now, change));
    }
    if (judge.stale() != toldStale) {
      observer.accept(new Observation.StaleChanged(now, judge.stale() - toldStale));
      toldStale = judge.stale();
    }
    if (judge instanceof OnDemandJudge flows
        && (!flows.epochCounts().equals(toldOfEpoch)
            || flows.repeatedWaits() != toldRepeatedWaits)) {
      observer.accept(
          new Observation.FlowsChanged(
              now,
              flows.epochCounts().minus(toldOfEpoch),
              flows.repeatedWaits() != toldRepeatedWaits));
      toldOfEpoch = flows.epochCounts();
      toldRepeatedWaits = flows.repeatedWaits();
    }
  }

  void follow(SectionCommand.Follow wanted) {
    followed = wanted;
    judge.onNodeChanged(wanted.nodeShares() ? this::countsChanged : node -> {});
  }

  private void countsChanged(int node) {
    changedNodes.add(node);
    if (watched != null) {
      watched.countsChanged(node);
    }
  }

  void watch(List<Integer> destinations) {
    watched = new WatchedRoutes(routed, judge, config.criteria().judgesTraffic(), destinations);
  }

  List<RouteState> takeChangedStates() {
    return watched == null ? List.of() : watched.take(inspector());
  }

  private void routeChanged(
      int node, int destination, int oldNextHop, int oldHops, boolean rerouted) {
    boolean looped =
        config.loopsMatter().test(destination)
            && loops.changed(node, destination, oldNextHop, oldHops, now);
    if (rerouted) {
      judge.routeChanged(node, destination, looped);
      if (dropCheck != null) {
        dropCheck.routeChanged(node, destination, now);
      }
      if (watched != null) {
        watched.routeChanged(node, destination);
      }
    }
    if (followed.routes()) {
      int[] path = routed.sourceRoutes.path(node, destination);
      observer.accept(
          new Observation.Rerouted(
              new Event.RouteChanged(
                  now,
                  node,
                  destination,
                  routed.firstHop(node, destination),
                  routed.tables.hops(node, destination),
                  path == null ? List.of() : Arrays.stream(path).boxed().toList())));
    }
  }

  void checkDrop(SectionCommand.CheckDrop drop) {
    if (dropCheck != null
        && dropCheck.hasArrivedSince(drop.offeredAt(), drop.source(), drop.destination())) {
      observer.accept(new Observation.DroppedDespiteRoute(now, drop));
    }
  }

  void change(List<NetworkChange> changes) {
    noteNetworkChange();
    // Failing nodes forget first, while the judge's picture of the links is still true.
    changes.stream()
        .mapToInt(
            change ->
                change instanceof NetworkChange.Power power && !power.up() ? power.node() : -1)
        .filter(node -> node >= 0)
        .sorted()
        .forEach(routes::forget);
    IntSet touched = new IntLinkedOpenHashSet();
    IntSet switched = new IntLinkedOpenHashSet();
    for (NetworkChange change : changes) {
      routed.connectivity.apply(change);
      if (change instanceof NetworkChange.Link link) {
        touched.add(link.from());
        touched.add(link.to());
      } else if (change instanceof NetworkChange.Power power) {
        switched.add(power.node());
        if (!power.up() && config.plan().claimsIds()) {
          routed.withoutId.set(power.node());
        }
      }
    }
    switched.forEach((int node) -> addWithNeighbours(node, touched));
    judge.networkChanged(touched, switched);
    routed.sourceRoutes.forEachThrough(touched, (node, to) -> judge.routeChanged(node, to, false));
  }

  void tookId(int node) {
    if (routed.withoutId.get(node)) {
      routed.withoutId.clear(node);
      noteNetworkChange();
      IntSet touched = new IntLinkedOpenHashSet();
      addWithNeighbours(node, touched);
      judge.networkChanged(touched, IntSet.of());
    }
  }

  private void noteNetworkChange() {
    if (dropCheck != null) {
      dropCheck.networkChanged(now);
    }
    if (watched != null) {
      watched.networkChanged();
    }
  }

  private void addWithNeighbours(int node, IntSet nodes) {
    nodes.add(node);
    IntStream.range(0, routed.network.degree(node))
        .forEach(i -> nodes.add(routed.network.neighbour(node, i)));
  }

  List<Integer> takeChangedNodes() {
    List<Integer> taken = List.copyOf(changedNodes);
    changedNodes.clear();
    return taken;
  }

  ReportedRoutes routes() {
    return routes;
  }

  RoutedNetwork routed() {
    return routed;
  }

  Judge judge() {
    return judge;
  }

  /** Only under the on-demand goal. */
  OnDemandJudge flows() {
    return (OnDemandJudge) judge;
  }

  RouteInspector inspector() {
    return new RouteInspector(routed, judge, config);
  }

  CauseFinder causeFinder() {
    return new CauseFinder(routed, judge, config);
  }

  List<PathTotals> paths() {
    return judge.paths(new PathSurvey(routed, config.risk()));
  }
}
