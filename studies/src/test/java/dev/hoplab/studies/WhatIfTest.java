package dev.hoplab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhatIfTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final Scenario BABEL = Scenario.defaults().protocol("babel");

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    HOPLAB.close();
  }

  private WhatIfResult run(WhatIf study) {
    return study.run(HOPLAB, folder.resolve("out"), StudyListener.NONE);
  }

  private static WhatIf brief(Scenario scenario) {
    return WhatIf.of(scenario).baselines(2).window(Duration.ofSeconds(60));
  }

  private static WhatIfResult.Case named(WhatIfResult result, String node) {
    return result.cases().stream()
        .filter(each -> each.node().equals(node))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void onDemandEveryCaseIsAShareOfTheSamePackets() {
    WhatIfResult result =
        run(
            brief(
                    Scenario.defaults()
                        .protocol("aodv")
                        .topology("chain:5")
                        .with("flows", "random:7"))
                .failEachNode());
    assertThat(result.cases())
        .anyMatch(each -> each.packetsLostChange() != null && each.packetsLostChange() > 0)
        .filteredOn(each -> each.packetsLostChange() != null)
        .allSatisfy(
            each ->
                assertThat(-each.expectedDeliveryChange() * result.baseline().packets())
                    .isCloseTo(each.packetsLostChange(), within(1e-6)));
  }

  @Test
  void aBatteryThatIsEmptyInTheBaselineIsNamed() {
    Scenario scenario = BABEL.topology("chain:3").radio("csma").with("energy.battery", "0.3");
    assertThat(run(brief(scenario).failEachNode()).caveats())
        .anyMatch(each -> each.contains("is empty at"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void cutOffAndLoadEqualWhatTheGraphAndTheTablesGive(int seed) {
    Scenario scenario =
        BABEL.topology("random:11:degree=2.4").seed(seed).loss(0.1).with("flows", "random:0");
    WhatIfResult result =
        run(brief(scenario).window(Duration.ofSeconds(1)).failEachNode().failEachLink());
    try (Emulation emulation = HOPLAB.open(scenario)) {
      emulation.advance(Duration.ofSeconds((long) result.changeAt()));
      Topology network = emulation.topology();
      List<List<Integer>> paths = arrivingPaths(emulation);
      assertThat(result.cases())
          .hasSize(11 + network.twoWayLinkCount())
          .anyMatch(each -> each.cutOff() > 0);
      for (WhatIfResult.Case each : result.cases()) {
        int node = network.node(each.node());
        int peer = each.peer() == null ? -1 : network.node(each.peer());
        BiPredicate<Integer, Integer> isCut =
            peer < 0
                ? (a, b) -> a == node || b == node
                : (a, b) -> Math.min(a, b) == node && Math.max(a, b) == peer;
        long through =
            paths.stream()
                .filter(
                    path ->
                        peer < 0
                            ? path.subList(1, path.size() - 1).contains(node)
                            : IntStream.range(1, path.size())
                                .anyMatch(i -> isCut.test(path.get(i - 1), path.get(i))))
                .count();
        assertThat(each.load()).isEqualTo((double) through / paths.size());
        assertThat(each.cutOff()).isEqualTo((peer < 0 ? 10 : 11) - largestPart(network, isCut));
      }
    }
  }

  private static List<List<Integer>> arrivingPaths(Emulation emulation) {
    int nodes = emulation.topology().nodeCount();
    Map<List<Integer>, Integer> nextHops = new HashMap<>();
    IntStream.range(0, nodes)
        .forEach(
            node ->
                emulation
                    .table("" + node)
                    .forEach(
                        route ->
                            nextHops.put(List.of(node, route.destination()), route.nextHop())));
    List<List<Integer>> paths = new ArrayList<>();
    for (List<Integer> pair : nextHops.keySet()) {
      List<Integer> path = new ArrayList<>();
      for (Integer at = pair.get(0);
          at != null && !path.contains(at);
          at = nextHops.get(List.of(at, pair.get(1)))) {
        path.add(at);
      }
      if (path.contains(pair.get(1))) {
        paths.add(path);
      }
    }
    return paths;
  }

  private static int largestPart(Topology network, BiPredicate<Integer, Integer> isCut) {
    int nodes = network.nodeCount();
    List<Integer> parts = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        if (network.arc(a, b) >= 0 && !isCut.test(a, b)) {
          Collections.replaceAll(parts, parts.get(a), parts.get(b));
        }
      }
    }
    return parts.stream().mapToInt(part -> Collections.frequency(parts, part)).max().orElseThrow();
  }

  @Test
  void pairsThatAreCutOffCountAsLostAndTheFailedNodesOwnDoNot() {
    Flow across = Flow.onceConverged("0", "3", 1_000, Duration.ofSeconds(1));
    WhatIfResult result = run(brief(BABEL.topology("chain:5").flow(across)).failEachNode());
    assertThat(result.cases().get(0).node()).isEqualTo("2");
    assertThat(named(result, "2").expectedDeliveryChange()).isCloseTo(-8.0 / 12, within(1e-9));
    assertThat(named(result, "1").expectedDeliveryChange()).isCloseTo(-6.0 / 12, within(1e-9));
    assertThat(named(result, "0").expectedDeliveryChange()).isZero();
    assertThat(result.cases())
        .allMatch(each -> each.bestDeliveryChange().equals(each.expectedDeliveryChange()));
    assertThat(result.baseline().packets()).isEqualTo(54);
    assertThat(IntStream.range(0, 5).mapToObj(node -> named(result, "" + node).packetsLost()))
        .containsExactly(0L, 54L, 54L, 0L, 0L);
    assertThat(result.toText()).contains("0 s*");
  }

  @Test
  void losingAPoorlyLinkedLeafIsNoGain() {
    Topology network =
        new TopologyBuilder(4).link(0, 1).link(1, 2).link(0, 2).link(2, 3, 0.5, 0.5).build();
    WhatIfResult result = run(brief(BABEL.topology(network)).failNode("3"));
    assertThat(result.baseline().expectedDelivery()).isLessThan(0.99);
    assertThat(result.cases().get(0).expectedDeliveryChange()).isZero();
  }

  @Test
  void theBestPathsShowWhatAPoorDetourCosts() {
    Topology network = new TopologyBuilder(3).link(0, 1).link(1, 2).link(0, 2, 0.5, 0.5).build();
    WhatIfResult result = run(brief(BABEL.topology(network)).failNode("1"));
    // The ideal radio tries four times.
    assertThat(result.cases().get(0).bestDeliveryChange())
        .isCloseTo(-Math.pow(0.5, 4), within(1e-8));
  }

  @Test
  void theRootOfATreeComesFirstAlthoughItSplitsNothing() {
    Scenario tree =
        Scenario.defaults()
            .protocol("anycast-tree")
            .topology("ring:5")
            .radio("csma")
            .with("energy.battery", "2000");
    WhatIfResult result = run(WhatIf.of(tree).baselines(2).failEachNode());
    WhatIfResult.Case root = result.cases().get(0);
    assertThat(List.of(root.node(), root.cutOff(), root.cutOffFromRoot(), root.load()))
        .isEqualTo(List.of("0", 0, 4, 1.0));
    assertThat(root.expectedDeliveryChange()).isEqualTo(-result.baseline().expectedDelivery());
    assertThat(root.packetsLost()).isEqualTo(result.baseline().packets()).isPositive();
    assertThat(root.repairTo()).isEmpty();
    Result again = HOPLAB.run(Scenario.read(Path.of(root.scenario())));
    assertThat(root.lifetimeDaysChange())
        .isCloseTo(again.energy().lifetimeDays() - result.baseline().lifetimeDays(), within(1e-8));
  }

  @Test
  void aChangeThatOtherSeedsShowTooIsNoise() {
    Scenario lossy = BABEL.topology("geometric:10:degree=4").loss(0.35).with("flows", "random:8");
    WhatIfResult result = run(brief(lossy).baselines(6).failEachLink());
    List<WhatIfResult.Case> unused =
        result.cases().stream().filter(each -> each.load() < 0.05).toList();
    assertThat(unused)
        .anyMatch(each -> each.packetsLostChange() != 0)
        .allMatch(
            each ->
                each.packetsLostChange() == 0 || each.withinNoise().contains("packetsLostChange"));
    List<Result> baselines = IntStream.rangeClosed(1, 6).mapToObj(this::stored).toList();
    assertThat(baselines.stream().map(Result::seed)).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
    assertThat(baselines.stream().map(Result::links).distinct()).as("one network").hasSize(1);
    double[] lost =
        baselines.stream()
            .mapToDouble(each -> each.survey().packets() - each.survey().delivered())
            .toArray();
    double mean = Arrays.stream(lost).average().orElseThrow();
    double variance = Arrays.stream(lost).map(each -> (each - mean) * (each - mean)).sum() / 5;
    assertThat(unused.get(0).noise().get("packetsLostChange"))
        .isCloseTo(
            TDistribution.of(5).inverseCumulativeProbability(1 - 0.025 / result.cases().size())
                * Math.sqrt(2 * variance),
            within(0.05));
  }

  private Result stored(int run) {
    try {
      return Result.fromJson(Files.readString(folder.resolve("out/results/run-" + run + ".json")));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aRepairThatOutlastsTheWindowIsShownAsSuch() {
    WhatIfResult result =
        run(brief(BABEL.topology("ring:6")).window(Duration.ofSeconds(2)).failNode("1"));
    assertThat(result.cases().get(0).repairTo()).containsEntry("100", null);
    assertThat(result.toText()).contains(">2 s", "The repair had not ended in 1 case");
  }

  @Test
  void aNetworkThatNeverHasItsRoutesIsTriedAllTheSameAndSaysSo() {
    Topology network = new TopologyBuilder(4).link(0, 1).link(1, 2).link(2, 3, 0.01, 0.01).build();
    WhatIfResult result =
        run(brief(BABEL.topology(network)).warmUpLimit(Duration.ofSeconds(100)).failNode("1"));
    assertThat(result.changeAt()).isLessThan(60);
    assertThat(result.caveats()).anyMatch(caveat -> caveat.contains("never kept 90 %"));
    assertThat(result.cases().get(0).expectedDeliveryChange()).isCloseTo(-2.0 / 6, within(1e-9));
  }

  @Test
  void theScenariosOwnFaultsComeFirst() {
    Scenario broken = BABEL.topology("ring:6").fault(Fault.nodeDown(Duration.ofSeconds(50), "0"));
    WhatIfResult result = run(brief(broken).failNode("0").failNode("3"));
    assertThat(result.changeAt()).isGreaterThan(50);
    assertThat(named(result, "3").cutOff()).isEqualTo(2);
    assertThat(named(result, "0").remark()).isEqualTo("down already");
    assertThat(named(result, "0").expectedDeliveryChange()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"aodv", "meshtastic", "pico-dv", "rpl"})
  void everyKindOfGoalFindsTheBridge(String protocol) {
    Scenario scenario =
        Scenario.defaults()
            .protocol(protocol)
            .topology("chain:4")
            .flow(Flow.onceConverged("3", "0", 100, Duration.ofSeconds(30)));
    WhatIfResult.Case bridge =
        run(WhatIf.of(scenario).baselines(2).failNode("3").failNode("2")).cases().get(0);
    assertThat(bridge.node()).isEqualTo("2");
    assertThat(bridge.expectedDeliveryChange()).isLessThan(-0.4);
    assertThat(bridge.packetsLost()).isPositive();
  }

  @Test
  void aPacketForAllIsLostOnceForEachLiveNodeThatItMisses() {
    Scenario flood =
        Scenario.defaults()
            .protocol("meshtastic")
            .topology("chain:4")
            .flow(Flow.onceConverged("0", Flow.ALL, 100, Duration.ofMinutes(2)));
    WhatIfResult result = run(WhatIf.of(flood).baselines(2).failNode("1"));
    assertThat(result.cases().get(0).packetsLost())
        .isEqualTo(result.baseline().packets() / 3 * 2)
        .isPositive();
    assertThat(result.cases().get(0).load()).isNull();
  }

  private WhatIfResult add(Scenario scenario, String nodes, String sites) throws IOException {
    Path network = Files.writeString(folder.resolve("nodes.csv"), nodes);
    return run(
        brief(scenario.topology(network.toString()))
            .addEachSite(Files.writeString(folder.resolve("sites.csv"), sites)));
  }

  @Test
  void theSiteThatJoinsTwoIslandsComesFirstAndOneThatAddsOnlyItselfGainsNothing()
      throws IOException {
    WhatIfResult result =
        add(
            BABEL.with("range", "100"),
            "id,x,y\na,0,0\nb,80,0\nc,160,0\nd,340,0\ne,420,0\n",
            "name,x,y\nfar,0,900\nbeside,80,30\ngap,250,0\n");
    WhatIfResult.Case gap = result.cases().get(0);
    assertThat(List.of(gap.node(), gap.neighbours(), gap.affectedNodes()))
        .isEqualTo(List.of("gap", List.of("c", "d"), List.of("d", "e")));
    assertThat(gap.expectedDeliveryChange()).isCloseTo(12.0 / 20, within(1e-9));
    assertThat(gap.load()).isEqualTo(12.0 / 30);
    assertThat(named(result, "beside").expectedDeliveryChange()).isZero();
    assertThat(named(result, "far").remark()).isEqualTo("out of reach");
  }

  @Test
  void aSiteInDegreesIsLinkedByPathLossAsIfItsRowWereInTheNetworksFile() throws IOException {
    Scenario byGain =
        BABEL
            .radio("csma")
            .with("propagation.model", "log-distance")
            .with("propagation.shadowing", "2");
    String nodes = "id,lat,lon,tx_power\na,50,7,0\nb,50,7.0003,0\nc,50,7.002,0\n";
    String site = "mast,50,7.0011,10\n";
    WhatIfResult.Case mast = add(byGain, nodes, "id,lat,lon,tx_power\n" + site).cases().get(0);
    Topology tried = Hoplab.network(Scenario.read(Path.of(mast.scenario())), note -> {});
    Topology whole =
        Hoplab.network(
            byGain.topology(
                Files.writeString(folder.resolve("whole.csv"), nodes + site).toString()),
            note -> {});
    assertThat(mast.neighbours()).isNotEmpty();
    assertThat(byGain.topology(tried).toHocon()).isEqualTo(byGain.topology(whole).toHocon());
  }
}
