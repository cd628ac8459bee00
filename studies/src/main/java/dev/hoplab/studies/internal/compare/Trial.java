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
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What every protocol meets under one seed.
 *
 * @param moves whether the nodes move
 * @param parts into how many parts the two-way links divide the network at the start
 * @param splits whether the fault parts nodes that stay up
 */
public record Trial(
    int nodes, boolean moves, int parts, List<Flow> flows, Fault fault, boolean splits) {
  private static final int DEFAULT_FLOWS = 20;
  private static final String RANDOM = "random:";

  /** Between which nodes the flows run. */
  enum Ends {
    PAIRS,
    EACH_NODE,
    TO_ROOT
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
    long opensAt = schedule.warmUp() * Time.SECOND;
    List<Flow> flows = new ArrayList<>();
    for (Flow given : resolved.givenFlows()) {
      flows.add(
          given.start() != Flow.CONVERGED
              ? given
              : new Flow(
                  given.source(),
                  given.target(),
                  opensAt,
                  given.count(),
                  given.interval(),
                  given.bytes()));
    }
    int wanted =
        base.option("flows")
            .filter(value -> value.startsWith(RANDOM))
            .map(
                value ->
                    (int) Numbers.whole(value.substring(RANDOM.length()), 0, Integer.MAX_VALUE))
            .orElse(flows.isEmpty() ? DEFAULT_FLOWS : 0);
    Rng random = new Rng(Long.parseLong(resolved.option("seed").orElseThrow()), "comparison", 0);
    long interval = base.settings().get(INTERVAL);
    long endsAt = (schedule.end() + Schedule.TAIL) * Time.SECOND;
    for (int[] ends : drawEnds(outage, root, base.settings().get(ENDS), wanted, random)) {
      long start = opensAt + random.between(0, interval / Time.MICROSECOND - 1) * Time.MICROSECOND;
      int count =
          (int) Math.max(1, Math.min(Integer.MAX_VALUE, (endsAt - start - 1) / interval + 1));
      flows.add(
          new Flow(
              topology.name(ends[0]),
              topology.name(ends[1]),
              start,
              count,
              interval,
              base.settings().get(BYTES)));
    }
    return new Trial(
        topology.nodeCount(),
        resolved.option("mobility").isPresent(),
        (int) IntStream.of(outage.componentsBefore()).distinct().count(),
        List.copyOf(flows),
        outage.at(schedule.faultAt() * Time.SECOND),
        outage.splits());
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
          sources.get(ends == Ends.EACH_NODE ? i % sources.size() : random.nextInt(sources.size()));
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
