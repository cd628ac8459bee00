package dev.hoplab.studies.internal.compare;

import dev.hoplab.InputException;
import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Numbers;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.studies.internal.figure.Phases;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What every protocol meets under one seed.
 *
 * @param moves whether the nodes move
 * @param application the name of the one that runs, if any
 * @param given the flows of the user
 * @param drawn random flows, whose starts count from the opening of the first window
 * @param faultOffset the seconds from the first window's end to the fault
 */
public record Trial(
    int nodes,
    boolean moves,
    boolean onBatteries,
    Optional<String> application,
    List<Flow> given,
    List<Flow> drawn,
    Fault fault,
    long faultOffset) {
  private static final int DEFAULT_FLOWS = 20;
  private static final String RANDOM = "random:";

  /** Between which nodes the flows run. */
  enum Ends {
    PAIRS,
    EACH_NODE,
    TO_ROOT,
    TO_ALL
  }

  // The settings of random flows, with defaults that depend on no protocol.
  private static final Setting<Ends> ENDS = Setting.choice("random-flows.ends", Ends.PAIRS, "");
  private static final Setting<Long> INTERVAL =
      Setting.duration("random-flows.interval", "2s", Time.MILLISECOND, "");
  private static final Setting<Integer> BYTES =
      Setting.integer("random-flows.bytes", 32, 1, Flow.MOST_BYTES, "");

  /**
   * Picks the fault and the flows.
   *
   * @param emulation any protocol's, opened with this seed
   * @param failing a node, a link's two ends, or nothing for the busiest relay
   */
  static Trial of(Emulation emulation, Scenario base, Schedule schedule, List<String> failing) {
    Topology topology = emulation.topology();
    Scenario resolved = emulation.scenario();
    int root = topology.node(resolved.option("root").orElseThrow());
    Outage outage =
        failing.isEmpty() ? Outage.busiest(topology, root) : Outage.named(topology, failing);
    int wanted =
        base.option("flows")
            .filter(value -> value.startsWith(RANDOM))
            .map(
                value ->
                    (int) Numbers.whole(value.substring(RANDOM.length()), 0, Integer.MAX_VALUE))
            .orElse(resolved.givenFlows().isEmpty() ? DEFAULT_FLOWS : 0);
    long seed = Long.parseLong(resolved.option("seed").orElseThrow());
    Rng random = new Rng(seed, "comparison", 0);
    long interval = base.settings().get(INTERVAL);
    List<Flow> drawn = new ArrayList<>();
    for (int[] ends : drawEnds(outage, root, base.settings().get(ENDS), wanted, random)) {
      long start = random.between(0, interval / Time.MICROSECOND - 1) * Time.MICROSECOND;
      drawn.add(
          new Flow(
              topology.name(ends[0]),
              ends[1] == NodeContext.BROADCAST ? Flow.ALL : topology.name(ends[1]),
              start,
              1,
              interval,
              base.settings().get(BYTES)));
    }
    return new Trial(
        topology.nodeCount(),
        resolved.option("mobility").isPresent(),
        topology.hasEquipment(Equipment.BATTERY)
            || base.settings().given().containsKey("energy.battery"),
        resolved.option("application").filter(name -> !name.equals("none")),
        resolved.givenFlows(),
        List.copyOf(drawn),
        outage.fault(),
        schedule.faultOffset(seed));
  }

  /** The flows of a run with these phases. The drawn ones send until it ends. */
  List<Flow> flows(Phases phases) {
    long opensAt = phases.opensAt() * Time.SECOND;
    long endsAt = (phases.closesAt() + Schedule.TAIL) * Time.SECOND;
    List<Flow> flows = new ArrayList<>();
    for (Flow flow : given) {
      flows.add(flow.start() == Flow.CONVERGED ? moved(flow, opensAt, flow.count()) : flow);
    }
    for (Flow flow : drawn) {
      long start = opensAt + flow.start();
      flows.add(
          moved(
              flow,
              start,
              (int)
                  Math.max(
                      1, Math.min(Integer.MAX_VALUE, (endsAt - start - 1) / flow.interval() + 1))));
    }
    return flows;
  }

  private static Flow moved(Flow flow, long start, int count) {
    return new Flow(flow.source(), flow.target(), start, count, flow.interval(), flow.bytes());
  }

  Fault fault(Phases phases) {
    long time = phases.faultAt() * Time.SECOND;
    return fault.peer().isEmpty()
        ? Fault.nodeDown(time, fault.node())
        : Fault.linkDown(time, fault.node(), fault.peer());
  }

  /**
   * A flow that no protocol could carry would tell none apart, so both ends are connected and stay
   * up.
   */
  private static List<int[]> drawEnds(Outage outage, int root, Ends ends, int wanted, Rng random) {
    int[] component = outage.componentsBefore();
    List<Integer> staying =
        IntStream.range(0, component.length)
            .filter(node -> !outage.takesDown(node))
            .boxed()
            .toList();
    Map<Integer, List<Integer>> members =
        staying.stream().collect(Collectors.groupingBy(node -> component[node]));
    IntFunction<List<Integer>> peersOf =
        node -> Objects.requireNonNull(members.get(component[node]));
    List<Integer> sources =
        staying.stream()
            .filter(
                node ->
                    ends == Ends.TO_ROOT
                        ? node != root && component[node] == component[root]
                        : peersOf.apply(node).size() > 1)
            .toList();
    if (sources.isEmpty() && wanted > 0) {
      throw new InputException("no two connected nodes outlive the fault, so no flow can run");
    }
    List<int[]> drawn = new ArrayList<>();
    for (int i = 0; i < wanted; i++) {
      int source =
          sources.get(
              ends == Ends.EACH_NODE || ends == Ends.TO_ALL
                  ? i % sources.size()
                  : random.nextInt(sources.size()));
      if (ends == Ends.TO_ALL) {
        drawn.add(new int[] {source, NodeContext.BROADCAST});
        continue;
      }
      List<Integer> peers = peersOf.apply(source);
      int target =
          ends == Ends.TO_ROOT
              ? root
              : peers.get(
                  (Collections.binarySearch(peers, source) + 1 + random.nextInt(peers.size() - 1))
                      % peers.size());
      drawn.add(new int[] {source, target});
    }
    return drawn;
  }
}
