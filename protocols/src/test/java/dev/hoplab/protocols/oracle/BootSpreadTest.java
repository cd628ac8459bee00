package dev.hoplab.protocols.oracle;

import static dev.hoplab.Time.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BootSpreadTest {
  private static final String GRID = "topology=grid:3x3 boot.spread=2s";

  /** The times at which each node started. */
  private static Map<Integer, List<Long>> boots(Fault... faults) {
    Scenario scenario = Scripted.scenario(GRID, node -> node.log("up"));
    for (Fault fault : faults) {
      scenario = scenario.fault(fault);
    }
    Map<Integer, List<Long>> boots = new HashMap<>();
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      emulation.listen(
          Event.Logged.class,
          line -> boots.computeIfAbsent(line.node(), node -> new ArrayList<>()).add(line.time()));
      emulation.finish();
    }
    return boots;
  }

  private static int lastNode(Map<Integer, List<Long>> boots) {
    return Collections.max(boots.keySet(), Comparator.comparing(node -> boots.get(node).get(0)));
  }

  @Test
  void eachNodeBootsOnceWithinTheSpreadAndTheFirstAtZero() {
    assertThat(boots().values().stream().flatMap(List::stream))
        .hasSize(9)
        .doesNotHaveDuplicates()
        .contains(0L)
        .allMatch(time -> time >= 0 && time <= 2 * SECOND);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "protocol=babel radio=adhoc",
        "protocol=olsr radio=ideal",
        "protocol=aodv radio=csma",
        "protocol=polywog radio=lora",
        "protocol=anycast-tree radio=contikimac",
        "protocol=gateway",
        "protocol=pico-dv"
      })
  void noNodeSendsOrHearsBeforeItsTurnOnAnyThreads(String words) {
    Map<Integer, List<Long>> boots = boots();
    Scenario scenario = Runs.scenario(GRID + " until=200 check.medium=true " + words);
    List<Event> frames = new ArrayList<>();
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      emulation.listen(Event.Sent.class, frames::add);
      emulation.listen(Event.Received.class, frames::add);
      Result result = emulation.finish();
      assertThat(frames)
          .isNotEmpty()
          .allMatch(frame -> frame.time() >= boots.get(frame.node()).get(0));
      assertThat(result.epochs()).hasSize(1);
      assertThat(Runs.outsideHost(Runs.run(scenario.with("threads", "3"))))
          .isEqualTo(Runs.outsideHost(result));
      assertThat(Runs.run(scenario.threads(7)).digest()).isEqualTo(result.digest());
    }
  }

  @Test
  void aNodeBootsOnceItsTurnHasComeAndNoFaultKeepsItDown() {
    Map<Integer, List<Long>> plain = boots();
    int last = lastNode(plain);
    Fault down = Fault.nodeDown(1, "" + last);
    assertThat(boots(down)).doesNotContainKey(last);
    assertThat(boots(down, Fault.nodeUp(2, "" + last))).isEqualTo(plain);
    assertThat(boots(down, Fault.nodeUp(20 * SECOND, "" + last)).get(last))
        .containsExactly(20 * SECOND);
  }

  @Test
  void aFlowWaitsForItsSourceToBoot() {
    Map<Integer, List<Long>> boots = boots();
    int last = lastNode(boots);
    Result result =
        Runs.run(
            Runs.scenario(GRID + " protocol=aodv")
                .flow(Flow.of("" + last, "" + (last + 1) % 9, 0, 3, SECOND)));
    assertThat(result.traffic().delivered()).isEqualTo(3);
    assertThat(result.epochs().get(0).startedAt()).isEqualTo(Time.seconds(boots.get(last).get(0)));
  }

  @Test
  void aRadioThatNeverSleepsIsOnForAllOfItsPoweredTime() {
    assertThat(Runs.run(Runs.scenario(GRID + " protocol=babel radio=adhoc until=4")).dutyCycle())
        .isEqualTo(1);
  }
}
