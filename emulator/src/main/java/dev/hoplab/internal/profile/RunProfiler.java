package dev.hoplab.internal.profile;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.Facts;
import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.protocol.Message;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes a run's profile from its facts, which it is told in the order of time. */
public final class RunProfiler {

  /** Enough for any run of a search, and a bound for one that runs away. */
  private static final int MOST_SHAPES = 10_000;

  private final Connectivity connectivity;
  private final int root;
  private final MomentSample moments;
  private final Int2ObjectLinkedOpenHashMap<RouteForest> forests =
      new Int2ObjectLinkedOpenHashMap<>();
  private final LongOpenHashSet shapes = new LongOpenHashSet();
  private final IntSet kindsOfChange = new IntOpenHashSet();
  private final List<RunProfile.Change> changes = new ArrayList<>();

  /** By their powers of two. */
  private final long[] paces = new long[Long.SIZE];

  private final long[] routeHistories;

  private long events;
  private long lastActivityAt;

  /** A default route counts as one to the root. */
  public RunProfiler(Connectivity connectivity, int root, ProfileRequest request, long seed) {
    this.connectivity = connectivity;
    this.root = root;
    moments = new MomentSample(request.momentsPerKind(), seed);
    routeHistories = new long[connectivity.network().nodeCount()];
  }

  public void enter(Facts facts, int index) {
    Fact fact = facts.facts().get(index);
    if (fact instanceof Fact.Rerouted) {
      routes(facts, index);
    } else if (fact instanceof Fact.SourceRouted route) {
      List<Integer> path = route.path();
      route(
          facts.time(index),
          facts.node(index),
          path.get(path.size() - 1),
          path.get(0),
          path.size(),
          Time.NEVER);
    } else if (fact instanceof Fact.DefaultRouted route) {
      route(facts.time(index), facts.node(index), root, route.nextHop(), 0, Time.NEVER);
    } else if (fact instanceof Fact.Arrived arrival) {
      arrived(facts.time(index), facts.node(index), arrival);
    } else if (fact instanceof Fact.TimerFired timer) {
      timerFired(facts.time(index), facts.node(index), timer.delay());
    }
  }

  public void sent(Event.Sent frame) {
    Message message = frame.message();
    moments.add(
        new Moment(
            Moment.Kind.SENT, frame.time(), frame.node(), frame.peer(), 0, message.type(), -1),
        0);
    if (message.packet() != null) {
      lastActivityAt = frame.time();
    }
  }

  private void arrived(long time, int node, Fact.Arrived fact) {
    events++;
    moments.add(
        new Moment(Moment.Kind.ARRIVED, time, node, fact.from(), fact.number(), fact.type(), -1),
        0);
  }

  private void timerFired(long time, int node, long delay) {
    events++;
    moments.add(Moment.of(Moment.Kind.TIMER, time, node, -1), notePace(delay));
  }

  private int notePace(long pace) {
    int power = Long.SIZE - Long.numberOfLeadingZeros(pace);
    paces[power] = Math.max(paces[power], pace);
    return power;
  }

  private void routes(Facts facts, int fact) {
    for (int route = facts.firstRoute(fact); route < facts.firstRoute(fact + 1); route++) {
      route(
          facts.time(fact),
          facts.node(fact),
          facts.destination(route),
          facts.nextHop(route),
          facts.hops(route),
          facts.expiresAt(route));
    }
  }

  private void route(long time, int node, int destination, int nextHop, int hops, long expiresAt) {
    RouteForest forest =
        forests.computeIfAbsent(destination, key -> new RouteForest(connectivity.network()));
    forest.lapse(node, time).ifPresent(lapse -> moments.add(lapse, 0));
    if (expiresAt > time && expiresAt <= Time.LIMIT) {
      notePace(expiresAt - time);
    }
    int before = forest.nextHop(node, time);
    if (forest.put(node, nextHop, hops, expiresAt, time)) {
      lastActivityAt = time;
      routeHistories[node] =
          Hashes.combine(Hashes.combine(routeHistories[node], destination), nextHop);

      if (shapes.size() < MOST_SHAPES) {
        shapes.add(forest.shape(time));
      }
      Moment moment =
          new Moment(
              Moment.Kind.ROUTE_CHANGED,
              time,
              node,
              nextHop < 0 ? before : nextHop,
              destination,
              "",
              nextHop < 0 ? -1 : forest.nextHop(nextHop, time));
      // Sampled apart: a route that goes, and one of one hop, of two and of more.
      moments.add(
          moment,
          nextHop < 0 ? 0 : moment.onward() < 0 ? 1 : moment.onward() == destination ? 2 : 3);
      int kind = forest.kindOfChange(node, before, time);
      if (kindsOfChange.add(kind)) {
        changes.add(new RunProfile.Change(kind, moment));
      }
    }
  }

  /** Call once, when the run is over. */
  public RunProfile profile(Result result, boolean usesRoot, List<Long> probes, String schedule) {
    long endedAt = Time.ofSeconds(result.endedAt());

    long history = 0;
    for (int node = 0; node < routeHistories.length; node++) {
      history = Hashes.combine(history, routeHistories[node]);
      for (RouteForest forest : forests.values()) {
        forest.lapse(node, endedAt).ifPresent(lapse -> moments.add(lapse, 0));
      }
    }
    Double convergence = result.timeToConvergence();
    return new RunProfile(
        result.violations().isEmpty() ? null : result.violations().get(0),
        endedAt,
        convergence == null ? -1 : Time.ofSeconds(result.epochs().get(0).startedAt() + convergence),
        lastActivityAt,
        result.faultsLeft() == 0 && isWhole(),
        usesRoot,
        events,
        Arrays.stream(paces).filter(pace -> pace > 0).boxed().toList(),
        moments.all(),
        moments.isPartial(),
        List.copyOf(shapes),
        changes,
        history,
        probes,
        schedule);
  }

  private boolean isWhole() {
    LiveNetwork network = connectivity.network();
    for (int node = 0; node < network.nodeCount(); node++) {
      if (network.isUp(node) && node != root && !connectivity.connected(root, node)) {
        return false;
      }
      for (int i = 0; network.isUp(node) && i < network.degree(node); i++) {
        double there = network.qualityAt(node, i);
        boolean perfectOrAbsent =
            there == network.reverseQualityAt(node, i) && (there == 0 || there == 1);
        if (!perfectOrAbsent && network.isUp(network.neighbour(node, i))) {
          return false;
        }
      }
    }
    return network.isUp(root);
  }
}
