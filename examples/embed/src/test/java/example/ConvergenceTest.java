package example;

import static dev.hoplab.testkit.Convergence.assertConverges;

import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Scenario;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
  @Test
  void theGatewayRepairsAGridWithinOnePeriod() {
    Scenario grid = Scenario.defaults().topology("grid:4x4").protocol("gateway");
    assertConverges(grid.fault(Fault.nodeDown(Fault.CONVERGED, "5")), Duration.ofMinutes(1));
  }
}
