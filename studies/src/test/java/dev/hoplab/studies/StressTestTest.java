package dev.hoplab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StressTestTest {
  private static final Scenario UNDYING =
      Scenario.defaults().protocol("polywog").with("polywog.variant", "original");

  @Test
  void aSoundProtocolPasses() {
    ProtocolProvider aodv =
        Hoplab.protocols().stream()
            .filter(each -> each.name().equals("aodv"))
            .findFirst()
            .orElseThrow();
    StressTest.of(aodv).runs(10).assertPasses();
  }

  @Test
  @Tag("slow")
  void aFailureShowsTheShrunkScenarioWhichFailsAgain() {
    assertThatThrownBy(() -> StressTest.of(UNDYING).runs(20).assertPasses())
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("1 invariant broke", "faults = [", "The last events")
        .satisfies(
            failure -> {
              Path file =
                  Path.of(failure.getMessage().replaceFirst("(?s).*\n  (.*?) holds:.*", "$1"));
              assertThat(Scenario.read(file).run().violations())
                  .extracting(Result.Violation::invariant)
                  .containsExactly("converges");
              Files.delete(file);
            });
  }

  /** Has no routes and forgets every packet. */
  private static final class Forgetful implements ProtocolProvider, Protocol {
    @Override
    public String name() {
      return "forgetful";
    }

    @Override
    public Plan plan(Deployment deployment) {
      return Plan.of(Goal.ON_DEMAND, context -> this);
    }

    @Override
    public void start() {}

    @Override
    public void receive(Frame frame) {}

    @Override
    public void send(Packet packet) {}
  }

  @Test
  void aProtocolThatIsOnlyAnObjectIsShrunkToo() {
    assertThatThrownBy(() -> StressTest.of(new Forgetful()).runs(5).assertPasses())
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "packet-accounting", "saved with 2 nodes and 0 faults", "forgetful");
  }

  @Test
  void noTimeAtAllStillRunsAScenario(@TempDir Path folder) {
    assertThat(StressTest.of(Scenario.defaults()).lasting(Duration.ZERO).run(folder).runs())
        .isPositive();
  }

  @Test
  void whatItWouldIgnoreIsRefused() {
    assertThatThrownBy(() -> StressTest.of(UNDYING.topology("ring:5")))
        .hasMessageContaining("draws its own networks");
    assertThatThrownBy(() -> StressTest.of(UNDYING).runs(0)).hasMessageContaining("1 or more");
  }
}
