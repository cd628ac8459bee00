package dev.hoplab.protocols.olsr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs with {@code olsr.metric=etx}. */
class OlsrdRunsTest {
  private static Scenario etx(String words) {
    return Runs.scenario("protocol=olsr olsr.metric=etx " + words);
  }

  @Test
  void onLeipzigItHasNinetyPercentOfItsRoutesOverGoodLinks() {
    Result result =
        Runs.run(etx("until=120").topology(Runs.data("topologies/freifunk-leipzig.json")));
    assertThat(result.timeTo().get("90")).isNotNull();
    assertThat(result.paths().etxStretch()).isLessThan(1.1);
  }

  @Test
  void twoGoodLinksBeatAPoorOneThatHopCountsTake() {
    Topology triangle = new TopologyBuilder(3).link(0, 1).link(1, 2).link(0, 2, 0.5, 0.5).build();
    try (Emulation emulation = Runs.HOPLAB.open(etx("until=120").topology(triangle))) {
      assertThat(emulation.finish().paths().etxStretch()).isOne();
      assertThat(emulation.table("0")).contains(new Route(2, 1, 2));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "olsr.mtu=1500",
        "olsr.mtu=60",
        "olsr.hysteresis=true",
        "olsr.mpr-coverage=1",
        "olsr.hello-interval=1m"
      })
  void onLosslessLinksEveryTableEndsShortest(String setting) {
    Runs.assertShortestTables(etx("topology=geometric:20:degree=5 " + setting), whole -> whole);
  }

  @Test
  void itRecoversFromACutAndARebootUnderTheFishEye() {
    Result result =
        Runs.run(
            etx("topology=ring:24")
                .fault(Fault.linkDown(200 * Time.SECOND, "0", "1"))
                .fault(Fault.nodeDown(400 * Time.SECOND, "5"))
                .fault(Fault.nodeUp(500 * Time.SECOND, "5")));
    assertThat(result.epochs()).hasSize(4).allMatch(Result.Epoch::converged);
  }
}
