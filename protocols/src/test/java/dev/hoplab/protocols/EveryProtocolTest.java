package dev.hoplab.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hoplab.Rng;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.Codec;
import dev.hoplab.testkit.Convergence;
import dev.hoplab.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EveryProtocolTest {
  static Stream<Path> transcripts() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/transcripts"))) {
      return files.sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void transcript(Path file) {
    Transcript.verify(file);
  }

  static Stream<String> pairs() {
    return Stream.of(
            "aodv", "polywog", "anycast-tree", "gateway", "babel", "olsr", "rpl", "meshtastic")
        .flatMap(
            protocol ->
                Stream.of("ideal", "adhoc", "csma", "contikimac", "lora")
                    .map(radio -> "protocol=" + protocol + " radio=" + radio));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void convergesAndDeliversOnEveryRadio(String words) {
    List<Result> results =
        Runs.seeds(
            Runs.scenario(words + " topology=grid:3x2 flows=random:1 check.medium=true"), 10);
    assertThat(results.stream().filter(Result::converged)).hasSizeGreaterThanOrEqualTo(8);
    assertThat(Runs.mean(results, Runs::delivered)).isGreaterThanOrEqualTo(0.7);
  }

  @ParameterizedTest
  @CsvSource({
    "aodv, 0",
    "anycast-tree, 0",
    "gateway, 0",
    "babel, 0",
    "olsr, 0",
    "meshtastic, 0",
    "rpl, 10",
    "polywog, 10"
  })
  void aPacketThatDoesNotFitIsSplitOrRefused(String protocol, long delivered) {
    Result result =
        Runs.run(
            Runs.scenario("topology=chain:3 radio=csma flows=random:1 random-flows.bytes=300")
                .protocol(protocol));
    assertThat(result.traffic().delivered()).isEqualTo(delivered);
    assertThat(result.traffic().dropped().getOrDefault("packet-too-large", 0L))
        .isEqualTo(10 - delivered);
  }

  private static final List<String> TALKATIVE =
      List.of(
          "pico-dv.variant=repaired until=3000",
          "pico-dv.variant=sequenced until=3000",
          "pico-dv.metric=rssi until=600",
          "protocol=aodv aodv.hello=true aodv.local-repair=true aodv.rrep-ack=true"
              + " aodv.gratuitous=true",
          "protocol=babel until=200",
          "protocol=olsr until=100",
          "protocol=olsr olsr.metric=etx until=100",
          "protocol=olsr olsr.metric=etx olsr.mtu=64 until=60",
          "protocol=rpl until=300",
          "protocol=rpl rpl.mode=storing radio=csma random-flows.start=60 random-flows.bytes=200"
              + " until=300",
          "protocol=meshtastic until=600",
          "protocol=polywog until=300",
          "protocol=anycast-tree until=500",
          "protocol=anycast-tree anycast-tree.metric=lqi until=500",
          "protocol=gateway until=200");

  /** The messages are those of seeded runs with faults, so they are the ones that really occur. */
  @Property(tries = 42, seed = "1")
  void everyMessageSurvivesItsCodecAndDamagedBytesAreRefused(@ForAll long seed) {
    Rng random = new Rng(seed, "test", 0);
    Scenario scenario =
        Runs.scenario(
                TALKATIVE.get(random.nextInt(TALKATIVE.size()))
                    + " topology=random:12:degree=3 flows=random:4 loss=0.1 churn.count=4"
                    + " churn.start=3 churn.interval=5 churn.downtime=100")
            .seed(seed);
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      List<Event.Sent> frames = new ArrayList<>();
      emulation.listen(Event.Sent.class, frames::add);
      emulation.finish();
      Codec codec = emulation.codec().orElseThrow();
      assertThat(frames).isNotEmpty();
      for (Event.Sent sent : frames) {
        byte[] bytes = codec.encode(sent.message(), sent.node(), sent.peer());
        assertThat(bytes).hasSize(sent.message().length() + sent.message().elidedBytes());
        assertThat(codec.decode(bytes, sent.message().packet())).isEqualTo(sent.message());
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        try {
          assertThat(
                  codec.decode(
                      Arrays.copyOf(bytes, bytes.length - random.nextInt(3)),
                      sent.message().packet()))
              .isNotNull();
        } catch (IllegalArgumentException refused) {
          assertThat(refused.getMessage()).isNotBlank();
        }
      }
    }
  }

  @Test
  void theTestKitFailsWithTheCause(@TempDir Path folder) throws IOException {
    assertThatThrownBy(
            () ->
                Convergence.assertConverges(
                    Runs.scenario("protocol=gateway gateway.variant=original topology=ring:6")))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("longer path than the shortest");
    assertThatThrownBy(
            () -> Convergence.assertConverges(Scenario.defaults(), Duration.ofSeconds(10)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("limit is 10s");
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.txt"),
            "protocol = aodv\n> send 0 1\n> advance 1s\n  nothing happens\n");
    assumeTrue(!Boolean.getBoolean("hoplab.rewrite"));
    assertThatThrownBy(() -> Transcript.verify(wrong))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("line 4");
  }
}
