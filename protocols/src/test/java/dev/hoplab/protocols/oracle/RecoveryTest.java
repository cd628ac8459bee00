package dev.hoplab.protocols.oracle;

import static dev.hoplab.Time.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Repair, withdrawal and the parts of the network. */
class RecoveryTest {
  @ParameterizedTest
  @ValueSource(strings = {"babel", "olsr"})
  void aDeadLeafNeedsWithdrawalAndNoRepair(String protocol) {
    Result.Epoch epoch =
        Runs.last(
            Runs.run(
                Runs.scenario("topology=chain:4 protocol=" + protocol)
                    .fault(Fault.nodeDown(60 * SECOND, "3"))));
    assertThat(epoch.repairTo().values()).containsOnly(0.0);
    assertThat(epoch.timeToWithdraw()).isPositive().isEqualTo(epoch.timeToConvergence());
    assertThat(epoch.componentSizes()).containsExactly(3);
  }

  @Test
  void aSplitIsToldWithItsParts() {
    Result.Epoch epoch =
        Runs.last(
            Runs.run(
                Runs.scenario("topology=chain:9 protocol=babel until=61")
                    .fault(Fault.nodeDown(60 * SECOND, "4"))));
    assertThat(epoch.componentSizes()).containsExactly(4, 4);
    assertThat(epoch.connectedShare()).isEqualTo(24.0 / 56);
    assertThat(epoch.timeToWithdraw()).isNull();
  }

  @Test
  void onlyTheTenLargestPartsAreListed() {
    Result.Epoch epoch =
        Runs.last(
            Runs.run(
                Runs.scenario("topology=star:20 protocol=babel until=2")
                    .fault(Fault.nodeDown(SECOND, "0"))));
    assertThat(epoch.components()).isEqualTo(19);
    assertThat(epoch.componentSizes()).hasSize(10);
    assertThat(epoch.connectedShare()).isZero();
  }

  @Test
  void routesThatBreakOnlyAfterTheFaultAreTimedToTheirReturn() {
    Scenario scenario =
        Scripted.scenario(
            "topology=chain:2 until=30",
            node -> {
              int other = 1 - node.address();
              node.route(other, other, 1, other == 0 ? 12 * SECOND : Time.NEVER);
              node.after(15 * SECOND, () -> node.route(other, other, 1));
            });
    Result.Epoch epoch =
        Runs.last(Runs.run(scenario.fault(Fault.linkQuality(10 * SECOND, "0", "1", 0.9))));
    assertThat(epoch.repairTo()).containsEntry("50", 0.0).containsEntry("100", 5.0);
  }
}
