package dev.hoplab.internal.oracle;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.engine.Fact;
import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Knows the true network and every reported route, and so when the goal holds. It is told of things
 * in the order of time, and takes stock only between instants.
 */
public final class Oracle {
  /**
   * How the present epoch stands. {@code heldSince} is {@link Time#NEVER} if the goal does not
   * hold.
   */
  public record Standing(
      long heldSince,
      double share,
      int loops,
      long loopTime,
      long longestLoop,
      @Nullable String cause,
      List<Result.WrongRoute> wrongRoutes) {}

  private final Topology topology;
  private final Plan plan;
  private final int root;
  private final Truth truth;
  private final Judge judge;
  private final Loops loops;
  private final IntPredicate loopsMatter;
  private final Lifetimes lifetimes = new Lifetimes();
  private final Timeline timeline = new Timeline();
  private final Claims claims = new Claims();
  private final Audience audience;
  private final IntSet rejudged = new IntLinkedOpenHashSet();
  private final Int2DoubleOpenHashMap toldShares = new Int2DoubleOpenHashMap();
  private long now;
  private boolean began;
  private boolean faulted;
  private boolean changed;
  private long heldSince = Time.NEVER;
  private long progressAt;
  private double bestScore = Double.NEGATIVE_INFINITY;

  /** Loops are followed only towards the destinations that {@code loopsMatter} accepts. */
  public Oracle(
      Topology topology, Plan plan, int root, IntPredicate loopsMatter, Audience audience) {
    this.topology = topology;
    this.plan = plan;
    this.root = root;
    this.loopsMatter = loopsMatter;
    this.audience = audience;
    int nodes = topology.nodeCount();
    truth =
        new Truth(
            new LiveNetwork(topology),
            judgesAllPairs(plan.goal())
                ? new RouteTables.Dense(nodes)
                : new RouteTables.Sparse(nodes));
    loops = new Loops(truth.tables);
    judge =
        switch (plan.goal()) {
          case SHORTEST -> new ShortestJudge(truth, plan);
          case ARRIVING -> new ArrivingJudge(truth);
          case TREE -> new TreeJudge(truth, root);
          case ON_DEMAND -> new OnDemandJudge(truth);
        };
    toldShares.defaultReturnValue(-1);
  }

  private static boolean judgesAllPairs(Goal goal) {
    return goal == Goal.SHORTEST || goal == Goal.ARRIVING;
  }

  /** Refuses a run whose nodes and tables clearly cannot fit. */
  public static void requireRoom(
      int nodes, Plan plan, double otherBytesPerNode, boolean hasOracle) {
    boolean allPairs = judgesAllPairs(plan.goal());
    String what = (allPairs ? "all-pairs tables for " : "") + Text.count(nodes, "node");
    Limits.requireHeap(
        nodes * (otherBytesPerNode + (allPairs && hasOracle ? 6.25 * nodes : 0)), what);
    int most = RouteTables.Dense.MOST_NODES / plan.linkCost(Frame.rssiAt(0));
    if (allPairs && nodes > most) {
      throw new InputException(what + " are past the limit of " + Text.count(most, "node"));
    }
  }

  static double share(long right, long wrong) {
    return wrong == 0 ? 1 : (double) right / (right + wrong);
  }

  public LiveNetwork network() {
    return truth.network;
  }

  public Claims claims() {
    return claims;
  }

  public long nextExpiry() {
    return lifetimes.nextAt();
  }

  public void advanceTo(long time) {
    while (lifetimes.nextAt() <= time) {
      moveClock(lifetimes.nextAt());
      lifetimes
          .takeFirst()
          .ifPresent(route -> set(Pair.first(route), Pair.second(route), RouteTables.NONE, 0));
    }
    moveClock(time);
  }

  private void moveClock(long time) {
    if (time > now) {
      takeStock();
      now = time;
    }
  }

  /** Ends the instant: only what stands now has ever been true. */
  public void takeStock() {
    if (!changed) {
      return;
    }
    changed = false;
    // Taking an ID counts as progress, or a long discovery would look like a run that is stuck.
    double score = claims.count() + (double) judge.right() - judge.wrong();
    if (score > bestScore) {
      bestScore = score;
      progressAt = now;
    }
    if (began) {
      heldSince = judge.wrong() > 0 ? Time.NEVER : Math.min(heldSince, now);
      timeline.record(now, share());
    }
    if (plan.loopFree()) {
      loops.any().ifPresent(this::reportLoop);
    }
    tellShares();
  }

  private void reportLoop(Loops.Loop loop) {
    String circle =
        loop.nodes().intStream().mapToObj(topology::name).collect(Collectors.joining(" > "));
    audience.violated(
        now,
        loop.nodes().getInt(0),
        "loop-free",
        "next hops towards " + topology.name(loop.destination()) + " form the loop " + circle);
  }

  private void tellShares() {
    for (int node : rejudged) {
      double share = judge.shareAt(node);
      if (toldShares.put(node, share) != share) {
        audience.tell(new Event.Judged(now, node, share));
      }
    }
    rejudged.clear();
  }

  private void rejudge(Supplier<IntStream> nodes) {
    if (audience.wants(Event.Judged.class)) {
      nodes.get().forEach(rejudged::add);
    }
  }

