package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.bench.internal.benchmark.PlantedBug;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.StressTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bugs by which the searches are measured must be real. */
class PlantedBugsTest {
  @TempDir static Path folder;

  static Stream<Named<PlantedBug>> bugs() {
    return PlantedBug.all(Cli.CHECKOUT).stream().map(bug -> Named.of(bug.name(), bug));
  }

  private static Scenario planted(String name) {
    return bugs()
        .filter(bug -> bug.getName().equals(name))
        .findFirst()
        .orElseThrow()
        .getPayload()
        .build(folder);
  }

  @Test
  void eachStillFitsItsSource() throws IOException {
    for (PlantedBug bug : PlantedBug.all(Cli.CHECKOUT)) {
      assertThat(bug.plantedSource()).isNotEqualTo(Files.readString(bug.file()));
    }
  }

  @ParameterizedTest
  @MethodSource("bugs")
  @Tag("slow")
  void itsScenarioFailsWithItAndPassesWithout(PlantedBug bug) {
    Scenario stored = Scenario.read(bug.scenario());
    Path jar = Path.of(bug.build(folder).options("plugin").get(0));
    assertThat(stored.plugins(List.of(jar)).run().violations()).isNotEmpty();
    assertThat(bug.mended(stored).run().violations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aodv-no-wait-after-reboot",
        "aodv-any-equal-route",
        "aodv-rerr-number-as-it-comes",
        "babel-retracts-at-once"
      })
  @Tag("slow")
  void aStressTestFindsABugThatNeedsSeveralFaults(String name) {
    try (Hoplab hoplab = Hoplab.start()) {
      assertThat(StressTest.of(planted(name)).runs(3000).runsToFailure(hoplab)).isPresent();
    }
  }
}
