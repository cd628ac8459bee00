package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WiresTest {
  private static final Toys.Note NOTE = new Toys.Note(50, 0);

  /** Node 0 has wires to 1 and 2, and a radio link to 3. */
  private static final Topology MIXED =
      new TopologyBuilder(4).link(0, 1).wire(0, 1).link(0, 2).wire(0, 2).link(0, 3).build();

  @ParameterizedTest
  @ValueSource(strings = {"adhoc", "csma", "contikimac", "lora"})
  void aWireNeitherCollidesNorCostsAirtime(String radio) {
    RadioLog log = new RadioLog(radio);
    Result result =
        log.scenario(
                "chain:2",
                node -> {
                  if (node.address() > 0) {
                    node.unicast(0, NOTE);
                  }
                })
            .topology(MIXED)
            .with("wired.delay", "5us")
            .run();
    assertThat(List.of(log.arrivals(0, 1), log.arrivals(0, 2)))
        .containsOnly(List.of(5 * Time.MICROSECOND));
    assertThat(log.arrivals(0, 3)).hasSize(1);
    assertThat(result.frames().collisions()).isZero();
    assertThat(result.radios())
        .filteredOn(each -> each.transmitting() > 0)
        .extracting(Result.NodeRadio::node)
        .contains("3")
        .doesNotContain("1", "2");
  }

  @Test
  void aBroadcastGoesOnTheAirAndOnceOnEachWireThatIsNotCut() {
    RadioLog log = new RadioLog("csma");
    log.scenario("chain:2", RadioLog.repeat(0, 0, 3, Time.SECOND, node -> node.broadcast(NOTE)))
        .topology(MIXED)
        .fault(Fault.linkDown(Time.SECOND / 2, "0", "2"))
        .fault(Fault.linkDown(3 * Time.SECOND / 2, "0", "3"))
        .run();
    assertThat(IntStream.rangeClosed(1, 3).map(node -> log.arrivals(node, 0).size()))
        .containsExactly(3, 1, 2);
  }
}