  public void beginEpoch() {
    began = true;
    changed = true;
    heldSince = Time.NEVER;
    bestScore = Double.NEGATIVE_INFINITY;
    loops.beginEpoch(now);
    rejudge(() -> IntStream.range(0, truth.nodeCount()));
  }

  public void routes(int node, Fact.Routes routes) {
    for (int i = 0; i < routes.size(); i++) {
      int destination =
          plan.claimsIds() ? claims.node(routes.destination(i)) : routes.destination(i);
      if (destination < 0) {
        audience.violated(
            now,
            node,
            "known-id",
            "it has a route to ID " + routes.destination(i) + ", which no node has taken");
      } else if (destination != node) {
        boolean valid = routes.nextHop(i) != RouteTables.NONE && routes.expiresAt(i) > now;
        lifetimes.set(node, destination, valid ? routes.expiresAt(i) : Time.NEVER);
        set(
            node,
            destination,
            valid ? routes.nextHop(i) : RouteTables.NONE,
            valid ? routes.hops(i) : 0);
      }
    }
  }

  private void set(int node, int destination, int nextHop, int hops) {
    int oldNextHop = truth.tables.nextHop(node, destination);
    int oldHops = truth.tables.hops(node, destination);
    if (nextHop == oldNextHop && hops == oldHops) {
      return;
    }
    changed = true;
    truth.tables.put(node, destination, nextHop, hops);
    if (loopsMatter.test(destination)) {
      loops.changed(node, destination, oldNextHop, oldHops, now);
    }
    if (nextHop != oldNextHop) {
      judge.routeChanged(node, destination);
    }
    if (audience.followsRoutes()) {
      audience.tell(new Event.RouteChanged(now, node, destination, nextHop, hops));
      rejudge(() -> judge.affectedBy(node, destination));
    }
  }

  public void claim(int node, int id) {
    changed = true;
    int other = claims.claim(node, id);
    if (other >= 0) {
      audience.violated(
          now, node, "unique-id", "it took ID " + id + ", which " + topology.name(other) + " has");
    }
  }

  /** A flow has offered a packet, which is its last if {@code last}. */
  public void offered(int flow, int source, int target, boolean last) {
    if (judge instanceof OnDemandJudge onDemand) {
      changed = true;
      onDemand.offered(flow, source, target, last);
      bestScore = Double.NEGATIVE_INFINITY;
      rejudge(() -> IntStream.of(source));
    }
  }

  public void apply(List<Change> changes) {
    changed = true;
    faulted = true;
    judge.networkWillChange();
    IntSet touched = new IntLinkedOpenHashSet();
    IntSet switched = new IntLinkedOpenHashSet();
    // A failing node forgets its routes first, while the judge's picture of the links is still
    // true.
    for (Change change : changes) {
      if (change instanceof Change.Power power && !power.up()) {
        forget(power.node());
      }
    }
    for (Change change : changes) {
      truth.apply(change, now);
      if (change instanceof Change.Link link) {
        touched.add(link.from());
        touched.add(link.to());
      } else if (change instanceof Change.Power power) {
        switched.add(power.node());
      }
    }
    for (int node : switched) {
      touched.add(node);
      IntStream.range(0, network().degree(node))
          .forEach(i -> touched.add(network().neighbour(node, i)));
    }
    judge.networkChanged(touched, switched);
    rejudge(() -> IntStream.range(0, truth.nodeCount()));
  }

  private void forget(int node) {
    claims.failed(node);
    for (int destination : truth.tables.destinations(node)) {
      lifetimes.set(node, destination, Time.NEVER);
      set(node, destination, RouteTables.NONE, 0);
    }
  }

  public boolean began() {
    return began;
  }

  /** The start of the stretch in which the goal holds now, or {@link Time#NEVER}. */
  public long heldSince() {
    return heldSince;
  }

  /** When this epoch last had more right than ever before. */
  public long progressAt() {
    return progressAt;
  }

  public double share() {
    return began || judge.wrong() > 0 ? share(judge.right(), judge.wrong()) : 0;
  }

  public Standing standing() {
    takeStock();
    Loops.Summary looped = loops.summary(now);
    Diagnosis diagnosis =
        heldSince == Time.NEVER ? new Diagnosis(truth, topology, plan, claims, root, judge) : null;
    return new Standing(
        heldSince,
        share(),
        looped.count(),
        looped.time(),
        looped.longest(),
        diagnosis == null ? null : diagnosis.cause(began, faulted),
        diagnosis == null ? List.of() : diagnosis.examples());
  }

  public OptionalDouble meanShare() {
    return timeline.mean(now);
  }

  public List<Result.Sample> timeline() {
    return timeline.samples();
  }

  public OptionalDouble stretch() {
    return judge.stretch();
  }

  public boolean connected(int a, int b) {
    return truth.connected(a, b);
  }

  public List<Route> table(int node) {
    return Arrays.stream(truth.tables.destinations(node))
        .mapToObj(to -> new Route(to, truth.tables.nextHop(node, to), hops(node, to)))
        .toList();
  }

  /** Hops from a node to each node, or -1 where there is no way. */
  public IntUnaryOperator hopsFrom(int node) {
    return truth.hopsFrom(node, -1);
  }

  private int hops(int node, int destination) {
    int reported = truth.tables.hops(node, destination);
    return reported != NodeContext.UNKNOWN_HOPS
        ? reported
        : Math.max(0, truth.walk(node, destination));
  }
}
