package dev.hoplab.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.LossReason;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The events of lost frames and retries, on every radio. */
class LossEventsTest {
  private static Topology field(double spacing) {
    TopologyBuilder builder = new TopologyBuilder(16).link(3, 12, 0.6, 0.6).wire(3, 12);
    IntStream.range(0, 16)
        .forEach(node -> builder.position(node, spacing * (node % 4), spacing * (node / 4)));
    return builder.build();
  }

  private static Result record(Scenario scenario, List<Event> events) {
    try (Emulation emulation = Runs.HOPLAB.open(scenario, Set.of())) {
      Stream.of(Event.Unheard.class, Event.Retried.class, Event.Received.class)
          .forEach(type -> emulation.listen(type, events::add));
      return emulation.finish();
    }
  }

  private static <E extends Event> List<E> only(Class<E> type, List<Event> events) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "ideal, 0, protocol=aodv",
    "wifi, 0, pico-dv.variant=repaired until=900s loss=0.6",
    "adhoc, 0, protocol=aodv",
    "adhoc, 45, protocol=aodv adhoc.rts=true phy.fading=nakagami",
    "csma, 0, protocol=aodv",
    "csma, 35, protocol=aodv mobility=random-waypoint",
    "contikimac, 0, protocol=aodv",
    "contikimac, 35, protocol=aodv",
    "lora, 0, protocol=aodv lora.duty-cycle=1",
    "lora, 2000, protocol=meshtastic"
  })
  void theyAddUpToTheResultAndChangeNothing(String radio, double spacing, String words) {
    Scenario scenario =
        Runs.scenario(
                "topology=grid:4x4 flows=random:8 until=30s loss=0.2 churn.count=5 churn.start=3s"
                    + " churn.interval=5s churn.downtime=2s "
                    + words)
            .radio(radio);
    if (spacing > 0) {
      scenario = scenario.topology(field(spacing)).with("propagation.model", "log-distance");
    }
    List<Event> events = new ArrayList<>();
    Result result = record(scenario.threads(1), events);

    assertThat(Runs.outsideHost(result)).isEqualTo(Runs.outsideHost(Runs.run(scenario)));
    assertThat(only(Event.Lost.class, events)).isNotEmpty().hasSize((int) result.frames().lost());
    assertThat(only(Event.Retried.class, events)).hasSize((int) result.frames().retries());
    List<Event.Unheard> unheard = only(Event.Unheard.class, events);
    assertThat(unheard)
        .filteredOn(each -> !(each instanceof Event.AckLost))
        .filteredOn(
            each -> Set.of(LossReason.COLLISION, LossReason.SENDING).contains(each.reason()))
        .hasSize((int) result.frames().collisions());
    assertThat(unheard)
        .allMatch(each -> each.with() >= 0 == (each.reason() == LossReason.COLLISION))
        .allMatch(each -> each.with() != each.node() && each.node() != each.peer());

    List<Event> onThreeThreads = new ArrayList<>();
    record(scenario.threads(3), onThreeThreads);
    assertThat(onThreeThreads.stream().map(LossEventsTest::outline).toList())
        .isEqualTo(events.stream().map(LossEventsTest::outline).toList());
  }

  private static List<Object> outline(Event event) {
    return List.of(
        event.getClass(),
        event.time(),
        event.node(),
        event instanceof Event.Unheard unheard ? List.of(unheard.reason(), unheard.with()) : "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "adhoc", "csma", "contikimac"})
  void aLostAcknowledgementIsNoLostFrame(String radio) {
    Scenario scenario =
        Runs.scenario("protocol=aodv topology=chain:2 until=11s aodv.active-route-timeout=60s")
            .radio(radio)
            .flow(Flow.of("0", "1", 0, 2, 6 * Time.SECOND));
    for (double back : List.of(0.0, 1e-9)) {
      List<Event> events = new ArrayList<>();
      record(scenario.fault(Fault.linkQuality(5 * Time.SECOND, "0", "1", 1, back)), events);
      assertThat(only(Event.AckLost.class, events)).isNotEmpty().allMatch(ack -> ack.node() == 0);
      assertThat(only(Event.Lost.class, events)).noneMatch(lost -> lost.node() == 1);
    }
    List<Event> events = new ArrayList<>();
    record(scenario.fault(Fault.linkQuality(5 * Time.SECOND, "0", "1", 0, 1)), events);
    assertThat(only(Event.AckLost.class, events)).isEmpty();
    assertThat(only(Event.Lost.class, events))
        .anyMatch(lost -> lost.message().packet() != null && lost.reason() == LossReason.WEAK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"adhoc", "csma", "contikimac", "lora"})
  void aCollisionNamesTheHiddenSender(String radio) {
    List<Event> events = new ArrayList<>();
    record(
        Runs.scenario("protocol=aodv topology=chain:3 until=60s")
            .radio(radio)
            .flow(Flow.of("0", "1", 0, 50, Time.SECOND))
            .flow(Flow.of("2", "1", 0, 50, Time.SECOND)),
        events);
    assertThat(only(Event.Unheard.class, events))
        .filteredOn(each -> each.reason() == LossReason.COLLISION)
        .isNotEmpty()
        .allMatch(each -> each.node() == 1 && each.with() == 2 - each.peer());
  }
}
