package dev.hoplab.internal.judge;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.net.Reach;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Every node's routes towards some destinations. A path, a loop and a distance each concern one
 * destination, so a section never needs another's routes.
 */
public final class Section {
  private final Truth truth;
  private final Judge judge;
  private final Loops loops;
  private final IntPredicate loopsMatter;
  private final Consumer<Observation> observer;
  private final Lifetimes lifetimes = new Lifetimes();
  private final IntSet rescored = new IntLinkedOpenHashSet();
  private Instruction.Follow followed = Instruction.Follow.NOTHING;
  private long now;
  private long toldRight;
  private long toldWrong;

  /**
   * What every section of a run is made from.
   *
   * @param loopsMatter the destinations towards which loops are followed
   */
  public record Brief(Topology topology, Plan plan, int root, IntPredicate loopsMatter) {}

  /** The observer is told in the order of time. */
  public Section(Brief brief, int index, int sections, Consumer<Observation> observer) {
    this.observer = observer;
    loopsMatter = brief.loopsMatter;
    int nodes = brief.topology.nodeCount();
    Destinations own = Destinations.part(index, sections, nodes);
    Goal goal = brief.plan.goal();
    truth =
        new Truth(
            new Reach(brief.topology),
            own,
            judgesAllPairs(goal)
                ? new RouteTables.Dense(nodes, own)
                : new RouteTables.Sparse(nodes));
    loops = new Loops(truth.tables, observer);
    judge =
        switch (goal) {
          case SHORTEST -> new ShortestJudge(truth, brief.plan);
          case ARRIVING -> new ArrivingJudge(truth);
          case TREE -> new TreeJudge(truth, brief.root);
          case ON_DEMAND -> new OnDemandJudge(truth);
        };
  }

  public static boolean judgesAllPairs(Goal goal) {
    return goal == Goal.SHORTEST || goal == Goal.ARRIVING;
  }

  /** Refuses a run whose share in this JVM, of the nodes and of the tables, clearly cannot fit. */
  public static void requireRoom(int nodes, Plan plan, long bytesPerNode, double share) {
    boolean allPairs = judgesAllPairs(plan.goal());
    String what = (allPairs ? "all-pairs tables for " : "") + Text.count(nodes, "node");
    Limits.requireHeap(share * nodes * (bytesPerNode + (allPairs ? 6.25 * nodes : 0)), what);
    int most = RouteTables.Dense.MOST_NODES / plan.linkCost(Frame.rssiAt(0));
    if (allPairs && nodes > most) {
      throw new InputException(what + " are past the limit of " + Text.count(most, "node"));
    }
  }

  /** No route lapses before this. */
  public long nextLapse() {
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
      tellScore();
      now = time;
    }
  }

  /** Happens by itself at the end of each instant. */
  public void tellScore() {
    if (judge.right() != toldRight || judge.wrong() != toldWrong) {
      Score change = new Score(judge.right() - toldRight, judge.wrong() - toldWrong);
      toldRight = judge.right();
      toldWrong = judge.wrong();
      observer.accept(new Observation.Scored(now, change));
    }
  }

  void follow(Instruction.Follow wanted) {
    followed = wanted;
  }

  void reroute(int node, int destination, int nextHop, int hops, long expiresAt) {
    boolean valid = nextHop != RouteTables.NONE && expiresAt > now;
    lifetimes.set(node, destination, valid ? expiresAt : Time.NEVER);
    set(node, destination, valid ? nextHop : RouteTables.NONE, valid ? hops : 0);
  }

  private void set(int node, int destination, int nextHop, int hops) {
    int oldNextHop = truth.tables.nextHop(node, destination);
    int oldHops = truth.tables.hops(node, destination);
    if (nextHop == oldNextHop && hops == oldHops) {
      return;
    }
    truth.tables.put(node, destination, nextHop, hops);
    if (loopsMatter.test(destination)) {
      loops.changed(node, destination, oldNextHop, oldHops, now);
    }
    if (nextHop != oldNextHop) {
      judge.routeChanged(node, destination);
    }
    if (followed.scores()) {
      judge.affectedBy(node, destination).forEach(rescored::add);
    }
    if (followed.routes()) {
      observer.accept(
          new Observation.Rerouted(new Event.RouteChanged(now, node, destination, nextHop, hops)));
    }
  }

  void demand(int flow, int source, int target, boolean last) {
    if (judge instanceof OnDemandJudge onDemand) {
      onDemand.offered(flow, source, target, last);
      if (followed.scores()) {
        rescored.add(source);
      }
    }
  }

  void change(List<Change> changes) {
    judge.networkWillChange();
    // Failing nodes forget first, while the judge's picture of the links is still true.
    changes.stream()
        .mapToInt(change -> change instanceof Change.Power power && !power.up() ? power.node() : -1)
        .filter(node -> node >= 0)
        .sorted()
        .forEach(this::forget);
    IntSet touched = new IntLinkedOpenHashSet();
    IntSet switched = new IntLinkedOpenHashSet();
    for (Change change : changes) {
      truth.reach.apply(change, now);
      if (change instanceof Change.Link link) {
        touched.add(link.from());
        touched.add(link.to());
      } else if (change instanceof Change.Power power) {
        switched.add(power.node());
      }
    }
    for (int node : switched) {
      touched.add(node);
      IntStream.range(0, truth.network.degree(node))
          .forEach(i -> touched.add(truth.network.neighbour(node, i)));
    }
    judge.networkChanged(touched, switched);
  }

  private void forget(int node) {
    for (int destination : truth.tables.destinations(node)) {
      reroute(node, destination, RouteTables.NONE, 0, Time.NEVER);
    }
  }

  List<Integer> takeRescored() {
    List<Integer> taken = List.copyOf(rescored);
    rescored.clear();
    return taken;
  }

  Truth truth() {
    return truth;
  }

  Judge judge() {
    return judge;
  }
}
