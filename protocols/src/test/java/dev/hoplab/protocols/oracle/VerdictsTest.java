package dev.hoplab.protocols.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.protocols.Runs;
import dev.hoplab.topology.TopologyBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small runs in which a verdict can easily be better than what a packet would find. */
class VerdictsTest {
  private static String file(String name) {
    return "src/test/resources/verdicts/" + name;
  }

  private static Result aodv(String words) {
    return Runs.run(Runs.scenario("protocol=aodv " + words));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow-flow.csv", "fast-flow.csv"})
  void aFlowThatLosesEveryPacketAfterACutHasNotConverged(String flows) {
    Result result = aodv("topology=ring:40 flows=" + file(flows) + " faults=" + file("cut01.csv"));
    assertThat(result.converged()).isFalse();
    assertThat(Runs.last(result).reason()).contains("hop limit of 35");
  }

  @Test
  void aNextHopThatLeadsNowhereIsNoRoute() {
    Result result =
        aodv(
            "radio=lora aodv.hello=false topology="
                + file("oneway.csv")
                + " flows="
                + file("oneway-flows.csv"));
    assertThat(result.traffic().flows().get(1).delivered()).isZero();
    assertThat(result.converged()).isFalse();
    assertThat(result.waits().unfinished()).isEqualTo(1);
  }

  @Test
  void aLinkThatGetsTooPoorToFindARouteOverIsNamed() {
    Result result =
        aodv("topology=chain:4 flows=" + file("f03.csv") + " faults=" + file("degrade.csv"));
    assertThat(result.converged()).isFalse();
    assertThat(Runs.last(result).reason()).contains("poor link 1-2");
  }

  @Test
  void theTimeIsTheLongestWaitAndNotTheLatestStart() {
    assertThat(Runs.seeds(Runs.scenario("protocol=aodv topology=complete:5"), 3))
        .allSatisfy(
            result ->
                assertThat(result.timeToConvergence())
                    .isEqualTo(result.waits().longest())
                    .isBetween(0.002, 0.012));
  }

  @Test
  void defaultFlowsLastAsLongAsTheMovementAndTheFaults() {
    Result walk =
        Runs.run(
            Scenario.read(Path.of(file("aodv-walk-defaults.conf")))
                .with("mobility.duration", "100s"));
    assertThat(walk.silentAt()).isGreaterThan(100);
    assertThat(walk.timeline()).allMatch(sample -> sample.t() <= walk.silentAt());
    Result cut =
        Runs.run(
            Runs.scenario("protocol=aodv topology=ring:8")
                .fault(Fault.linkDown(Time.MINUTE, "0", "1")));
    assertThat(cut.epochs()).hasSize(2).noneMatch(Result.Epoch::untested);
  }

  @Test
  void aSteppedRunWhoseCallerSendsFirstGetsNoDefaultFlows() {
    try (Emulation emulation = Runs.HOPLAB.open(Runs.scenario("protocol=aodv topology=ring:8"))) {
      emulation.send("0", "3", 10);
      assertThat(emulation.finish().traffic().offered()).isEqualTo(1);
    }
  }

  @Test
  void aFlowThatWaitsInACongestedNetworkIsNotRight() {
    Result result = Runs.run(Scenario.read(Path.of(file("aodv-congested.conf"))));
    assertThat(result.meanRoutesCorrect()).isCloseTo(Runs.delivered(result), within(0.2));
  }

  @Test
  void theTimesToEachShareDoNotFollowUntil() {
    Scenario lossy = Runs.scenario("protocol=anycast-tree topology=grid:4x4 loss=0.3");
    List<Result> results =
        Stream.of(lossy, lossy.with("until", "1000s"), lossy.with("until", "4000s"))
            .map(Runs::run)
            .toList();
    assertThat(results.get(0).timeTo().get("100"))
        .isEqualTo(results.get(0).timeToConvergence())
        .isNotNull();
    assertThat(results).extracting(Result::timeTo).containsOnly(results.get(0).timeTo());
    assertThat(results)
        .extracting(result -> Runs.last(result).relapses())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aNetworkThatNeedsNoRouteIsRefusedUnlessAFaultWillJoinIt() {
    Scenario oneWay = Scenario.defaults().topology(file("ring-digraph.dot"));
    assertThatThrownBy(() -> Runs.run(oneWay))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no two-way link");
    Scenario apart = Runs.scenario("protocol=polywog").topology(new TopologyBuilder(2).build());
    assertThat(Runs.run(apart.fault(Fault.linkUp(Time.MINUTE, "0", "1"))).epochs())
        .extracting(Result.Epoch::untested)
        .containsExactly(true, false);
    assertThat(Runs.run(Runs.scenario("protocol=polywog topology=chain:1")).converged()).isTrue();
  }

  @Test
  void aRouteThatIsChosenByEtxIsADetourOnlyByHops() {
    Scenario triangle =
        Runs.scenario("protocol=babel until=300 topology=" + file("lopsided-triangle.csv"));
    assertThat(Runs.run(triangle.with("oracle.goal", "least-etx")).routesCorrect()).isEqualTo(1);
    assertThat(Runs.last(Runs.run(triangle.with("oracle.goal", "shortest"))).wrongRoutes())
        .contains(new Result.WrongRoute("A", "C", "B", "detour"));
    assertThat(
            Runs.run(triangle.with("oracle.goal", "shortest").with("oracle.min-quality", "0.5"))
                .routesCorrect())
        .isEqualTo(1);
  }

  @Test
  void leipzigGivesATimeForTheStartAndOneForARelayThatFails() {
    Scenario scenario =
        Runs.scenario("protocol=polywog oracle.goal=arriving oracle.share=0.95")
            .topology(Runs.data("topologies/freifunk-leipzig.json"));
    Result result = Runs.run(scenario.fault(Fault.nodeDown(Fault.CONVERGED, "112")));
    assertThat(result.epochs()).hasSize(2).allMatch(Result.Epoch::converged);
    assertThat(result.paths().bestDelivery()).isCloseTo(0.945, within(0.01));
  }

  @Test
  void anEpochThatEndsWhileAFlowWaitsHasNotSettled() {
    List<Result.Epoch> waiting =
        Runs.seeds(
                Runs.scenario(
                    "protocol=aodv topology=chain:4 loss=0.4 until=40s flows=" + file("f03.csv")),
                40)
            .stream()
            .map(Runs::last)
            .filter(epoch -> epoch.converged() && epoch.routesCorrect() == 0)
            .toList();
    assertThat(waiting).isNotEmpty().noneMatch(Result.Epoch::settled);
  }

  @Test
  void packetsThatHadNoPathAreToldFromTheProtocolsLosses() {
    Result result =
        Runs.run(
            Runs.scenario("protocol=olsr topology=chain:3 until=100s")
                .flow(new Flow("0", "2", 30 * Time.SECOND, 60, Time.SECOND, 64))
                .fault(Fault.linkDown(40_500 * Time.MILLISECOND, "1", "2"))
                .fault(Fault.linkUp(50_500 * Time.MILLISECOND, "1", "2")));
    assertThat(result.traffic().unreachable()).isEqualTo(10);
    assertThat(result.traffic().delivered()).isLessThan(50);
  }

  @Test
  void aNodeThatDropsAPacketDespiteItsRouteIsCaught() {
    ProtocolProvider boastful =
        new ProtocolProvider() {
          @Override
          public String name() {
            return "boastful";
          }

          @Override
          public Plan plan(Deployment deployment) {
            return Plan.of(
                Goal.SHORTEST,
                node ->
                    new Protocol() {
                      @Override
                      public void start() {
                        node.route(1 - node.address(), 1 - node.address(), 1);
                      }

                      @Override
                      public void receive(Frame frame) {}

                      @Override
                      public void send(Packet packet) {
                        node.drop(packet, "no-route");
                      }
                    });
          }
        };
    Result result =
        Runs.HOPLAB.run(
            Runs.scenario("topology=chain:2 check.routes=true")
                .protocol(boastful)
                .flow(new Flow("0", "1", Time.SECOND, 1, Time.SECOND, 8)));
    assertThat(result.violations())
        .extracting(Result.Violation::invariant)
        .containsExactly("follows-routes");
  }

  @Test
  void aSparseFlowThatKeepsLosingPacketsToAStaleRouteHasNotConverged() {
    Result result = Runs.run(Scenario.read(Path.of(file("counter-flow.conf"))));
    assertThat(result.traffic().dropped()).containsEntry("no-route", 18L);
    assertThat(result.converged()).isFalse();
  }

  @Test
  void aPacketThatTwoNodesDeclineToEachOtherIsDropped() {
    Result result = Runs.run(Scenario.read(Path.of(file("declined-both-ways.conf"))));
    assertThat(result.violations()).isEmpty();
    assertThat(result.traffic().dropped()).containsEntry("declined", 1L).hasSize(1);
  }

  @Test
  void anUpdateFromBeforeARebootThatComesLateMakesNoLoop() {
    Result result = Runs.run(Scenario.read(Path.of(file("update-after-reboot.conf"))));
    assertThat(result.violations()).isEmpty();
    assertThat(result.converged()).isTrue();
  }

  @Test
  void recoveryIsNotDemandedOfAnEpochThatAFaultCutShort() {
    Result result =
        Runs.run(
            Runs.scenario("protocol=aodv topology=chain:3 check.liveness=true")
                .flow(Flow.of("0", "2", 0, 3, Time.SECOND))
                .fault(Fault.nodeDown(1500 * Time.MILLISECOND, "1"))
                .fault(Fault.nodeUp(1600 * Time.MILLISECOND, "1"))
                .fault(Fault.linkUp(100 * Time.SECOND, "0", "2")));
    assertThat(Runs.last(result).untested()).isTrue();
    assertThat(result.converged()).isFalse();
  }

  @Test
  void aRouteForAnIdThatItsNodeHasGivenUpDoesNotArrive() {
    Consumer<NodeContext> script =
        node -> {
          node.claimId(10 + node.address());
          node.after(Time.SECOND, () -> node.route(11 - node.address(), 1 - node.address(), 1));
          node.after(2 * Time.SECOND, () -> node.claimId(node.address() == 0 ? 10 : 12));
          node.after(3 * Time.SECOND, () -> node.route(11 - node.address(), 1 - node.address(), 1));
        };
    Result result =
        Runs.run(Runs.scenario("topology=chain:2").protocol(new Scripted(script, true)));
    assertThat(result.routesCorrect()).isEqualTo(0.5);
    assertThat(result.converged()).isFalse();
  }

  @Test
  void aRunDoesNotGiveUpWhileItsFramesAreStillBeingLost() {
    Scenario deaf =
        Runs.scenario("protocol=anycast-tree topology=chain:2 check.liveness=true")
            .with("medium.frame-faults", "0s..2000s lose 0 1");
    assertThat(Runs.run(deaf).timeToConvergence()).isGreaterThan(2000);
  }

  @Test
  void theOriginalPicoGivesAnIdTwiceIfABoardRebootsAfterItsAckWasLost() {
    assertThat(Scenario.read(Path.of(file("token-after-reboot.conf"))).run().violations())
        .extracting(Result.Violation::invariant)
        .containsExactly("unique-id");
  }
}
