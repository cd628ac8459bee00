package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.event.EventBus;
import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.Facts;
import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.route.ConnectedPairs;
import dev.hoplab.internal.oracle.route.RouteTables;
import dev.hoplab.internal.oracle.section.Observation;
import dev.hoplab.internal.oracle.section.OracleConfig;
import dev.hoplab.internal.oracle.section.SectionCommand;
import dev.hoplab.internal.oracle.section.SectionQuery;
import dev.hoplab.protocol.Goal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Knows the true network and, through its sections, every reported route, and so when the goal
 * holds. It is told of things in the order of time, and takes stock only between instants.
 */
public final class Oracle {

  private final OracleConfig config;
  private final GoalDefinition scope;
  private final EventBus events;
  private final RouteInvariants invariants;
  private final Connectivity connectivity;
  private final Sections sections;
  private final NodeShares nodeShares;
  private final ConvergenceTracker tracker;
  private final LoopLog loops = new LoopLog();
  private final Claims claims = new Claims();
  private final DeliveryJudge deliveries = new DeliveryJudge(this::countDeliveries);
  private final List<NetworkChange> unjudged = new ArrayList<>();
  private @Nullable ConnectedPairs connectedPairs;
  private SectionCommand.Follow followed = SectionCommand.Follow.NOTHING;
  private @Nullable SplitLog splits;
  private @Nullable RouteWatcher watcher;
  private long epochStart = Time.NEVER;
  private int epochs;
  private long now;

  /** The time of the latest observation, which trails {@link #now} while sections lag. */
  private long instant;

  private boolean changed;
  private long networkChangedAt = Time.NEVER;

  public Oracle(
      OracleConfig config,
      long settleTime,
      EventBus events,
      ViolationLog violations,
      Sections.Factory sectionsFactory) {
    this.config = config;
    this.events = events;
    scope = config.criteria().scope();
    invariants = new RouteInvariants(config.topology(), violations);
    int nodes = config.topology().nodeCount();
    connectivity = new Connectivity(config.topology());
    nodeShares = new NodeShares(nodes);
    tracker = new ConvergenceTracker(config.criteria(), nodes, settleTime);
    sections = sectionsFactory.create(config, this::observe);
  }

  public Connectivity connectivity() {
    return connectivity;
  }

  public Claims claims() {
    return claims;
  }

  public DeliveryJudge deliveries() {
    return deliveries;
  }

  private void countDeliveries(RouteCounts change) {
    touch();
    tracker.add(new Observation.CountsChanged(now, change));
    tracker.add(new Observation.FlowsChanged(now, change, false));
  }

  /** Those of the targets, in rising order, that the source can reach now. */
  public Addressees addressees(int source, IntStream targets) {
    ConnectedPairs pairs = connectedPairs();
    return new Addressees(
        source, now, targets.filter(target -> pairs.contains(source, target)).toArray());
  }

  /** All the nodes that the source can reach now. */
  public Addressees addresseesOfAll(int source) {
    return new Addressees(source, now, connectedPairs().destinations(source));
  }

  private ConnectedPairs connectedPairs() {
    if (connectedPairs == null) {
      connectedPairs =
          new ConnectedPairs(
              connectivity.network(), config.plan()::relays, config.criteria().minQuality());
    }
    return connectedPairs;
  }

  /** Under {@link Goal#DELIVERY}, the deliveries that a packet owes from now on; otherwise null. */
  public @Nullable Addressees expectDeliveries(Supplier<Addressees> addressees) {
    if (!scope.judgesDeliveries()) {
      return null;
    }
    Addressees owed = addressees.get();
    deliveries.expect(owed);
    return owed;
  }

  private void observe(Observation observation) {
    reachInstant(observation.time());
    changed = true;
    if (observation instanceof Observation.CountsChanged counts) {
      tracker.add(counts);
    } else if (observation instanceof Observation.StaleChanged stale) {
      tracker.add(stale);
    } else if (observation instanceof Observation.FlowsChanged flows) {
      tracker.add(flows);
    } else if (observation instanceof Observation.DroppedDespiteRoute wrong) {
      invariants.droppedDespiteRoute(instant, wrong.drop());
    } else if (observation instanceof Observation.LoopFormed loop) {
      loops.formed(loop);
    } else if (observation instanceof Observation.LoopEnded end) {
      loops.ended(end);
    } else if (observation instanceof Observation.Rerouted route) {
      events.publish(route.event());
    }
  }

