package dev.hoplab.protocols.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.emulation.Result;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocols.Runs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderBytesTest {
  private record Beacon(String type, int length, int headerBytes) implements Message {}

  @ParameterizedTest
  @CsvSource({
    "babel,48",
    "olsr,28",
    "aodv,28",
    "polywog,0",
    "pico-dv,0",
    "gateway,0",
    "anycast-tree,0"
  })
  void payloadLeavesOutEachFramesHeaders(String protocol, int headers) {
    Result.Frames frames =
        Runs.run(Runs.scenario("topology=chain:3 protocol=" + protocol)).frames();
    assertThat(frames.controlPayloadBytes())
        .isPositive()
        .isEqualTo(frames.controlBytes() - headers * frames.control());
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 11})
  void headersThatDoNotFitAreTheProtocolsError(int headers) {
    Result result =
        Runs.HOPLAB.run(
            Scripted.scenario(
                "topology=chain:2", node -> node.broadcast(new Beacon("beacon", 10, headers))));
    assertThat(result.violations().get(0).detail())
        .contains("headerBytes()", "beacon", " " + headers);
  }
}
