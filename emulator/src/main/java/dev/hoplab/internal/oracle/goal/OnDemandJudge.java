package dev.hoplab.internal.oracle.goal;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.PathSurvey;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.RoutedNetwork;
import dev.hoplab.internal.oracle.route.Stretch;
import dev.hoplab.internal.oracle.route.WrongPair;
import dev.hoplab.protocol.Goal;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@link Goal#ON_DEMAND}: the flows that are sending are judged, and one is wrong while it waits.
 */
public final class OnDemandJudge implements Judge {
  /** One flow that has started. */
  private static final class JudgedFlow {
    final int number;
    final int source;
    final int target;
    final FlowWaits waits = new FlowWaits();

    /** The path of the latest route that arrived for it, since by the end most have lapsed. */
    IntList lastPath = IntList.of();

    Verdict present = Verdict.UNNEEDED;
    Verdict ofEpoch = Verdict.UNNEEDED;

    JudgedFlow(int number, int source, int target) {
      this.number = number;
      this.source = source;
      this.target = target;
    }
  }

  private final RoutedNetwork routed;
  private final LongSupplier clock;
  private final Int2ObjectAVLTreeMap<JudgedFlow> flows = new Int2ObjectAVLTreeMap<>();
  private final Int2ObjectOpenHashMap<List<JudgedFlow>> waitingByTarget =
      new Int2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<List<JudgedFlow>> flowsByPair =
      new Long2ObjectOpenHashMap<>();
  private final Stretch stretch = new Stretch();
  private RouteCounts present = RouteCounts.NOTHING;
  private RouteCounts ofEpoch = RouteCounts.NOTHING;
  private long repeatedWaits;
  private int epoch;
  private IntConsumer listener = node -> {};

  public OnDemandJudge(RoutedNetwork routed, LongSupplier clock) {
    this.routed = routed;
    this.clock = clock;
  }

  @Override
  public long right() {
    return present.right();
  }

  @Override
  public long wrong() {
    return present.wrong();
  }

  /** The flows that this epoch has tested, by whether they would pass if it ended now. */
  public RouteCounts epochCounts() {
    return ofEpoch;
  }

  /** How many waits have begun that were not a flow's first in their epoch. */
  public long repeatedWaits() {
    return repeatedWaits;
  }

  public void offered(int number, int source, int target) {
    JudgedFlow flow = flows.computeIfAbsent(number, key -> newFlow(number, source, target));
    flow.waits.start();
    if (isReachable(flow) && !flow.waits.isWaiting()) {
      repeatedWaits += flow.waits.offered(clock.getAsLong(), findsRoute(flow)) ? 1 : 0;
      if (flow.waits.isWaiting()) {
        waitingByTarget.computeIfAbsent(target, key -> new ArrayList<>()).add(flow);
      }
    }
    count(flow);
  }

  private JudgedFlow newFlow(int number, int source, int target) {
    JudgedFlow flow = new JudgedFlow(number, source, target);
    flowsByPair.computeIfAbsent(NodePair.of(source, target), key -> new ArrayList<>(1)).add(flow);
    return flow;
  }

  /** A packet was delivered or {@code lost}; if it was the {@code last}, the flow has ended. */
  public void settled(int number, boolean lost, boolean last) {
    JudgedFlow flow = flows.get(number);
    if (lost) {
      flow.waits.packetLost();
    }
    if (last) {
      flow.waits.stop(clock.getAsLong());
    }
    count(flow);
  }

  public void beginEpoch() {
    for (JudgedFlow flow : flows.values()) {
      flow.waits.beginEpoch(clock.getAsLong(), epoch);
      count(flow);
    }
    epoch++;
    forgetEndedWaits();
  }

  @Override
  public void routeChanged(int node, int destination, boolean looped) {
    List<JudgedFlow> waiting = waitingByTarget.get(destination);
    if (waiting != null
        && waiting.removeIf(flow -> isOnRouteOf(flow, node) && endsWait(flow))
        && waiting.isEmpty()) {
      waitingByTarget.remove(destination);
    }
  }

