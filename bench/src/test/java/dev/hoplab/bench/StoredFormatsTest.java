package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hoplab.emulation.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with a release must open in every later one. Never regenerate these files. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/stored/format-1");
  private static final Path FORMAT_2 = Path.of("src/test/stored/format-2");

  private static final Path FORMAT_3 = Path.of("src/test/stored/format-3");
  private static final String COMPARE =
      "compare --topology ring:5 --protocols babel,aodv --warm-up 10 --window 20 --seeds 1 --out";

  /** The stored runs were on a csma without the standard's channel check and gaps. */
  private static final String CSMA_AS_STORED =
      "--set csma.check-time=0 --set csma.long-gap=0 --set csma.short-gap=0";

  @Test
  void aResultOpensWholeAndItsScenarioRuns() throws IOException {
    String stored = Files.readString(STORED.resolve("result.json"));
    assertContains(
        new ObjectMapper().readTree(Result.fromJson(stored).toJson()),
        new ObjectMapper().readTree(stored));
    assertThat(
            Cli.run("run --json", STORED.resolve("result.json"), CSMA_AS_STORED)
                .succeeded()
                .json()
                .get("digest")
                .asText())
        .isEqualTo(Result.fromJson(stored).digest());
  }

  /** A later version may add fields, but not lose or change one. */
  private static void assertContains(JsonNode now, JsonNode stored) {
    if (stored.isObject()) {
      stored
          .properties()
          .forEach(field -> assertContains(now.path(field.getKey()), field.getValue()));
    } else if (stored.isArray()) {
      assertThat(now).hasSameSizeAs(stored);
      IntStream.range(0, stored.size()).forEach(i -> assertContains(now.get(i), stored.get(i)));
    } else {
      assertThat(now.asText()).isEqualTo(stored.asText());
    }
  }

  @Test
  void aScenarioRunsToTheStoredResult() throws IOException {
    assertThat(
            Cli.run("run --json", STORED.resolve("scenario.conf"), CSMA_AS_STORED)
                .succeeded()
                .json()
                .get("digest")
                .asText())
        .isEqualTo(Result.fromJson(Files.readString(STORED.resolve("result.json"))).digest());
  }

  @Test
  void aHalfFinishedSweepGoesOn(@TempDir Path folder) throws IOException {
    assertSweepGoesOn(STORED, folder);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("3 of 4 runs were measured by the earlier rule");
  }

  @Test
  void aFailureThatAStressTestSavedKeepsItsNetworkAndStillFails() {
    Cli failed = Cli.run("run --json", STORED.resolve("failure.conf"));
    assertThat(failed.status()).isOne();
    assertThat(failed.json().at("/violations/0/invariant").asText()).isEqualTo("converges");
  }

  @Test
  void aResultOfFormat2OpensWholeAndItAndItsScenarioRunAgain() throws IOException {
    String stored = Files.readString(FORMAT_2.resolve("result.json"));
    assertContains(
        new ObjectMapper().readTree(Result.fromJson(stored).toJson()),
        new ObjectMapper().readTree(stored));
    for (String name : List.of("result.json", "scenario.conf")) {
      assertThat(
              Cli.run("run --json", FORMAT_2.resolve(name))
                  .succeeded()
                  .json()
                  .get("digest")
                  .asText())
          .isEqualTo(Result.fromJson(stored).digest());
    }
  }

  @Test
  void aResultOnAdhocRunsAgainAsItsReleaseRanIt() throws IOException {
    Path file = FORMAT_2.resolve("adhoc.json");
    String stored = Result.fromJson(Files.readString(file)).digest();
    assertThat(Cli.run("run --json", file).json().get("digest").asText()).isEqualTo(stored);
    assertThat(
            Cli.run("run --json --set adhoc.simplified=false", file).json().get("digest").asText())
        .isNotEqualTo(stored);
  }

  @Test
  void aResultByGainWithBatteriesOpensWholeAndRunsAgain() throws IOException {
    Path file = FORMAT_3.resolve("batteries.json");
    String stored = Files.readString(file);
    assertContains(
        new ObjectMapper().readTree(Result.fromJson(stored).toJson()),
        new ObjectMapper().readTree(stored));
    JsonNode again = Cli.run("run --json", file).json();
    assertThat(again.get("digest").asText()).isEqualTo(Result.fromJson(stored).digest());
    assertContains(again.get("energy"), new ObjectMapper().readTree(stored).get("energy"));
  }

  @Test
  void aHalfFinishedSweepOfFormat2GoesOn(@TempDir Path folder) throws IOException {
    assertSweepGoesOn(FORMAT_2, folder);
    assertThat(Cli.rows(folder.resolve("runs.csv")))
        .extracting(row -> row.get("measuringRule"))
        .containsExactlyInAnyOrder("2", "2", "2", "3");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("3 of 4 runs were measured by the earlier rule");
  }

  private static void assertSweepGoesOn(Path stored, Path folder) throws IOException {
    copy(stored.resolve("sweep"), folder, "sweep.json", "runs.csv");
    assertThat(
            Cli.run(
                    "sweep",
                    stored.resolve("scenario.conf"),
                    "--vary aodv.hello=false,true --seeds 2 --out",
                    folder)
                .succeeded()
                .err())
        .contains("3 of 4 runs");
    assertThat(Files.readAllLines(folder.resolve("runs.csv"))).hasSize(5);
    assertKeepsEveryCell(stored.resolve("sweep"), folder);
  }

  private static void assertKeepsEveryCell(Path stored, Path folder) throws IOException {
    List<Map<String, String>> now = Cli.rows(folder.resolve("runs.csv"));
    for (Map<String, String> row : Cli.rows(stored.resolve("runs.csv"))) {
      assertThat(now.get(Integer.parseInt(row.get("run")))).containsAllEntriesOf(row);
    }
  }

  @Test
  void aHalfFinishedComparisonGoesOn(@TempDir Path folder) throws IOException {
    copy(FORMAT_2.resolve("comparison"), folder, "sweep.json", "runs.csv", "results/run-0.json");
    Cli resumed = Cli.run(COMPARE, folder).succeeded();
    assertThat(resumed.err()).contains("1 of 2 runs");
    assertThat(resumed.out())
        .contains("babel: 1 of 1 run by an older rule", "older rule older rule");
    assertKeepsEveryCell(FORMAT_2.resolve("comparison"), folder);
    // The new run meets the fault when the stored one did.
    assertThat(Cli.rows(folder.resolve("runs.csv")))
        .extracting(row -> row.get("measuringRule") + " " + row.get("faultAt"))
        .containsExactly("2 ", "3 30");
    assertThat(Cli.run(COMPARE, folder).succeeded().out()).isEqualTo(resumed.out());
  }

  @Test
  void aResultOfFormat3OpensWholeAndItsStudiesGoOn(@TempDir Path folder) throws IOException {
    String stored = Files.readString(FORMAT_3.resolve("result.json"));
    assertContains(
        new ObjectMapper().readTree(Result.fromJson(stored).toJson()),
        new ObjectMapper().readTree(stored));
    assertThat(Cli.run("run --json", FORMAT_3.resolve("result.json")).json().get("digest").asText())
        .isEqualTo(Result.fromJson(stored).digest());
    assertSweepGoesOn(FORMAT_3, folder.resolve("sweep"));
    Path comparison = folder.resolve("comparison");
    copy(
        FORMAT_3.resolve("comparison"), comparison, "sweep.json", "runs.csv", "results/run-0.json");
    assertThat(
            Cli.run(COMPARE.replace("--warm-up 10", "--warm-up ready"), comparison)
                .succeeded()
                .err())
        .contains("1 of 2 runs");
    assertKeepsEveryCell(FORMAT_3.resolve("comparison"), comparison);
  }

  private static void copy(Path from, Path to, String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(to.resolve(name).getParent());
      Files.copy(from.resolve(name), to.resolve(name));
    }
  }

  @Test
  void aStressTestGoesOnFromKeptRunsOfFormat3(@TempDir Path folder) throws IOException {
    copy(FORMAT_3, folder, "aodv.kept.json");
    JsonNode outcome =
        Cli.run("stress --protocol aodv --runs 1 --json --out", folder).succeeded().json();
    assertThat(outcome.get("resumedRuns").asInt())
        .isEqualTo(
            new ObjectMapper()
                .readTree(FORMAT_3.resolve("aodv.kept.json").toFile())
                .get("cases")
                .size());
  }

  @Test
  void aFailureWithAFaultOfSingleFramesStillFails() {
    assertThat(
            Cli.run("run --json", FORMAT_3.resolve("failure.conf"))
                .json()
                .at("/violations/0/invariant")
                .asText())
        .isEqualTo("loop-free");
  }
}
