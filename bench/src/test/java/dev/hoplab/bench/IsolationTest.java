package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsolationTest {
  private static Cli run(String sharing) {
    return Cli.run(
        "run --json --topology ring:4 --set check.isolation=true --plugin",
        Path.of("src/test/plugins/Sharing.java"),
        "--set sharing.through=" + sharing);
  }

  /** Each node reads only what was written a second before, so the order of turns hides it. */
  @ParameterizedTest
  @ValueSource(strings = {"plan", "provider", "static-field", "message", "field-of-message"})
  void sharedStateIsFoundWhateverTheTimingThoughNoFrameChangesItsTimeOrLength(String sharing) {
    assertThat(run(sharing).json().at("/violations/0/invariant").asText()).isEqualTo("isolation");
  }

  @Test
  void nodesThatShareNothingPass() {
    assertThat(run("nothing").succeeded().json().get("violations")).isEmpty();
  }

  @Test
  void anExhaustiveSearchLooksForItAfterADeviationToo(@TempDir Path folder) {
    Cli found =
        Cli.run(
            "explore --json --nodes 2 --deviations 1 --set check.liveness=false --set"
                + " sharing.through=after-reboot --plugin",
            Path.of("src/test/plugins/Sharing.java"),
            "--out",
            folder);
    assertThat(found.json().at("/failures/0/invariant").asText()).isEqualTo("isolation");
    assertThat(found.json().get("deviationsCovered").asInt()).isZero();
  }
}