  /**
   * A flow that has ended asks for nothing, so what the network does later cannot change its
   * verdict.
   */
  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    routed.needed.update();
    for (JudgedFlow flow : flows.values()) {
      if (flow.waits.isSending()
          && flow.waits.isWaiting()
          && !endsWait(flow)
          && !isReachable(flow)) {
        flow.waits.targetLost(clock.getAsLong());
      }
      count(flow);
    }
    forgetEndedWaits();
  }

  /**
   * A flow that has ended is not looked at when the network changes, so it may arrive unnoticed.
   */
  private boolean isOnRouteOf(JudgedFlow flow, int node) {
    return flow.waits.isSending()
        || (routed.walk(flow.source, flow.target) != RoutedNetwork.FAILS
            && routed.path(flow.source, flow.target).contains(node));
  }

  private void forgetEndedWaits() {
    waitingByTarget.values().forEach(waiting -> waiting.removeIf(flow -> !flow.waits.isWaiting()));
    waitingByTarget.values().removeIf(List::isEmpty);
  }

  private boolean endsWait(JudgedFlow flow) {
    boolean found = findsRoute(flow);
    if (found) {
      flow.waits.routeArrived(clock.getAsLong());
      count(flow);
    }
    return found;
  }

  private boolean isReachable(JudgedFlow flow) {
    return routed.needed.contains(flow.source, flow.target);
  }

  /** Whether next hops arrive. If so, their path is kept. */
  private boolean findsRoute(JudgedFlow flow) {
    int hops = routed.walk(flow.source, flow.target);
    if (hops == RoutedNetwork.FAILS) {
      return false;
    }
    if (flow.lastPath.isEmpty()) {
      stretch.add(hops, routed.connectivity.hopsBetween(flow.source, flow.target));
    }
    flow.lastPath = routed.path(flow.source, flow.target);
    return true;
  }

  private void count(JudgedFlow flow) {
    Verdict now = Verdict.of(flow.waits.isSending() && isReachable(flow), !flow.waits.isWaiting());
    Verdict soFar = flow.waits.verdictOfEpoch();
    if (now != flow.present || soFar != flow.ofEpoch) {
      present = present.minus(flow.present.counts()).plus(now.counts());
      ofEpoch = ofEpoch.minus(flow.ofEpoch.counts()).plus(soFar.counts());
      flow.present = now;
      flow.ofEpoch = soFar;
      listener.accept(flow.source);
    }
  }

  public List<FlowWaits.Outcome> outcomes() {
    return flows.values().stream().flatMap(flow -> flow.waits.outcome()).toList();
  }

  /** The first epoch is number 1. */
  public List<FlowWaits.Outcome> lateOutcomes(int number) {
    return flows.values().stream().flatMap(flow -> flow.waits.lateOutcome(number)).toList();
  }

  public List<FlowWaits.Wait> waits() {
    return flows.values().stream().flatMap(flow -> flow.waits.waits(clock.getAsLong())).toList();
  }

  @Override
  public Stream<WrongPair> wrongRoutes() {
    return flows.values().stream()
        .filter(flow -> flow.ofEpoch == Verdict.WRONG)
        .map(flow -> routed.wrong(flow.number, flow.source, flow.target));
  }

  @Override
  public void forEachWrong(Visitor visitor) {
    flows.values().stream()
        .filter(flow -> flow.ofEpoch == Verdict.WRONG)
        .forEach(flow -> visitor.visit(flow.source, flow.target));
  }

  /** Of several flows between the same nodes, the worst counts. */
  @Override
  public RouteState.Verdict verdict(int node, int destination) {
    RouteState.Verdict verdict = RouteState.Verdict.NOT_JUDGED;
    for (JudgedFlow flow : flowsByPair.getOrDefault(NodePair.of(node, destination), List.of())) {
      if (flow.ofEpoch == Verdict.WRONG || flow.present == Verdict.WRONG) {
        return RouteState.Verdict.WRONG;
      } else if (flow.present == Verdict.RIGHT) {
        verdict = RouteState.Verdict.RIGHT;
      }
    }
    return verdict;
  }

  /** Of each flow's first route that arrived. */
  @Override
  public Stretch stretch() {
    return stretch;
  }

  @Override
  public List<PathTotals> paths(PathSurvey survey) {
    List<PathTotals> totals = new ArrayList<>();
    for (JudgedFlow flow : flows.values()) {
      IntList path = pathAtTheEnd(flow);
      // Of a flow that ended well, and whose path broke later, nothing is known.
      if (isReachable(flow)
          && (!path.isEmpty() || flow.waits.isSending() || flow.ofEpoch == Verdict.WRONG)) {
        totals.add(survey.of(flow.number, flow.source, flow.target, path));
      }
    }
    return totals;
  }

  /** A route that lapsed unused is not wrong, so its path stands for as long as its links do. */
  private IntList pathAtTheEnd(JudgedFlow flow) {
    if (flow.waits.isSending() && routed.walk(flow.source, flow.target) != RoutedNetwork.FAILS) {
      return routed.path(flow.source, flow.target);
    }
    IntList last = flow.lastPath;
    boolean stands =
        !flow.waits.isWaiting()
            && IntStream.range(1, last.size())
                .allMatch(i -> routed.network.usable(last.getInt(i - 1), last.getInt(i)));
    return stands ? last : IntList.of();
  }

  @Override
  public RouteCounts countsOf(int node) {
    return flows.values().stream()
        .filter(flow -> flow.source == node)
        .map(flow -> (flow.ofEpoch == Verdict.WRONG ? Verdict.WRONG : flow.present).counts())
        .reduce(RouteCounts.NOTHING, RouteCounts::plus);
  }

  @Override
  public void onNodeChanged(IntConsumer next) {
    listener = next;
  }
}
