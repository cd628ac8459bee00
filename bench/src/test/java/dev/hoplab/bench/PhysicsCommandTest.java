package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Settings;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals, wires and batteries, from files and on the command line. */
class PhysicsCommandTest {
  @TempDir Path folder;

  private Path file(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines));
  }

  private Path sites() throws IOException {
    return file(
        "sites.csv",
        "id,x,y,Height (m),tx_power,antenna_gain,battery",
        "gw,0,0,30,20 dBm,3,mains",
        "a,3000,0,,,,2",
        "b,0,3500,1.5,,,");
  }

  @Test
  void anExportHasEachLinksLossAndRssiByItsNodesOwnEquipment() throws IOException {
    Path out = folder.resolve("links.csv");
    Cli.run(
            "topology",
            sites(),
            "--radio lora --set propagation.model=hata --set lora.preset=long-fast --out",
            out)
        .succeeded();
    assertThat(Cli.rows(out).get(0))
        .containsAllEntriesOf(
            Map.of(
                "target",
                "a",
                "loss_db",
                "142.8",
                "rssi",
                "-119.8",
                "reverse_rssi",
                "-125.8",
                "quality",
                "1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "graphml", "dot"})
  void equipmentAndWiresSurviveAnExport(String format) throws IOException {
    Path map =
        file(
            "map.json",
            "{\"nodes\": [{\"id\": \"a\", \"battery\": 5, \"height\": 7}, {\"id\": \"b\"}, {\"id\":"
                + " \"c\"}],",
            "\"links\": [{\"source\": \"a\", \"target\": \"b\", \"type\": \"VPN\"}, {\"source\":"
                + " \"b\", \"target\": \"c\"}]}");
    Path out = folder.resolve("out." + format);
    Cli.run("topology", map, "--out", out).succeeded();
    Topology read = Topologies.load(out.toString());
    assertThat(List.of(read.isWired(0, 1), read.isWired(1, 2))).containsExactly(true, false);
    assertThat(read.equipment(0, Equipment.BATTERY)).hasValue(5);
    assertThat(read.equipment(0, Equipment.HEIGHT)).hasValue(7);
  }

  @Test
  void linksWithALossAndNoQualityGoByGainAlsoInAStoredScenario() throws IOException {
    Path links = file("links.csv", "source,target,loss_db", "a,b,130", "b,a,135", "b,c,145");
    Scenario lora = Scenario.defaults().topology(Topologies.load(links.toString())).radio("lora");
    Topology stored =
        Hoplab.network(Scenario.read(file("stored.conf", lora.toHocon())), note -> {});
    assertThat(List.of(stored.rssi(0, 1).orElseThrow(), stored.rssi(1, 0).orElseThrow()))
        .containsExactly(-116.0, -121.0);
    assertThat(stored.twoWayLinkCount()).isOne();
    assertThat(
            Hoplab.network(lora.with("lora.spreading-factor", "12"), note -> {}).twoWayLinkCount())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--radio lora --set lora.spreading-factor=12|not the reach",
        "--radio csma --set phy.tx-power=5|phy.tx-power: no effect on links by quality",
        "--set propagation.model=two-ray --range 5|propagation.range: no effect on links by gain",
        "--set propagation.model=two-ray --set propagation.area=open|propagation.area: no effect on"
            + " two-ray",
        "--radio lora --set propagation.model=hata|hata is used outside its range",
        "--set propagation.model=log-distance --range 14|by the order of the nodes",
        "--set energy.battery=5|set energy.profile",
        "--radio lora --set lora.duty-window=1h|without a lora.duty-cycle",
        "--radio lora --set energy.sleep=1|never sleeps",
        "--radio csma --set propagation.model=two-ray --set phy.tx-power=5 --set"
            + " energy.battery=9|set energy.tx",
        "--set wired.delay=5ms|wired.delay: no effect"
      })
  void whatHasNoEffectOrHoldsOnlyInPartGetsANote(String options, String note) {
    assertThat(
            Cli.run("run --protocol babel --topology grid:2x2 --until 1s", options)
                .succeeded()
                .err())
        .contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid:2x2 --set phy.frequency=868|868e6",
        "grid:2x2 --set phy.tx-power=100|phy.tx-power",
        "grid:2x2 --set phy.sensitivity=95|phy.sensitivity",
        "grid:2x2 --set energy.voltage=3300|energy.voltage",
        "random:9 --set propagation.model=hata|positions",
        "grid:2x2 --radio adhoc --set propagation.model=two-ray --set adhoc.bit-rate=3000000|5.5"
            + " and 11"
      })
  void aValueThatMakesNoSenseIsRefused(String options, String cause) {
    Cli.run("run --protocol babel --topology", options).refused(cause);
  }

  @ParameterizedTest
  @CsvSource({"loss_db, -80, is an rssi", "rssi, 80, in dBm", "rssi, weak, not a number"})
  void soIsSuchASignalInAFile(String column, String value, String cause) throws IOException {
    Cli.run("topology", file("links.csv", "source,target," + column, "a,b," + value))
        .refused("links.csv", cause);
  }

  @Test
  void aRunAndASweepNameTheWorstNode() throws IOException {
    String run =
        "--protocol babel --radio lora --set propagation.model=hata --set lora.spreading-factor=10"
            + " --until 1h --topology";
    assertThat(Cli.run("run", run, sites()).succeeded().out())
        .contains("a is the first to die: it did at");
    assertThat(
            Cli.run(
                    "sweep",
                    run,
                    sites(),
                    "--set energy.from=0 --seeds 1 --out",
                    folder.resolve("sweep"))
                .succeeded()
                .out())
        .contains("worst node's mA", "least life, days");
    Map<String, String> row = Cli.rows(folder.resolve("sweep/runs.csv")).get(0);
    assertThat(row).containsEntry("firstToDie", "a");
    assertThat(
            Double.parseDouble(row.get("lifetimeDays"))
                * 24
                * Double.parseDouble(row.get("worstMilliamps")))
        .isCloseTo(2, within(1e-3));
  }

  @Test
  void aComparisonOnBatteriesShowsTheWorstNodesCurrentAndLife() throws IOException {
    assertThat(
            Cli.run(
                    "compare --topology grid:3x3 --radio contikimac --protocols anycast-tree"
                        + " --warm-up ready --window 20 --seeds 1 --set energy.battery=100 --out",
                    folder)
                .succeeded()
                .out())
        .containsPattern(
            "(?s)Energy, on the radio contikimac.*worst.*days\n" + "anycast-tree +\\d");
    Result run = Result.fromJson(Files.readString(folder.resolve("results/run-0.json")));
    assertThat(run.energy().drawSince())
        .isEqualTo(
            Double.parseDouble(Cli.rows(folder.resolve("runs.csv")).get(0).get("windowOpensAt")));
  }

  @Test
  void aStressTestTakesLinksByGainWiresAndBatteries() {
    Cli stress =
        Cli.run(
                "stress --json --protocol aodv --runs 30 --set phy.fading=rayleigh --set"
                    + " wired.delay=2ms --set energy.battery=0.2 --radio csma --out",
                folder)
            .succeeded();
    assertThat(stress.json().get("runs").asInt()).isEqualTo(30);
    assertThat(stress.err()).doesNotContain("no effect");
  }

  @Test
  void theUnitsInHeadingsAreConvertedOrElseTheValueIsIgnoredWithANote() throws IOException {
    List<String> notes = new ArrayList<>();
    Path sites =
        file(
            "units.csv",
            "id,x,y,height (ft),tx_power [mW],battery (Ah),antenna_gain (x)",
            "a,0,0,100,100,2.5,2");
    Topology read =
        Topologies.load(
            sites.toString(), 1, Settings.DEFAULTS.with("propagation.model", "hata"), notes::add);
    assertThat(Stream.of(Equipment.values()).map(item -> read.equipment(0, item).orElse(-1)))
        .containsExactly(20.0, -1.0, 30.48, 2500.0);
    assertThat(notes).singleElement().asString().contains("antenna_gain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a;0;0,5;2.400", "a;2.400;0,5;2400", "a;0;2.400;2400,0"})
  void aPointThatMayMarkThousandsBesideDecimalCommasIsNotGuessedAt(String row) throws IOException {
    String sites = file("german.csv", "id;x;y;battery", row).toString();
    Settings hata = Settings.DEFAULTS.with("propagation.model", "hata");
    assertThatThrownBy(() -> Topologies.load(sites, 1, hata, note -> {}))
        .hasMessageContainingAll("'2.400'", "input.decimal=comma");
    assertThat(
            Topologies.load(sites, 1, hata.with("input.decimal", "comma"), note -> {})
                .equipment(0, Equipment.BATTERY))
        .hasValue(2400);
  }

  @ParameterizedTest
  @CsvSource({"none, 7, 125000", "long-fast, 11, 250000"})
  void aResultGivesTheNumbersOfItsPreset(String preset, String spreading, String bandwidth) {
    var settings =
        Cli.run("run --protocol babel --radio lora --until 1 --json --set lora.preset=" + preset)
            .json();
    assertThat(settings.findValuesAsText("lora.spreading-factor")).containsExactly(spreading);
    assertThat(settings.findValuesAsText("lora.bandwidth")).containsExactly(bandwidth);
  }

  @Test
  void aNumberThatOverridesAPresetGetsANote() {
    assertThat(
            Cli.run(
                    "run --protocol babel --radio lora --until 1 --set lora.preset=long-fast --set"
                        + " lora.spreading-factor=9")
                .err())
        .contains("lora.spreading-factor is 9, not the preset's 11");
  }

  @Test
  void aComparisonByGainTakesItsFlowsAndFaultFromTheLinksOfItsOwnRadio() throws IOException {
    Path square = file("square.csv", "id,x,y", "a,0,0", "b,2000,0", "c,0,2000", "d,2000,2000");
    Cli.run(
        "compare --protocols pico-dv,aodv --radio lora --set propagation.model=two-ray --warm-up 20"
            + " --window 20 --seeds 1 --topology",
        square,
        "--out",
        folder.resolve("out"));
    assertThat(Cli.rows(folder.resolve("out/runs.csv")))
        .filteredOn(row -> row.get("protocol").equals("aodv"))
        .singleElement()
        .satisfies(row -> assertThat(row.get("error")).isEmpty());
  }

  @Test
  void aNetworkThatHasDiedIsNotCalledWhole() {
    assertThat(
            Cli.run(
                    "run --protocol babel --topology chain:3 --radio csma --set energy.battery=0.2"
                        + " --until 2m --faults",
                    faults())
                .succeeded()
                .out())
        .contains("down to one node")
        .doesNotContain("was whole");
  }

  private Path faults() {
    Path file = folder.resolve("faults.csv");
    OutputFile.write(file, "time,action,node\n10,node-down,1\n");
    return file;
  }
}
