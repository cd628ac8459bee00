package dev.hoplab.studies.internal.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.application.Application;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.internal.search.Batches;
import dev.hoplab.studies.internal.search.Subject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FairnessTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final Subject AODV = Subject.of(HOPLAB, Scenario.defaults().protocol("aodv"));

  /** Its one target reboots at 5 s, and then waits for longer than a few packets last. */
  private static boolean isFairWith(Flow... flows) {
    StressCase drawn =
        new StressCase(
            2,
            List.of(new StressCase.Link(0, 1, 1, 1)),
            1,
            Map.of(Subject.LIVENESS, "true"),
            List.of(flows),
            List.of(Fault.nodeDown(5 * Time.SECOND, "1"), Fault.nodeUp(7 * Time.SECOND, "1")),
            List.of());
    return Fairness.holds(
        AODV, drawn, new Batches(HOPLAB).verdict(drawn.scenario(AODV)).orElseThrow());
  }

  @Test
  void onDemandOnlyTrafficThatGoesOnAndKeepsItsRoutesAliveIsFair() {
    assertThat(isFairWith(Flow.of("0", "1", 0, 200, Time.SECOND))).isTrue();
    assertThat(isFairWith(Flow.of("0", "1", 0, 10, Time.SECOND))).isFalse();
    assertThat(isFairWith(Flow.of("0", "1", 0, 200, 5 * Time.SECOND))).isFalse();
  }

  @Test
  void theDefaultFlowsThatARunWithoutAnyGetsAreNotFair() {
    assertThat(isFairWith()).isFalse();
  }

  @Test
  void onDemandAnApplicationsTrafficIsNotHeldToRecovery() {
    Scenario quiet =
        Scenario.defaults()
            .protocol("aodv")
            .application(
                "quiet",
                context ->
                    new Application() {
                      @Override
                      public void start() {}

                      @Override
                      public void receive(int source, byte[] payload) {}
                    });
    assertThat(AODV.canBeHeldToRecovery()).isTrue();
    assertThat(Subject.of(HOPLAB, quiet).canBeHeldToRecovery()).isFalse();
  }
}