  private void reachInstant(long time) {
    if (time > instant) {
      closeInstant();
      instant = time;
    }
  }

  /** Only what stands at the end of an instant has ever been true. */
  private void closeInstant() {
    if (changed) {
      changed = false;
      tracker.closeInstant(instant, claims.count());
      if (instant == epochStart) {
        splits = new SplitLog(instant, connectivity.components());
      } else if (splits != null && instant == networkChangedAt) {
        splits.record(instant, connectivity.components());
      }
      if (config.plan().loopFree()) {
        loops.oldest().ifPresent(loop -> invariants.looped(instant, loop));
      }
    }
  }

  private void closeEarlierInstants() {
    sections.observeBefore(now);
    reachInstant(now);
  }

  /** Waits for the sections to observe all that they have been told. */
  public void catchUp() {
    sections.observeBefore(now + 1);
    reachInstant(now);
  }

  /** Ends the present instant. */
  public void closeInstantNow() {
    catchUp();
    if (changed && followed.nodeShares()) {
      nodeShares.tell(now, sections, events);
    }
    closeInstant();
    if (watcher != null) {
      watcher.instantEnded(
          now, tracker.timeline().latest(), sections.ask(new SectionQuery.ChangedStates()));
    }
  }

  /**
   * There is one watcher. It must also listen for {@code Judged}, so that no instant is skipped.
   */
  public void watch(List<Integer> destinations, RouteWatcher routeWatcher) {
    watcher = routeWatcher;
    sections.send(new SectionCommand.Watch(destinations));
  }

  /** When a route next lapses, if that can matter. On demand it never changes a verdict. */
  public long nextLapse() {
    if (config.criteria().judgesTraffic() && !events.followsRoutes()) {
      return Time.NEVER;
    }
    catchUp();
    return sections.nextLapse();
  }

  /** While they are held, no route lapses. Those that are due do when they are let go. */
  public void holdLapses(boolean held) {
    sections.send(new SectionCommand.HoldLapses(held));
    catchUp();
  }

  public void advanceTo(long time) {
    while (isFollowed() && nextLapse() <= time) {
      moveClock(nextLapse());
    }
    moveClock(time);
  }

  /** Listeners hear of routes in order with all else, so for them the sections may not lag. */
  private void moveClock(long time) {
    if (time > now) {
      if (isFollowed()) {
        closeInstantNow();
      }
      now = time;
      sections.advanceTo(time);
      keepListenersCurrent();
    }
  }

  private boolean isFollowed() {
    if (followed.routes() != events.followsRoutes()
        || followed.nodeShares() != events.followsNodeShares()) {
      followed = new SectionCommand.Follow(events.followsRoutes(), events.followsNodeShares());
      sections.send(followed);
    }
    return followed.routes();
  }

  private void keepListenersCurrent() {
    if (followed.routes()) {
      catchUp();
    }
  }

  /** Comes before any change that is the oracle's own, and not a section's. */
  private void touch() {
    closeEarlierInstants();
    changed = true;
  }

  public void beginEpoch() {
    touch();
    epochs++;
    epochStart = now;
    tracker.beginEpoch(now);
    if (scope.judgesWaits()) {
      sections.send(new SectionCommand.BeginEpoch());
    } else if (scope.judgesDeliveries()) {
      deliveries.beginEpoch();
    }
    loops.beginEpoch(now);
    nodeShares.checkAllNext();
  }

  /** The changes of a {@link Fact.Rerouted}. */
  public void routes(Facts routes, int fact) {
    int node = routes.node(fact);
    boolean byId = config.plan().claimsIds();
    for (int i = routes.firstRoute(fact), end = routes.firstRoute(fact + 1); i < end; i++) {
      int destination = byId ? claims.node(routes.destination(i)) : routes.destination(i);
      if (destination < 0) {
        invariants.routedToUnknownId(now, node, routes.destination(i));
      } else if (destination != node
          && (!byId || claims.lastId(destination) == routes.destination(i))) {
        sections.send(
            new SectionCommand.SetRoute(
                node, destination, routes.nextHop(i), routes.hops(i), routes.expiresAt(i)));
      }
    }
    keepListenersCurrent();
  }

