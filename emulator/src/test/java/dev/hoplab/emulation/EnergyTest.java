package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Time;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyTest {
  /** 10 bytes, 11 of the MAC and 6 before those, at 32 microseconds each. */
  private static final double FRAME_SECONDS = 27 * 32e-6;

  /** Node 1 broadcasts each second. It draws 100 mA then, and else 10. */
  private static Scenario beacon() {
    return Toys.scenario(
            "chain:3",
            RadioLog.repeat(1, 0, 500, Time.SECOND, node -> node.broadcast(new Toys.Note(10, 0))))
        .radio("csma")
        .with("energy.tx", "100")
        .with("energy.rx", "10")
        .with("energy.voltage", "3");
  }

  @Test
  void joulesAndLifetimesAreThoseOfArithmetic() {
    Result.Energy energy =
        beacon().with("energy.battery", "1000").until(Duration.ofSeconds(100)).run().energy();
    double milliamps = 10 + 90 * FRAME_SECONDS;
    assertThat(energy.nodes().get(1).meanMilliamps()).isCloseTo(milliamps, within(1e-9));
    assertThat(energy.nodes().get(1).joules()).isCloseTo(milliamps / 1000 * 3 * 100, within(1e-9));
    assertThat(energy.lifetimeDays()).isCloseTo(1000 / milliamps / 24, within(1e-9));
    assertThat(energy.firstToDie()).isEqualTo("1");
    assertThat(energy.firstDeath()).isNull();
    assertThat(energy.nodes().get(0).lifetimeDays()).as("the root is on mains").isNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aNodeDiesWhenItsChargeIsGoneAndNoFaultRevivesIt(int threads) {
    Result result =
        beacon()
            .with("energy.battery", "0.1")
            .threads(threads)
            .fault(Fault.nodeUp(50 * Time.SECOND, "1"))
            .until(Duration.ofSeconds(100))
            .run();
    double diesAt = (360 - 36 * 90 * FRAME_SECONDS) / 10;
    assertThat(result.energy().firstDeath()).isCloseTo(diesAt, within(2e-5));
    assertThat(result.energy().nodes().get(2).diedAt()).isCloseTo(36, within(2e-5));
    assertThat(result.epochs().get(1).startedAt()).isEqualTo(result.energy().firstDeath());
    assertThat(result.frames().sent()).isEqualTo(36);
    assertThat(result.energy().nodes().get(1).joules()).isCloseTo(0.36 * 3, within(1e-6));
  }

  @Test
  void aNodeThatIsDownDrawsNothing() {
    Result result =
        beacon()
            .with("energy.battery", "0.1")
            .fault(Fault.nodeDown(30 * Time.SECOND, "2"))
            .fault(Fault.nodeUp(70 * Time.SECOND, "2"))
            .until(Duration.ofSeconds(100))
            .run();
    assertThat(result.energy().nodes().get(2).diedAt()).isCloseTo(76, within(2e-5));
  }

  @Test
  void aSleepingRadioLastsAsItsDutyCycleSaysAndItsBatteryProlongsNoRun() {
    Scenario idle =
        Toys.scenario("chain:2", node -> {}).radio("contikimac").with("energy.battery", "1");
    double milliamps = 0.012 * 18.8 + 0.988 * 0.02;
    assertThat(idle.until(Duration.ofHours(5)).run().energy().firstDeath())
        .isCloseTo(3600 / milliamps, within(1e-3));
    assertThat(idle.run().endedAt()).isZero();
  }

  @Test
  void theLifetimeLeavesOutWhatWasSpentBeforeTheNetworkSettled() {
    Scenario busyStart =
        Toys.scenario(
                "chain:2",
                RadioLog.repeat(
                        1,
                        0,
                        1000,
                        10 * Time.MILLISECOND,
                        node -> node.broadcast(new Toys.Note(10, 0)))
                    .andThen(node -> node.route(1 - node.address(), 1 - node.address(), 1)))
            .radio("csma")
            .with("energy.tx", "1000")
            .with("energy.rx", "1")
            .with("energy.battery", "24");
    Result.Energy energy = busyStart.until(Duration.ofMinutes(10)).run().energy();
    assertThat(energy.drawSince()).isBetween(9.9, 60.0);
    assertThat(energy.lifetimeDays())
        .isCloseTo(1 - 999 * 1000 * FRAME_SECONDS / 86_400, within(1e-6));
    assertThat(busyStart.run().notes()).anyMatch(note -> note.contains("draw of the whole run"));
  }

  @Test
  void theIdealRadioDrawsNothingUnlessItIsToldWhat() {
    Scenario ideal =
        Toys.scenario("chain:2", node -> {}).with("energy.battery", "1").until(Duration.ofHours(1));
    assertThat(ideal.run().energy()).isNull();
    assertThat(ideal.with("energy.rx", "2").run().energy().firstDeath()).isEqualTo(1800);
  }
}
