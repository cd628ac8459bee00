package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhatIfCommandTest {
  /** It has the runs up to the failure of node 0. */
  private static final Path STORED = Path.of("src/test/stored/format-4/what-if");

  private static final String STUDY =
      "what-if --protocol babel --topology chain:4 --window 20 --baselines 2";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli study(Object... options) {
    return Cli.run(Stream.concat(Stream.of(STUDY, "--out", out()), Stream.of(options)).toArray());
  }

  @Test
  void itEndsWithACommandWhoseScenarioRepeatsTheWorstCase() throws IOException {
    List<String> lines = study("--fail 0,2 --fail-link 0 1").succeeded().out().lines().toList();
    Path worst = out().resolve("cases/run-4-node-2.conf");
    assertThat(lines.get(0))
        .startsWith("Of 3 cases, 2 matters most: its failure cuts off 1 node, costs 66.7 points");
    assertThat(lines).last().isEqualTo("  hoplab explain " + worst);
    assertThat(Cli.run("run --json", worst).succeeded().json().get("digest").asText())
        .isEqualTo(Cli.rows(out().resolve("runs.csv")).get(4).get("digest"));
    assertThat(Cli.rows(out().resolve("summary.csv")))
        .extracting(row -> row.get("node") + "/" + row.get("peer") + "/" + row.get("cutOff"))
        .containsExactly("2//1", "0/1/1", "0//0");
  }

  @Test
  void aStoredHalfFinishedFolderIsFinishedWithoutRunningAnythingTwice() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.toList()) {
        Files.copy(file, out().resolve(STORED.relativize(file)));
      }
    }
    Cli resumed = study("--fail nodes --json").succeeded();
    assertThat(resumed.err()).contains("4 of 7 runs are in");
    assertThat(out().resolve("results/run-3.json"))
        .hasSameTextualContentAs(STORED.resolve("results/run-3.json"));
    Path fresh = folder.resolve("fresh");
    assertThat(resumed.out().replace(out().toString(), fresh.toString()))
        .isEqualTo(Cli.run(STUDY, "--fail nodes --json --out", fresh).succeeded().out());
    assertThat(study("--fail links").err()).contains("it holds a different sweep");
    assertThat(study("--fail nodes --at 30").err()).contains("it holds a different sweep");
  }

  @Test
  void itTakesAStoredResultWithAPluginAndFlowsThatWouldBeOverByTheFault() throws IOException {
    Path flows =
        Files.writeString(
            folder.resolve("flows.csv"), "source,target,start,count,interval\n0,2,1,3,1\n");
    Path stored =
        Files.writeString(
            folder.resolve("result.json"),
            Cli.run(
                    "run --json --topology chain:3 --until 5 --plugin",
                    Cli.CHECKOUT.resolve("examples/Dsdv.java"),
                    "--flows",
                    flows)
                .succeeded()
                .out());
    Cli study =
        Cli.run("what-if --fail 1 --baselines 2 --json", stored, "--out", out()).succeeded();
    assertThat(study.err()).contains("moved 1 flow", "not at the scenario's until");
    assertThat(study.json().at("/cases/0/packetsLost").asInt()).isEqualTo(3);
    assertThat(study.json().at("/cases/0/load").asDouble()).isEqualTo(2.0 / 6);
  }

  @Test
  void untilEndsEachCase() {
    JsonNode result =
        Cli.run(
                "what-if --protocol olsr --topology ring:4 --fail 1 --baselines 2 --until 70 --json"
                    + " --out",
                out())
            .succeeded()
            .json();
    assertThat(result.get("endsAt").asInt()).isEqualTo(70);
  }

  @Test
  void aProtocolThatBreaksAnInvariantGetsNoFigures() {
    Cli study = study("--fail 1 --set check.backlog=1");
    assertThat(study.status()).isEqualTo(1);
    assertThat(study.out()).contains("No case could be measured", "hoplab explain");
    assertThat(study.err()).contains("4 runs failed");
  }

  @Test
  void sitesWithoutNamesAreToldFromTheNodes() throws IOException {
    Path sites = Files.writeString(folder.resolve("sites.csv"), "x;y\n500;500\n5;0\n");
    JsonNode cases = study("--json --add", sites).succeeded().json().get("cases");
    assertThat(cases.findValuesAsText("node")).containsExactlyInAnyOrder("site-0", "site-1");
    assertThat(cases.findValues("neighbours"))
        .extracting(JsonNode::toString)
        .containsExactlyInAnyOrder("[]", "[\"0\",\"1\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                        | say what to try
          --fail node                               | --fail takes nodes, links or names
          --fail-link 0 2                           | there is no link between
          --fail 1 --baselines 1                    | 2 to 100 baselines
          --fail 1 --at 1.5                         | whole number of seconds
          --fail 1 --until 100                      | both say when a case ends
          --fail 1 --protocol aodv --flows random:0 | needs flows
          --fail links --mobility random-waypoint   | no fixed links
          --fail 1 --add METRES                     | and not both
          --add DEGREES                             | the network is in metres
          --add METRES --topology tree:5            | the network has no positions
          --add METRES --topology LISTED            | add --range METRES, which keeps those links
          --add METRES --mobility random-waypoint   | nodes that stand still
          --add LISTED                              | listed.json
          """)
  void badInputIsRefusedBeforeAnythingIsWritten(String options, String cause) throws IOException {
    Path metres = Files.writeString(folder.resolve("metres.csv"), "id,x,y\ns,1,1\n");
    Path degrees = Files.writeString(folder.resolve("degrees.csv"), "id,lat,lon\ns,50,7\n");
    Path listed =
        Files.writeString(
            folder.resolve("listed.json"),
            """
            {"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 9, "y": 0}],
             "links": [{"source": "a", "target": "b"}]}
            """);
    study(
            Stream.of(options.split(" "))
                .map(
                    word ->
                        switch (word) {
                          case "METRES" -> metres;
                          case "DEGREES" -> degrees;
                          case "LISTED" -> listed;
                          default -> (Object) word;
                        })
                .toArray())
        .refused(cause);
    assertThat(out()).doesNotExist();
  }

  @Test
  @Tag("slow")
  void aClusterGivesTheSameRanking() throws IOException {
    Path sites = Files.writeString(folder.resolve("sites.csv"), "id,x,y\ns,15,5\n");
    Process worker = Cli.process("-Xmx200m", "worker --port 0").start();
    try {
      String onCluster =
          study("--loss 0.2 --json --add", sites, "--cluster", Cli.addressOf(worker))
              .succeeded()
              .out();
      Path here = folder.resolve("here");
      assertThat(onCluster.replace(out().toString(), here.toString()))
          .isEqualTo(
              Cli.run(STUDY, "--loss 0.2 --json --add", sites, "--out", here).succeeded().out());
    } finally {
      worker.destroyForcibly();
    }
  }
}
