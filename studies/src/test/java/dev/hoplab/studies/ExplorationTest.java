package dev.hoplab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplorationTest {
  private static final Scenario AODV = Scenario.defaults().protocol("aodv");

  @TempDir Path folder;

  @Test
  void aCompleteSearchSaysWhatItCoveredAndWhatNot() {
    ExplorationResult result = Exploration.of(AODV).deviations(1).run(folder);
    assertThat(result.complete()).isTrue();
    assertThat(result.failures()).isEmpty();
    assertThat(List.of(result.networks(), (int) result.placings())).containsExactly(3, 2 + 18 + 6);
    assertThat(result.coverage())
        .contains("up to 1 deviation", "500 ms late", "Not tried", "Convergence was not demanded");
  }

  @Test
  void aSearchThatRunsOutOfTimeIsNotComplete() {
    ExplorationResult result = Exploration.of(AODV).lasting(Duration.ZERO).run(folder);
    assertThat(result.complete()).isFalse();
    assertThat(result.coverage()).startsWith("Not covered");
  }

  @Test
  void theFirstFailureHasTheFewestDeviationsAndFailsAgain() {
    Scenario undying = Scenario.defaults().protocol("polywog").with("polywog.variant", "original");
    ExplorationResult result = Exploration.of(undying).run(folder);
    assertThat(result.complete()).isFalse();
    assertThat(result.deviationsCovered()).isZero();
    assertThat(Scenario.read(Path.of(result.failures().get(0).scenario())).run().violations())
        .extracting(Result.Violation::invariant)
        .containsExactly(result.failures().get(0).invariant());
    assertThatThrownBy(() -> Exploration.of(undying).assertPasses())
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("1 invariant broke", "The last events");
  }

  @Test
  void whatItCannotDoIsRefused() {
    assertThatThrownBy(() -> Exploration.of(AODV).nodes(7)).hasMessageContaining("from 2 to 6");
    assertThatThrownBy(() -> Exploration.of(AODV).packets(0).run(folder))
        .hasMessageContaining("1 or more packets");
    assertThatThrownBy(() -> Exploration.of(AODV.with("flows", "random:2")))
        .hasMessageContaining("places its own packets");
    assertThatThrownBy(() -> Exploration.of(AODV.topology("ring:3")).nodes(3))
        .hasMessageContaining("either a number of nodes or a topology");
    assertThatThrownBy(() -> Exploration.of(AODV.with("clock", "real")).run(folder))
        .hasMessageContaining("virtual clock");
  }
}
