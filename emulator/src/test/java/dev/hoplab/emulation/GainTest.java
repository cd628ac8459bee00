package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Time;
import dev.hoplab.protocol.Frame;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links by gain, in whole runs. */
class GainTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final Toys.Note LONG = new Toys.Note(1000, 0);
  private static final Toys.Note PROBE = new Toys.Note(64, 0);

  @AfterAll
  static void stop() {
    HOPLAB.close();
  }

  private static Topology line(double... metres) {
    TopologyBuilder builder = new TopologyBuilder(metres.length);
    IntStream.range(0, metres.length).forEach(node -> builder.position(node, metres[node], 0));
    return builder.build();
  }

  /** Node 0 hears each of the others at one of these strengths, and they do not hear each other. */
  private static Topology star(double... dbm) {
    TopologyBuilder builder = new TopologyBuilder(dbm.length + 1).byGain(true);
    for (int node = 1; node <= dbm.length; node++) {
      builder.link(0, node).rssi(0, node, dbm[node - 1]).rssi(node, 0, dbm[node - 1]);
    }
    return builder.build();
  }

  private static Topology network(Scenario scenario) {
    return Hoplab.network(scenario, note -> {});
  }

  @Test
  void withTwoRayAFrameOfAdhocReaches415MetresAndNot430() {
    Topology links =
        network(
            Scenario.defaults()
                .topology(line(0, 415, -430))
                .radio("adhoc")
                .with("propagation.model", "two-ray"));
    assertThat(List.of(links.qualityBetween(0, 1), links.qualityBetween(0, 2)))
        .containsExactly(1.0, 0.0);
    assertThat(links.rssi(0, 1).orElseThrow())
        .isCloseTo(16 - links.lossDb(0, 1).orElseThrow(), within(0.011));
  }

  /** ns-3's figures, within 15 % of the channel's 6,500. Node 2 sends to node 3 if there is one. */
  @ParameterizedTest
  @CsvSource({
    "-100 400, 5568, 298",
    "-300 300, 1972, 2443",
    "-400 450 500, 0, 6505",
    "-400 1000 1050, 6477, 6505"
  })
  void sendersOnALineDeliverWhatTheyDoInNs3(String places, int first, int second) {
    Topology nodes =
        line(Stream.of(("0 " + places).split(" ")).mapToDouble(Double::parseDouble).toArray());
    int target = nodes.nodeCount() > 3 ? 3 : 0;
    RadioLog log = new RadioLog("adhoc");
    HOPLAB.run(
        log.scenario(
                "chain:2",
                RadioLog.repeat(1, 0, 10_000, Time.MILLISECOND, node -> node.unicast(0, LONG))
                    .andThen(
                        RadioLog.repeat(
                            2, 0, 10_000, Time.MILLISECOND, node -> node.unicast(target, LONG))))
            .topology(nodes)
            .with("propagation.model", "two-ray")
            .until(Duration.ofSeconds(10)));
    assertThat(log.arrivals(0, 1).size()).isCloseTo(first, within(975));
    assertThat(log.arrivals(target, 2).size()).isCloseTo(second, within(975));
  }

  @ParameterizedTest
  @CsvSource({
    "adhoc, -89, phy.sensitivity=-100",
    "adhoc, -79, phy.fading=rayleigh",
    "csma, -97, phy.sensitivity=-110",
    "csma, -94, phy.fading=nakagami",
    "lora, -126, phy.sensitivity=-140",
    "lora, -123, phy.fading=rayleigh",
    "ideal, -80, phy.fading=rayleigh"
  })
  void theOraclesQualityIsTheShareOfProbesThatArrive(String radio, double dbm, String setting) {
    RadioLog log = new RadioLog(radio);
    Scenario scenario =
        log.scenario(
                "chain:2", RadioLog.repeat(1, 0, 4000, Time.SECOND, node -> node.broadcast(PROBE)))
            .topology(star(dbm))
            .with(setting.split("=")[0], setting.split("=")[1]);
    HOPLAB.run(scenario);
    assertThat(network(scenario).qualityBetween(1, 0))
        .isBetween(0.05, 0.95)
        .isCloseTo(log.frames().size() / 4e3, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({
    "adhoc, -93.58",
    "csma, -95.99",
    "contikimac, -95.99",
    "lora, -117.03",
    "ideal, -93.58"
  })
  void rssiAndSnrAreTheTrueOnes(String radio, double noise) {
    RadioLog log = new RadioLog(radio);
    HOPLAB.run(
        log.scenario("chain:2", RadioLog.at(1, 0, node -> node.broadcast(PROBE)))
            .topology(star(-71)));
    assertThat(log.frames())
        .singleElement()
        .satisfies(
            frame -> {
              assertThat(frame.rssi()).isCloseTo(-71, within(1e-9));
              assertThat(frame.snr()).isCloseTo(-71 - noise, within(0.01));
            });
  }

  @Test
  void sf12ReachesTwelveAndAHalfDecibelsFurtherThanSf7() {
    Scenario lora = Scenario.defaults().radio("lora").topology(star(-124.5, -124.6, -137, -137.1));
    for (String factor : List.of("7", "12")) {
      Topology links = network(lora.with("lora.spreading-factor", factor));
      assertThat(
              IntStream.rangeClosed(1, 4)
                  .filter(node -> links.qualityBetween(node, 0) >= 0.99)
                  .count())
          .isEqualTo(factor.equals("7") ? 1 : 3);
      assertThat(links.qualityBetween(4, 0)).isZero();
    }
  }

  /** Each sender begins a millisecond after the one before. Gives those whose frames node 0 got. */
  private static List<Integer> survivors(String radio, double... dbm) {
    RadioLog log = new RadioLog(radio);
    HOPLAB.run(
        log.scenario(
                "chain:2",
                node -> {
                  if (node.address() > 0) {
                    node.after(node.address() * Time.MILLISECOND, () -> node.broadcast(PROBE));
                  }
                })
            .topology(star(dbm)));
    return log.frames().stream().map(Frame::sender).toList();
  }

  @Test
  void loraCapturesAtSixDecibelsBetweenStrongLinksAndOverTheSumOfTheRest() {
    assertThat(survivors("lora", -60, -67)).containsExactly(1);
    assertThat(survivors("lora", -67, -60)).containsExactly(2);
    assertThat(survivors("lora", -60, -61)).isEmpty();
    assertThat(survivors("lora", -60, -67, -67, -67, -67)).isEmpty();
  }

  @Test
  void signalsTooWeakToReceiveAddUpToABusyChannel() {
    for (int others : List.of(1, 2)) {
      RadioLog log = new RadioLog("adhoc");
      TopologyBuilder nodes =
          new TopologyBuilder(4).byGain(true).link(0, 3).rssi(0, 3, -50).rssi(3, 0, -50);
      IntStream.rangeClosed(1, 2)
          .forEach(node -> nodes.link(0, node).rssi(0, node, -84).rssi(node, 0, -84));
      HOPLAB.run(
          log.scenario(
                  "chain:2",
                  node -> {
                    if (node.address() == 0) {
                      node.after(200 * Time.MICROSECOND, () -> node.broadcast(PROBE));
                    } else if (node.address() <= others) {
                      node.broadcast(LONG);
                    }
                  })
              .topology(nodes.build()));
      assertThat(log.arrivals(3, 0).get(0) > Time.MILLISECOND).isEqualTo(others == 2);
    }
  }

  @Test
  void aSlowBroadcastReachesWhereDataDoesNot() {
    RadioLog log = new RadioLog("adhoc");
    Result result =
        HOPLAB.run(
            log.scenario(
                    "chain:2",
                    RadioLog.at(
                        1,
                        0,
                        node -> {
                          node.broadcast(PROBE);
                          node.unicast(0, PROBE);
                        }))
                .topology(star(-80, -50))
                .with("adhoc.standard", "a")
                .with("adhoc.broadcast-rate", "6000000")
                .with("check.medium", "true"));
    assertThat(log.frames()).extracting(Frame::broadcast).containsExactly(true);
    assertThat(result.violations()).isEmpty();
  }

  @Test
  void faultsCutRestoreAndSetALink() {
    RadioLog log = new RadioLog("csma");
    HOPLAB.run(
        log.scenario(
                "chain:2",
                RadioLog.repeat(
                    1, Time.SECOND / 2, 3000, Time.SECOND, node -> node.broadcast(PROBE)))
            .topology(star(-80))
            .fault(Fault.linkDown(0, "0", "1"))
            .fault(Fault.linkUp(1000 * Time.SECOND, "0", "1"))
            .fault(Fault.linkQuality(2000 * Time.SECOND, "0", "1", 0.3)));
    Map<Long, Long> byPhase =
        log.arrivals(0, 1).stream()
            .collect(
                Collectors.groupingBy(time -> time / (1000 * Time.SECOND), Collectors.counting()));
    assertThat(byPhase).doesNotContainKey(0L).containsEntry(1L, 1000L);
    assertThat(byPhase.get(2L)).isBetween(250L, 350L);
    assertThat(log.frames())
        .allSatisfy(frame -> assertThat(frame.rssi()).isCloseTo(-80, within(1e-9)));
  }

  @Test
  void aNewNodeChangesNoOtherLink() {
    List<Topology> both = new ArrayList<>();
    for (List<String> names : List.of(List.of("a", "b", "c"), List.of("new", "c", "a", "b"))) {
      TopologyBuilder nodes = new TopologyBuilder(names);
      names.forEach(name -> nodes.position(names.indexOf(name), name.charAt(0) * 3, 0));
      both.add(
          network(
              Scenario.defaults()
                  .topology(nodes.build())
                  .with("propagation.model", "log-distance")
                  .with("propagation.shadowing", "4")
                  .with("propagation.asymmetry", "2")));
    }
    Function<Topology, List<Double>> losses =
        links ->
            Stream.of("ab", "ba", "bc", "ca")
                .map(
                    ends ->
                        links
                            .lossDb(links.node(ends.substring(0, 1)), links.node(ends.substring(1)))
                            .orElseThrow())
                .toList();
    assertThat(losses.apply(both.get(1)))
        .isEqualTo(losses.apply(both.get(0)))
        .doesNotHaveDuplicates();
  }

  @Test
  void aNodesOwnPowerAndAntennaWin() {
    Topology nodes =
        new TopologyBuilder(2)
            .position(0, 0, 0)
            .position(1, 100, 0)
            .equipment(0, Equipment.TX_POWER, 20)
            .equipment(1, Equipment.ANTENNA_GAIN, 3)
            .build();
    Topology links =
        network(
            Scenario.defaults()
                .topology(nodes)
                .with("propagation.model", "free-space")
                .with("phy.tx-power", "10"));
    assertThat(List.of(links.rssi(0, 1).orElseThrow(), links.rssi(1, 0).orElseThrow()))
        .containsExactly(-57.1, -67.1);
  }
}
