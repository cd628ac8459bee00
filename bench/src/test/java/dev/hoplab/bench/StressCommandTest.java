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
import org.junit.jupiter.params.provider.ValueSource;

class StressCommandTest {
  private static final Path PLANTED = Path.of("src/test/plugins/Planted.java");

  @TempDir Path folder;

  private JsonNode failure(String invariant, Object... options) {
    Cli stress =
        Cli.run(
            Stream.concat(Stream.of("stress --json --out", folder), Stream.of(options)).toArray());
    assertThat(stress.status()).as(stress.out() + stress.err()).isOne();
    JsonNode failure =
        stress
            .json()
            .get("failures")
            .valueStream()
            .filter(each -> each.get("invariant").asText().equals(invariant))
            .findFirst()
            .orElseThrow(() -> new AssertionError(stress.out()));
    Cli again = Cli.run("run --json", Path.of(failure.get("scenario").asText()));
    assertThat(again.status()).as(again.out() + again.err()).isOne();
    assertThat(again.json().at("/violations/0/invariant").asText()).isEqualTo(invariant);
    return failure;
  }

  @ParameterizedTest
  @CsvSource({
    "shared-state, isolation",
    "throws-after-reboot, protocol-threw",
    "lossy-codec, codec",
    "never-forgets, converges",
    "swallows-packets, packet-accounting",
    "assumes-order, in-order",
    "false-loop-freedom, loop-free",
    "clashing-ids, unique-id"
  })
  void findsEachPlantedBugWithinFortyRunsAndShrinksIt(String bug, String invariant) {
    JsonNode failure =
        failure(invariant, "--runs 40 --plugin", PLANTED, "--set planted.bug=" + bug);
    assertThat(failure.get("nodes").asInt()).isLessThanOrEqualTo(5);
    assertThat(Path.of(failure.get("scenario").asText())).content().contains("The last events");
  }

  @Test
  void findsNothingWhenNoBugIsPlanted() {
    Cli.run("stress --runs 40 --plugin", PLANTED, "--out", folder).succeeded();
  }

  @Test
  void aFailureThatNeedsARealRaceIsSavedWithItsSchedule() {
    JsonNode failure =
        failure(
            "on-the-tick",
            "--runs 5 --clock real --radio ideal --plugin",
            PLANTED,
            "--set planted.bug=assumes-no-delay --set medium.delay-chance=0 --set"
                + " medium.duplicate-chance=0");
    assertThat(Path.of(failure.get("scenario").asText())).content().contains("replay");
    assertThat(Cli.run("run", Path.of(failure.get("scenario").asText())).out())
        .contains(failure.get("detail").asText());
  }

  @Test
  @Tag("slow")
  void findsPolywogsUndyingRoute() {
    JsonNode failure =
        failure("converges", "--protocol polywog --set polywog.variant=original --runs 20");
    assertThat(failure.get("nodes").asInt()).isLessThanOrEqualTo(4);
    assertThat(failure.get("detail").asText())
        .containsAnyOf("cannot be reached", "node that is down");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pico-dv",
        "pico-dv --set pico-dv.variant=repaired",
        "pico-dv --set pico-dv.variant=sequenced",
        "aodv",
        "polywog",
        "anycast-tree",
        "babel",
        "olsr",
        "gateway"
      })
  @Tag("slow")
  void theBuiltInProtocolsPassASeededSlice(String protocol) {
    assertThat(
            Cli.run("stress --runs 100 --json --out", folder, "--protocol " + protocol)
                .json()
                .toString())
        .contains("\"runs\":100", "\"failures\":[]");
  }

  @Test
  void aSeedGivesOneOutcomeOnAnyNumberOfCores() throws Exception {
    String stress = "stress --protocol aodv --runs 60 --seed 7 --json --out";
    assertThat(
            Cli.finish(Cli.process("-XX:ActiveProcessorCount=5", stress, folder.resolve("five")))
                .out())
        .isEqualTo(Cli.run(stress, folder.resolve("here")).succeeded().out());
    assertThat(folder.resolve("five/aodv.kept.json"))
        .hasSameTextualContentAs(folder.resolve("here/aodv.kept.json"));
  }

  @Test
  void itNamesTheLinesThatNoRunTook() throws IOException {
    JsonNode branches =
        Cli.run("stress --runs 10 --json --plugin", PLANTED, "--out", folder)
            .json()
            .get("branches");
    List<String> source = Files.readAllLines(PLANTED);
    assertThat(
            branches
                .get("missed")
                .valueStream()
                .map(each -> source.get(each.get("line").asInt() - 1)))
        .anyMatch(line -> line.contains("Bug.THROWS_AFTER_REBOOT"))
        .noneMatch(line -> line.contains("packet == null"));
    assertThat(branches.get("taken").asInt()).isBetween(1, branches.get("total").asInt() - 1);
  }

  @Test
  void aLaterTestGoesOnFromTheKeptRunsAndADamagedFileIsLeftAlone() throws IOException {
    String stress = "stress --protocol aodv --runs 20 --json --out";
    JsonNode first = Cli.run(stress, folder).succeeded().json();
    JsonNode second = Cli.run(stress, folder).succeeded().json();
    assertThat(second.get("resumedRuns")).isEqualTo(first.get("keptRuns"));
    assertThat(second.get("states").asLong()).isGreaterThan(first.get("states").asLong());
    Path kept = Files.writeString(folder.resolve("aodv.kept.json"), "{\"schema\":1");
    Cli.run(stress, folder).refused("aodv.kept.json", "delete the file");
    assertThat(kept).hasContent("{\"schema\":1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stress --for 1h", "explore --nodes 4"})
  void aSearchThatIsTerminatedPrintsWhatItHasTried(String search) throws Exception {
    Path out = folder.resolve("out.json");
    Path log = folder.resolve("log");
    Process process =
        Cli.process("", search, "-vv --protocol aodv --json --out", folder)
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    while (process.isAlive()
        && !Files.readString(log).matches("(?s).*(stress run 0|0 deviations).*")) {
      Thread.sleep(20);
    }
    process.destroy();
    process.waitFor();
    assertThat(out)
        .content()
        .containsPattern("\"stopped\": true|\"complete\": false")
        .contains("\"failures\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stress --runs 100 --fail-fast", "explore --nodes 2"})
  void anApplicationsOwnClaimIsTriedToo(String search) {
    Cli found =
        Cli.run(
            search,
            "--protocol aodv --json --out",
            folder,
            "--plugin",
            Path.of("src/test/plugins/Once.java"));
    assertThat(found.json().at("/failures/0/invariant").asText())
        .as(found.err())
        .isEqualTo("at-most-once");
    assertThat(Cli.run("run", Path.of(found.json().at("/failures/0/scenario").asText())).out())
        .contains("at-most-once");
  }
}
