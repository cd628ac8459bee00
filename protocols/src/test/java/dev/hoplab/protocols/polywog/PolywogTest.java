package dev.hoplab.protocols.polywog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import dev.hoplab.topology.TopologyBuilder;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolywogTest {
  @ParameterizedTest
  @ValueSource(strings = {"original", "repaired"})
  void reproducesTheChainWithATerminalAndTheTriangleWithATail(String variant) {
    Scenario polywog = Runs.scenario("protocol=polywog polywog.variant=" + variant);
    Runs.assertShortestTables(
        polywog.topology("chain:7").with("polywog.terminals", "6"), whole -> whole);
    Runs.assertShortestTables(
        polywog.topology(
            new TopologyBuilder(4).link(0, 1).link(1, 2).link(0, 2).link(2, 3).build()),
        whole -> whole);
  }

  @Test
  void noPathPassesThroughATerminal() {
    try (Emulation emulation =
        Runs.HOPLAB.open(Runs.scenario("protocol=polywog topology=ring:6 polywog.terminals=1"))) {
      assertThat(emulation.finish().converged()).isTrue();
      assertThat(emulation.table("0")).contains(new Route(1, 1, 1), new Route(2, 5, 4));
    }
  }

  @Test
  void aStaticTableWorksBeforeAnythingIsHeard() {
    Scenario early =
        Runs.scenario("protocol=polywog topology=chain:3").flow(Flow.of("0", "2", 0, 1, 0));
    assertThat(Runs.run(early).traffic().dropped()).containsKey("no-route");
    assertThat(Runs.run(early.with("polywog.static", "0/2/1/2,1/2/2/1")).traffic().delivered())
        .isOne();
  }

  @Test
  void theOriginalKeepsADeadNodeAlive() {
    Scenario death =
        Runs.scenario("protocol=polywog topology=chain:3")
            .fault(Fault.nodeDown(Fault.CONVERGED, "2"));
    assertThat(Runs.last(Runs.run(death.with("polywog.variant", "original"))).wrongRoutes())
        .containsExactly(
            new Result.WrongRoute("0", "2", "1", "unreachable"),
            new Result.WrongRoute("1", "2", "2", "unreachable"));
    assertThat(Runs.run(death).converged()).isTrue();
  }

  @Test
  void aBusyOriginalRouterForgetsLiveNodes() {
    Scenario busy =
        Runs.scenario("protocol=polywog topology=chain:4 until=600")
            .flow(Flow.of("0", "1", 200 * Time.SECOND, 400, Time.SECOND));
    Result original = Runs.run(busy.with("polywog.variant", "original"));
    assertThat(original.timeline())
        .anyMatch(sample -> sample.t() < 200 && sample.routesCorrect() == 1)
        .anyMatch(sample -> sample.t() > 200 && sample.routesCorrect() < 1);
    assertThat(Runs.run(busy).timeToConvergence()).isLessThan(100);
  }

  @ParameterizedTest
  @CsvSource({"original, 26", "repaired, 30"})
  void theActiveListSpansPacketsAndShowsTerminalsOnlyIfRepaired(String variant, int listed)
      throws IOException {
    try (DatagramSocket monitor = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Runs.run(
          Runs.scenario(
              "protocol=polywog topology=star:30 until=61 polywog.max-age=255 polywog.terminals=3"
                  + " polywog.monitor=127.0.0.1:"
                  + monitor.getLocalPort()
                  + " polywog.variant="
                  + variant));
      monitor.setSoTimeout(10_000);
      DatagramPacket packet = new DatagramPacket(new byte[300], 300);
      for (int i = 0; i < 50; i++) {
        monitor.receive(packet);
      }
      assertThat(packet.getLength()).isEqualTo(5 + listed);
      assertThat(packet.getData()[5 + 3]).isEqualTo((byte) (listed == 30 ? 3 : 4));
    }
  }

  @Test
  void moreThan254NodesAreRefused() {
    assertThatThrownBy(() -> Runs.run(Runs.scenario("protocol=polywog topology=chain:255")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("254");
  }
}