  /** A default or source route. */
  public void route(SectionCommand change) {
    sections.send(change);
    keepListenersCurrent();
  }

  public void claim(int node, int id) {
    touch();
    if (config.plan().claimsIds() && claims.lastId(node) >= 0 && claims.lastId(node) != id) {
      // Packets go by the new ID from now on, so a route for the old one leads none there.
      for (int other = 0; other < config.topology().nodeCount(); other++) {
        sections.send(new SectionCommand.SetRoute(other, node, RouteTables.NONE, 0, Time.NEVER));
      }
    }
    if (networkChangedAt != Time.NEVER) {
      sections.send(new SectionCommand.TookId(node));
      keepListenersCurrent();
    }
    int other = claims.claim(node, id);
    if (other >= 0) {
      invariants.tookIdOf(now, node, id, other);
    }
  }

  /**
   * Only a {@code scheduled} packet is a new task, or an application could keep a run going for
   * ever.
   */
  public void offered(int flow, int source, int target, boolean scheduled) {
    if (scope.judgesWaits() && target >= 0) {
      touch();
      if (scheduled) {
        tracker.forgetBest();
      }
      sections.send(new SectionCommand.Offered(flow, source, target));
    }
  }

  /** A flow's packet has been delivered or lost; {@code last} if the flow has no other to come. */
  public void settled(int flow, int target, boolean lost, boolean last) {
    if (scope.judgesWaits() && target >= 0 && (lost || last)) {
      sections.send(new SectionCommand.Settled(flow, target, lost, last));
    }
  }

  public void droppedForWantOfRoute(int node, int source, int target, long offeredAt) {
    if (config.checksDrops()) {
      sections.send(new SectionCommand.CheckDrop(node, source, target, offeredAt));
    }
  }

  /** Changes the network. Routes are held against it from {@link #judgeChanges} on. */
  public void apply(List<NetworkChange> changes) {
    if (changes.isEmpty()) {
      return;
    }
    touch();
    networkChangedAt = now;
    connectedPairs = null;
    for (NetworkChange change : changes) {
      connectivity.apply(change);
      if (change instanceof NetworkChange.Power power && !power.up()) {
        claims.failed(power.node());
      }
    }
    unjudged.addAll(changes);
  }

  public void judgeChanges() {
    if (!unjudged.isEmpty()) {
      sections.send(new SectionCommand.ChangeNetwork(List.copyOf(unjudged)));
      unjudged.clear();
      nodeShares.checkAllNext();
      keepListenersCurrent();
    }
  }

  public boolean began() {
    return tracker.began();
  }

  /** The start of the stretch in which the goal holds now, or {@link Time#NEVER}. */
  public long heldSince() {
    closeEarlierInstants();
    return tracker.heldSince();
  }

  /** When this epoch last had more right than ever before. */
  public long progressAt() {
    closeEarlierInstants();
    return tracker.progressAt();
  }

  /** As far as the sections have caught up. */
  public double share() {
    return tracker.share();
  }

  /** Were the epoch to end now. Asked later, it knows the fates of the packets now under way. */
  public Supplier<EpochStanding> standing() {
    closeInstantNow();
    if (scope.judgesDeliveries()) {
      LongFunction<EpochStanding> byFate =
          deliveries.present().standing(tracker.standingOfTraffic(now), now, config, connectivity);
      return () -> byFate.apply(now);
    }
    if (scope.judgesWaits()) {
      return new EpochFlows(
              sections, epochs, tracker.standingOfTraffic(now), config.criteria().share())
          ::standing;
    }
    EpochStanding standing = tracker.standing(now);
    return () -> standing;
  }

  /** Of this epoch; if routing has not begun, of this moment. */
  public SplitLog splits() {
    closeInstantNow();
    return splits == null ? new SplitLog(now, connectivity.components()) : splits;
  }

  public Result.Loops loops() {
    return loops.summary(now);
  }

  /** Why the goal does not hold. */
  public Diagnosis diagnosis() {
    return new Diagnosis(
        config,
        connectivity,
        claims,
        tracker.judged(),
        sections,
        began(),
        networkChangedAt != Time.NEVER);
  }

  public RouteSurvey survey() {
    return new RouteSurvey(sections);
  }

  public OptionalDouble meanShare() {
    return tracker.meanShare(now);
  }

  public List<Result.Sample> timeline() {
    return tracker.timeline().samples();
  }
}
