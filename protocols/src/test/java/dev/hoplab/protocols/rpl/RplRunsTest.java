package dev.hoplab.protocols.rpl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RplRunsTest {
  private static Scenario scenario(String words) {
    return Runs.scenario("protocol=rpl check.medium=true check.routes=true " + words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rpl.mode=non-storing", "rpl.mode=storing", "rpl.objective=of0"})
  void packetsGoBetweenAnyTwoNodesAfterARelayHasDiedAndTheRootHasRestarted(String words) {
    Result result =
        Runs.run(
            scenario(words + " topology=grid:4x4 flows=random:12 random-flows.start=3h")
                .fault(Fault.nodeDown(10 * Time.MINUTE, "1"))
                .fault(Fault.nodeDown(70 * Time.MINUTE, "0"))
                .fault(Fault.nodeUp(71 * Time.MINUTE, "0"))
                .fault(Fault.nodeUp(140 * Time.MINUTE, "1")));
    assertThat(result.epochs())
        .extracting(Result.Epoch::converged)
        .containsExactly(true, true, false, true, true);
    assertThat(Runs.delivered(result)).isEqualTo(1);
  }

  @Test
  void theHopLimitBoundsTheTreeAndTheVerdictSaysSo() {
    Result result = Runs.run(scenario("topology=chain:6 rpl.hop-limit=4"));
    assertThat(result.converged()).isFalse();
    assertThat(result.epochs().get(0).reason()).contains("beyond the hop limit of 4");
  }

  private static Map<String, Set<Integer>> lengths(String radio) {
    Map<String, Set<Integer>> lengths = new TreeMap<>();
    try (Emulation emulation = Runs.HOPLAB.open(scenario("topology=chain:4 radio=" + radio))) {
      emulation.listen(
          Event.Sent.class,
          sent ->
              lengths
                  .computeIfAbsent(sent.message().type(), type -> new TreeSet<>())
                  .add(sent.message().length()));
      emulation.finish();
    }
    return lengths;
  }

  @Test
  void on802154TheIpv6HeaderShrinksToThreeToEightBytes() {
    assertThat(lengths("ideal").toString())
        .isEqualTo("{dao=[98], dao-ack=[48, 64], dio=[116], dis=[46]}");
    // A DAO: 3 of IPHC, 2 for the root, 8 of RPL's option; on its second hop also a source and a
    // limit.
    assertThat(lengths("csma").toString())
        .isEqualTo("{dao=[63, 66], dao-ack=[11, 27, 30], dio=[79, 80], dis=[10]}");
  }

  @Test
  void evenControlMessagesAreSplitOnTheSmallestFrames() {
    Result result =
        Runs.run(scenario("topology=chain:3 radio=csma csma.frame-bytes=35 flows=random:1"));
    assertThat(result.converged()).isTrue();
    assertThat(result.frames().byType()).containsKey("fragment");
    assertThat(result.traffic().delivered()).isPositive();
  }

  @Test
  void aPacketThatLosesAFragmentIsDroppedAndNotLeftUnderWay() {
    Result result =
        Runs.run(
            scenario(
                "topology=chain:3 radio=lora loss=0.1"
                    + " flows=random:2 random-flows.start=20m random-flows.bytes=300"));
    assertThat(result.traffic().inFlight()).isZero();
    assertThat(result.traffic().dropped()).containsKey("fragment-lost");
  }

  @ParameterizedTest
  @CsvSource({
    "rpl.route-lifetime=200s, whole minutes",
    "rpl.route-lifetime=5h, up to 254",
    "rpl.global-repair=1ms, at least 1s",
    "radio=csma csma.frame-bytes=24, at least 24 bytes"
  })
  void whatCannotBeIsRefused(String words, String message) {
    assertThatThrownBy(() -> Runs.run(scenario(words)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
