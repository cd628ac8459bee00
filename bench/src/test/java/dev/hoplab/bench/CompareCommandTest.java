package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final String BRIEF =
      "compare --topology grid:3x3 --warm-up 40 --window 30 --seeds 2";

  @TempDir Path folder;

  @Test
  void aTopologyAndAFolderGiveEveryProtocolInEightyColumns() {
    String printed = Cli.run("compare --topology ring:6 --out", folder).succeeded().out();
    assertThat(printed.lines().filter(line -> !line.contains(folder.toString())))
        .allMatch(line -> line.length() <= 80);
    assertThat(printed).contains("95 % intervals").doesNotContain("daemon");
    Cli again = Cli.run("compare --topology ring:6 --json --out", folder).succeeded();
    assertThat(again.err()).containsPattern("(\\d+) of \\1 runs");
    assertThat(again.json().get("protocols"))
        .extracting(row -> row.get("protocol").asText())
        .contains(
            "pico-dv",
            "aodv",
            "polywog",
            "anycast-tree",
            "gateway",
            "babel",
            "olsr",
            "olsr:metric=etx",
            "rpl")
        .doesNotContain("meshtastic");
    assertThat(printed.replace('\n', ' '))
        .contains("the radio ideal does not suit them: meshtastic.");
    assertThat(again.json().get("protocols"))
        .allSatisfy(
            row -> {
              assertThat(row.get("radio").asText())
                  .isEqualTo(row.get("protocol").asText().equals("pico-dv") ? "wifi" : "ideal");
              assertThat(
                      Stream.of(
                          "timeTo90",
                          "delivered",
                          "deliveredAfterFault",
                          "controlBytesPerNodeSecond"))
                  .allMatch(key -> row.get(key).isNumber());
            });
  }

  @Test
  void aFolderThatWasBegunWithFewerBuiltInProtocolsGoesOnWithThose() {
    String command = "compare --topology ring:4 --seeds 1 --warm-up 5 --window 5 --json --out";
    Cli.run(command, folder, "--protocols pico-dv,aodv,polywog,anycast-tree,gateway,babel,olsr")
        .succeeded();
    assertThat(Cli.run(command, folder).succeeded().json().get("protocols")).hasSize(7);
  }

  @Test
  void allRowsHaveTheSameModemAndFlowsCanGoToAll() throws IOException {
    String printed =
        Cli.run(
                "compare --topology ring:4 --radio lora --protocols aodv,meshtastic --seeds 1"
                    + " --flows random:1 --set random-flows.ends=to-all --set"
                    + " random-flows.interval=60s --out",
                folder)
            .succeeded()
            .out();
    assertThat(printed.replaceAll("\\s+", " "))
        .contains("Packets to all", "--set lora.preset=long-fast");
    for (String run : List.of("run-0.json", "run-1.json")) {
      assertThat(Files.readString(folder.resolve("results").resolve(run)))
          .containsPattern("\"lora.spreading-factor\": \"?7");
    }
  }

  @Test
  void eachPluginAndEachSettingMakesARow() throws IOException {
    Path gossip = Cli.CHECKOUT.resolve("examples/Gossip.java");
    Path rumour =
        Files.writeString(
            folder.resolve("Rumour.java"),
            Files.readString(gossip).replace("Gossip", "Rumour").replace("gossip", "rumour"));
    Object[] command = {
      BRIEF,
      "--json --protocols aodv,aodv:hello=true --plugin",
      gossip,
      "--plugin",
      rumour,
      "--out",
      folder.resolve("out")
    };
    JsonNode rows = Cli.run(command).succeeded().json().get("protocols");
    assertThat(rows)
        .extracting(row -> row.get("protocol").asText())
        .containsExactly("aodv", "aodv:hello=true", "gossip", "rumour");
    assertThat(rows.at("/1/controlBeforeFault").asDouble())
        .isGreaterThan(rows.at("/0/controlBeforeFault").asDouble());
    // Gossip learns its routes once, and never repairs them.
    assertThat(rows.at("/2/delivered").asDouble()).isOne();
    assertThat(rows.at("/2/timeTo99AfterFault").isNull()).isTrue();
    Files.writeString(rumour, "// changed\n", StandardOpenOption.APPEND);
    Cli.run(command).refused("input files");
  }

  @Test
  void aProtocolWithoutRoutesHasNoTimesForThem() {
    JsonNode row =
        Cli.run(
                BRIEF,
                "--json --flows random:2 --protocols aodv --plugin",
                Cli.CHECKOUT.resolve("examples/ManagedFlood.java"),
                "--out",
                folder)
            .succeeded()
            .json()
            .at("/protocols/1");
    assertThat(row.get("delivered").asDouble()).isPositive();
    assertThat(Stream.of("timeTo90", "timeTo99", "timeTo90AfterFault", "lowestShareAfterFault"))
        .allMatch(key -> row.get(key).isNull());
  }

  @Test
  void itGoesOnToTheSameFilesAndRefusesAnotherComparison() throws IOException {
    String command = BRIEF + " --protocols babel,gateway --fail-link 0 1 --out";
    assertThat(Cli.run(command, folder).succeeded().out().replace('\n', ' '))
        .contains("the link between 0 and 1");
    List<String> runs = Files.readAllLines(folder.resolve("runs.csv"));
    String summary = Files.readString(folder.resolve("summary.csv"));
    Files.write(folder.resolve("runs.csv"), runs.subList(0, 4));
    Files.delete(folder.resolve("results/run-0.json"));
    assertThat(Cli.run(command, folder).succeeded().err()).contains("2 of 4 runs");
    assertThat(Files.readAllLines(folder.resolve("runs.csv"))).isEqualTo(runs);
    assertThat(folder.resolve("summary.csv")).hasContent(summary);
    Cli.run(command, folder, "--second-window 20").refused("different sweep");
  }

  @Test
  void badInputNamesItsCause() {
    Cli.run(BRIEF, "--protocols babble --out", folder).refused("babble", "babel");
    Cli.run(BRIEF, "--fail-node 99 --out", folder).refused("99");
    Cli.run(BRIEF, "--fail-node 1 --fail-link 0 1 --out", folder).refused("one fault");
    Cli.run(BRIEF, "--window soon --out", folder).refused("--window", "not a duration");
    Cli.run(BRIEF, "--seeds 0 --out", folder).refused("from 1 to 1,000 seeds");
    Cli.run("compare --topology missing.json --out", folder).refused("missing.json");
  }

  @Test
  void theDocsExplainEveryColumn() throws IOException {
    Cli.run(BRIEF, "--protocols aodv --out", folder.resolve("compare")).succeeded();
    Cli.run("sweep --out", folder.resolve("sweeps")).succeeded();
    for (String name : List.of("compare", "sweeps")) {
      String page;
      try (Stream<Path> files = Files.walk(Cli.CHECKOUT.resolve("docs"))) {
        page =
            Files.readString(
                files.filter(file -> file.endsWith(name + ".md")).findFirst().orElseThrow());
      }
      for (String table : List.of("runs.csv", "summary.csv")) {
        for (String column :
            Files.readAllLines(folder.resolve(name).resolve(table)).get(0).split(",")) {
          assertThat(
                  List.of(
                      column, column.replaceFirst("(Runs|Mean|Median|P95|Ci95Low|Ci95High)$", "")))
              .anyMatch(key -> page.contains("`" + key + "`"));
        }
      }
    }
  }
}
