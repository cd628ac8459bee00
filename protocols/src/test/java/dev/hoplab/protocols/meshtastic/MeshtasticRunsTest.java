package dev.hoplab.protocols.meshtastic;

import static dev.hoplab.Time.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs: the radio's part in channel access, the roles, and the figures. */
@SuppressWarnings("unchecked")
class MeshtasticRunsTest {
  /** Of a text of 40 bytes on long-fast, by Semtech's formula. */
  private static final double FRAME_SECONDS = 0.722944;

  private static Scenario mesh(String words) {
    return Runs.scenario(("protocol=meshtastic check.medium=true " + words).strip());
  }

  private static Flow toAll(String source, long start) {
    return new Flow(source, Flow.ALL, start, 1, SECOND, 40);
  }

  private static List<Event.Sent> framesOf(Scenario scenario) {
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      List<Event.Sent> frames = new ArrayList<>();
      emulation.listen(Event.Sent.class, frames::add);
      assertThat(emulation.finish().violations()).isEmpty();
      return frames;
    }
  }

  private static List<String> notesOf(Scenario scenario) {
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      return emulation.inputNotes();
    }
  }

  /** The nodes that relay a broadcast from node 0. */
  private static List<Integer> relaysOf(Scenario scenario) {
    return framesOf(scenario.flow(toAll("0", 0))).stream()
        .skip(1)
        .map(Event.Sent::node)
        .sorted()
        .toList();
  }

  private static Scenario cliqueWith(String... roles) {
    TopologyBuilder builder = new TopologyBuilder(roles.length);
    for (int node = 0; node < roles.length; node++) {
      builder.role(node, roles[node]);
      for (int other = 0; other < node; other++) {
        builder.link(other, node);
      }
    }
    return mesh("meshtastic.want-ack=false meshtastic.role=client-mute").topology(builder.build());
  }

  @Test
  void itListensOnLongFastUnlessToldOtherwise() {
    assertThat((Map<String, Object>) Runs.run(mesh("until=1")).scenario().get("set"))
        .containsEntry("lora.preset", "long-fast")
        .containsEntry("lora.listen", "true");
    assertThat(
            (Map<String, Object>)
                Runs.run(mesh("until=1 lora.preset=short-fast")).scenario().get("set"))
        .containsEntry("lora.spreading-factor", "7");
    assertThat(notesOf(mesh("until=1 radio=csma"))).noneMatch(note -> note.contains("lora"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lora", "ideal", "adhoc", "csma", "contikimac"})
  void aBroadcastGoesFourHops(String radio) {
    Result result = Runs.run(mesh("topology=chain:9 radio=" + radio).flow(toAll("0", 0)));
    assertThat(result.traffic().broadcast().reach()).isEqualTo(0.5);
  }

  @Test
  void inACliqueOnlyRelaysOfTheSameSlotGoOutAndNoneIsCountedThatWasGivenUp() {
    for (int seed = 1; seed <= 5; seed++) {
      List<Event.Sent> frames =
          framesOf(
              mesh("topology=complete:20 meshtastic.want-ack=false")
                  .flow(toAll("0", 0))
                  .seed(seed));
      long last = frames.get(frames.size() - 1).time();
      assertThat(frames.size()).isBetween(2, 4);
      assertThat(frames.stream().filter(sent -> sent.time() == last)).hasSize(1);
    }
  }

  @Test
  void listeningKeepsRoutersApartWhereTheyWouldCollide() {
    Scenario routers =
        mesh("topology=complete:4 meshtastic.role=router meshtastic.want-ack=false")
            .flow(toAll("0", 0));
    assertThat(Runs.run(routers).frames().collisions()).isZero();
    assertThat(Runs.run(routers.with("lora.listen", "false")).frames().collisions()).isPositive();
  }

  @Test
  void aRelayThatWaitsForItsDutyCycleCanStillBeGivenUp() {
    Scenario scenario =
        mesh("topology=complete:3 meshtastic.want-ack=false lora.duty-cycle=0.01"
                + " meshtastic.roles=0:client-mute,2:router-late until=400")
            .flow(new Flow("1", "2", 0, 1, SECOND, 200))
            .flow(toAll("0", 100 * SECOND));
    assertThat(framesOf(scenario).stream().filter(sent -> sent.time() >= 100 * SECOND))
        .extracting(Event.Sent::node)
        .containsExactly(0, 2);
  }

  @Test
  void theChannelIsBusyForOwnAndOthersFramesAndOverlapsCountOnce() {
    Result result =
        Runs.run(
            mesh("topology=chain:4 meshtastic.hop-limit=0 meshtastic.want-ack=false until=100")
                .flow(toAll("0", 0))
                .flow(toAll("2", 0))
                .flow(toAll("3", 50 * SECOND)));
    List<Double> frames =
        result.radios().stream()
            .map(radio -> radio.channelBusy() * result.endedAt() / FRAME_SECONDS)
            .toList();
    assertThat(frames.get(0)).isCloseTo(1, within(1e-6));
    assertThat(frames.get(1)).isBetween(1.0, 1 + 7 * 0.028 / FRAME_SECONDS + 1e-6);
    assertThat(frames.get(2)).isCloseTo(2, within(1e-6));
    assertThat(result.radios().get(2).transmitting() * result.endedAt())
        .isCloseTo(FRAME_SECONDS, within(1e-6));
  }

  @Test
  void aNodeThatIsDownSensesNothing() {
    Result result =
        Runs.run(
            mesh("topology=chain:2 meshtastic.want-ack=false until=100")
                .flow(toAll("0", 0))
                .fault(Fault.nodeDown(SECOND / 2, "1")));
    assertThat(result.radios().get(1).channelBusy()).isBetween(0.5, 0.97);
  }

  @Test
  void aFrameThatTheRadioRefusesDoesNotHoldUpTheQueue() {
    Result result =
        Runs.run(
            mesh("topology=chain:2 lora.duty-cycle=0.01 lora.duty-window=100s"
                    + " meshtastic.want-ack=false")
                .flow(new Flow("0", "1", 0, 1, SECOND, 200))
                .flow(new Flow("0", "1", SECOND, 1, SECOND, 10)));
    assertThat(result.traffic().dropped()).isEqualTo(Map.of("frame-too-large", 1L));
    assertThat(result.traffic().delivered()).isEqualTo(1);
  }

  @Test
  void aFloodCrossesWires() {
    Scenario scenario =
        mesh("")
            .topology(new TopologyBuilder(4).link(0, 1).link(1, 2).wire(1, 2).link(2, 3).build());
    assertThat(Runs.run(scenario.flow(toAll("0", 0))).traffic().broadcast().reach()).isEqualTo(1);
  }

  @Test
  void aFilesRolesHaveTheFirmwaresSpellingsOrNumbersAndANameWinsOverThem() {
    Scenario scenario =
        cliqueWith("", "ROUTER", "Client Mute", "ROUTER_LATE", "2", "1", "11.0", "");
    assertThat(relaysOf(scenario)).containsExactly(1, 3, 4, 6);
    assertThat(relaysOf(scenario.with("meshtastic.roles", "1:CLIENT_MUTE, 7:router")))
        .containsExactly(3, 4, 6, 7);
    assertThat(relaysOf(scenario.with("meshtastic.file-roles", "false"))).isEmpty();
    assertThat(notesOf(scenario)).noneMatch(note -> note.contains("role"));
  }

  @Test
  void aRoleThatIsUnknownOrNotModelledGetsANote() {
    Scenario scenario = cliqueWith("", "ROUTR", "REPEATER", "-2");
    assertThat(relaysOf(scenario)).containsExactly(2);
    assertThat(notesOf(scenario))
        .anyMatch(note -> note.endsWith("none of Meshtastic's: 'ROUTR' at 1, '-2' at 3"))
        .anyMatch(note -> note.startsWith("repeater relays as client at 1 node"));
  }

  @ParameterizedTest
  @CsvSource({
    "meshtastic.role=boss, unknown role 'boss'; the choices are client",
    "meshtastic.roles=1:boss, unknown role 'boss'",
    "meshtastic.roles=router, 'is not NODE:ROLE'",
    "meshtastic.roles=hill:router, hill"
  })
  void aBadRoleInASettingIsRefused(String setting, String message) {
    assertThatThrownBy(() -> Runs.run(mesh(setting)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("meshtastic.role", message);
  }

  @Test
  void aShareOfRoutersIsExactAndSeededAndHoldsThoseOfASmallerShare() {
    Scenario scenario =
        mesh("topology=star:21 radio=ideal meshtastic.role=client-mute meshtastic.roles=0:client");
    List<Integer> few = relaysOf(scenario.with("meshtastic.router-share", "0.2"));
    assertThat(few).hasSize(4);
    assertThat(relaysOf(scenario.with("meshtastic.router-share", "0.5")))
        .hasSize(10)
        .containsAll(few);
    assertThat(relaysOf(scenario.with("meshtastic.router-share", "0.2").seed(2))).isNotEqualTo(few);
  }

  @Test
  void randomFlowsCanGoFromEachNodeToAll() {
    Result result =
        Runs.run(
            mesh(
                "topology=scatter:6:50x50 range=100 flows=random:6 random-flows.ends=to-all"
                    + " random-flows.count=2"));
    assertThat(result.traffic().broadcast().offered()).isEqualTo(12);
    assertThat(result.links()).isEqualTo(15);
    assertThat(result.scenario()).doesNotContainKey("mobility");
  }

  @Test
  void theNodesBehindAMuteOneCountAsMissed() {
    Result result =
        Runs.run(
            mesh("topology=chain:5 meshtastic.roles=1:client-mute")
                .flow(Flow.of("0", Flow.ALL, Time.SECOND, 1, Time.SECOND)));
    assertThat(result.converged()).isFalse();
    assertThat(result.traffic().broadcast().reach()).isEqualTo(0.25);
  }

  @Test
  void theResultSaysWhatItsChannelAndBatteryFiguresLeaveOut() {
    Scenario scenario =
        mesh("topology=chain:2 until=1h energy.battery=1000")
            .flow(Flow.of("0", Flow.ALL, Time.SECOND, 1, Time.SECOND));
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      assertThat(emulation.inputNotes()).anyMatch(note -> note.contains("is on mains"));
      assertThat(emulation.finish().notes())
          .anyMatch(note -> note.contains("all frames fell within"));
    }
  }
}
