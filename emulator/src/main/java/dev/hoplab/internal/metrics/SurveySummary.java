package dev.hoplab.internal.metrics;

import dev.hoplab.emulation.Survey;
import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.route.RouteLoads;
import dev.hoplab.internal.oracle.section.SectionQuery;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.scenario.SurveySettings;
import dev.hoplab.topology.Topology;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Adds up routes and packets by node, for a result's {@link Survey}. */
final class SurveySummary {
  private final ResolvedScenario scenario;
  private final Measurements measured;
  private final long[] packets;
  private final long[] delivered;

  SurveySummary(ResolvedScenario scenario, Measurements measured, long from) {
    this.scenario = scenario;
    this.measured = measured;
    packets = new long[scenario.nodeCount()];
    delivered = packets.clone();
    measured.ledger.offeredSince(from).forEach(this::count);
  }

  private void count(PacketEntry entry) {
    int source = entry.packet.source();
    if (entry.target >= 0) {
      count(source, entry.target, entry.delivered);
      return;
    }
    Copies copies = Objects.requireNonNull(entry.copies);
    IntStream.range(0, packets.length)
        .filter(node -> node != source)
        .forEach(node -> count(source, node, copies.wasDeliveredAt(node)));
  }

  private void count(int source, int target, boolean arrived) {
    packets[source]++;
    packets[target]++;
    delivered[source] += arrived ? 1 : 0;
    delivered[target] += arrived ? 1 : 0;
  }

  Survey summary() {
    List<RouteLoads> sections = measured.oracle.survey().loads(query());
    long[] own = sum(sections, RouteLoads::own);
    long[] delivery = sum(sections, RouteLoads::delivery);
    long[] best = sum(sections, RouteLoads::bestDelivery);
    long[] relayed = sum(sections, RouteLoads::relayed);
    LiveNetwork network = measured.oracle.connectivity().network();
    int[] parts = Connectivity.label(network, node -> true, 0);
    return new Survey(
        total(own),
        total(delivery) / RouteLoads.CERTAIN,
        total(best) / RouteLoads.CERTAIN,
        total(packets),
        total(delivered),
        IntStream.range(0, parts.length)
            .mapToObj(
                node ->
                    new Survey.Node(
                        scenario.topology().name(node),
                        network.isUp(node) ? parts[node] : null,
                        relayed[node],
                        own[node],
                        delivery[node] / RouteLoads.CERTAIN,
                        best[node] / RouteLoads.CERTAIN,
                        packets[node],
                        delivered[node]))
            .toList(),
        scenario.settings().get(SurveySettings.LINKS) ? links(sections) : List.of());
  }

  private SectionQuery.Loads query() {
    GoalDefinition.Pairs judged = scenario.oracleSettings().criteria().scope().pairs();
    int root = scenario.root();
    LongStream pairs =
        switch (judged) {
          case ALL, NONE -> LongStream.empty();
          case ROOT ->
              IntStream.range(0, scenario.nodeCount())
                  .boxed()
                  .flatMapToLong(
                      node -> LongStream.of(NodePair.of(node, root), NodePair.of(root, node)));
          case FLOWS ->
              scenario.flows().stream()
                  .filter(flow -> flow.target() >= 0)
                  .mapToLong(flow -> NodePair.of(flow.source(), flow.target()));
        };
    return new SectionQuery.Loads(
        judged == GoalDefinition.Pairs.ALL,
        pairs.distinct().boxed().sorted(Comparator.comparingInt(NodePair::second)).toList(),
        scenario.radio().tries(),
        scenario.loss());
  }

  private long[] sum(List<RouteLoads> sections, Function<RouteLoads, long[]> byNode) {
    return IntStream.range(0, scenario.nodeCount())
        .mapToLong(node -> sections.stream().mapToLong(each -> byNode.apply(each)[node]).sum())
        .toArray();
  }

  /** Each pair was counted at both of its ends. */
  private static long total(long[] byNode) {
    return LongStream.of(byNode).sum() / 2;
  }

  private List<Survey.Link> links(List<RouteLoads> sections) {
    SortedMap<Long, Long> routes = new TreeMap<>();
    for (RouteLoads section : sections) {
      for (int i = 0; i < section.links().length; i++) {
        routes.merge(section.links()[i], section.routesByLink()[i], Long::sum);
      }
    }
    Topology topology = scenario.topology();
    return routes.entrySet().stream()
        .map(
            link ->
                new Survey.Link(
                    topology.name(NodePair.first(link.getKey())),
                    topology.name(NodePair.second(link.getKey())),
                    link.getValue()))
        .toList();
  }
}
