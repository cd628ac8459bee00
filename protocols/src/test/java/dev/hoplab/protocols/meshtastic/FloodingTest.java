package dev.hoplab.protocols.meshtastic;

import static dev.hoplab.Time.MILLISECOND;
import static dev.hoplab.Time.MINUTE;
import static dev.hoplab.Time.SECOND;
import static dev.hoplab.protocol.NodeContext.BROADCAST;
import static dev.hoplab.protocols.meshtastic.LoneNode.AIRTIME;
import static dev.hoplab.protocols.meshtastic.LoneNode.SELF;
import static dev.hoplab.protocols.meshtastic.LoneNode.SLOT;
import static dev.hoplab.protocols.meshtastic.LoneNode.SOURCE;
import static dev.hoplab.protocols.meshtastic.LoneNode.TARGET;
import static dev.hoplab.protocols.meshtastic.LoneNode.WEAK;
import static dev.hoplab.protocols.meshtastic.LoneNode.WINDOW;
import static dev.hoplab.protocols.meshtastic.LoneNode.ackOf;
import static dev.hoplab.protocols.meshtastic.LoneNode.lastByte;
import static dev.hoplab.protocols.meshtastic.LoneNode.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.protocol.Message;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of the firmware's FloodingRouter, ReliableRouter and PacketHistory. */
class FloodingTest {
  private static final MeshtasticMessage NEWS = text(BROADCAST, 1);
  private static final MeshtasticMessage RELAYED = NEWS.withOneHopLess();

  /** Two frames, the windows of 8, 16 and 32 slots, and the time for processing. */
  private static final long TIMEOUT = 2 * AIRTIME + 56 * SLOT + 4500 * MILLISECOND;

  private final LoneNode node = new LoneNode();

  @Test
  void aBroadcastIsDeliveredAndRelayedOnceWithOneHopLess() {
    node.hear(SOURCE, NEWS);
    assertThat(node.sentWithin(MINUTE)).containsExactly(RELAYED.sentBy(lastByte(SELF), 0));
    node.hear(2, RELAYED);
    assertThat(node.sentWithin(MINUTE)).isEmpty();
    assertThat(node.harness.takeLog()).containsOnlyOnce("deliver");
  }

  @Test
  void aPacketWithoutHopsLeftIsDeliveredButNotRelayed() {
    node.hear(2, RELAYED.withOneHopLess().withOneHopLess());
    assertThat(node.sentWithin(MINUTE)).isEmpty();
    assertThat(node.harness.takeLog()).containsExactly("deliver", "drop hop-limit");
  }

  @ParameterizedTest
  @CsvSource({"client, 1, 0", "client-mute, 0, 0", "router, 1, 1", "router-late, 1, 1"})
  void onlyRoutersRelayWhatAnotherHasRelayed(String role, int alone, int afterAnother) {
    LoneNode node = new LoneNode("role=" + role);
    node.hear(SOURCE, text(BROADCAST, 2));
    assertThat(node.sentWithin(MINUTE)).hasSize(alone);
    node.hear(SOURCE, NEWS);
    node.hear(2, RELAYED);
    assertThat(node.sentWithin(MINUTE)).hasSize(afterAnother);
    assertThat(node.harness.takeLog()).filteredOn("deliver"::equals).hasSize(2);
  }

  @Test
  void aLateRouterThatHearsAnotherRelayWaitsOutTheWindowAndLetsOtherPacketsPass() {
    LoneNode node = new LoneNode("role=router-late");
    node.hear(SOURCE, NEWS);
    node.hear(2, RELAYED);
    assertThat(node.sentWithin(WINDOW - 1)).isEmpty();
    assertThat(node.sentWithin(WINDOW)).hasSize(1);
    node.hear(SOURCE, text(BROADCAST, 2));
    node.hear(2, text(BROADCAST, 2).withOneHopLess());
    node.hear(SOURCE, text(BROADCAST, 3));
    assertThat(node.sentWithin(MINUTE)).extracting(MeshtasticMessage::id).containsExactly(3, 2);
  }

  @Test
  void aCopyWithMoreHopsLeftReplacesTheOneThatWaits() {
    node.hear(2, RELAYED.withOneHopLess());
    node.hear(3, RELAYED);
    assertThat(node.sentWithin(MINUTE)).extracting(MeshtasticMessage::hopLimit).containsExactly(1);
  }

  @Test
  void aBetterCopyAfterTheRelayIsIgnored() {
    node.hear(2, RELAYED.withOneHopLess());
    node.sentWithin(MINUTE);
    node.hear(3, RELAYED);
    assertThat(node.sentWithin(MINUTE)).isEmpty();
  }

  @Test
  void theSourcesRepeatIsRelayedAgainUnlessARelayStillWaits() {
    node.hear(SOURCE, NEWS);
    node.hear(SOURCE, NEWS);
    assertThat(node.sentWithin(MINUTE)).hasSize(1);
    node.hear(SOURCE, NEWS);
    assertThat(node.sentWithin(MINUTE)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"239, 1", "240, 2"})
  void theHistoryForgetsTheLeastRecentOf240PacketsAndNothingByAge(int others, int deliveries) {
    LoneNode node = new LoneNode("role=client-mute");
    node.hear(SOURCE, text(BROADCAST, 2));
    node.hear(SOURCE, NEWS);
    IntStream.range(0, others).forEach(i -> node.hear(SOURCE, text(BROADCAST, 2 + i)));
    node.harness.advance(600 * MINUTE);
    node.hear(2, RELAYED);
    assertThat(node.harness.takeLog()).filteredOn("deliver"::equals).hasSize(others + deliveries);
  }

  @Test
  void theHistoryKeepsTheLatestSixRelays() {
    PacketHistory history = new PacketHistory(50);
    IntStream.of(50, 1, 2, 1, 3, 4, 5).forEach(relay -> history.record(NEWS.sentBy(relay, 0)));
    history.record(NEWS.sentBy(50, 0));
    history.record(NEWS.sentBy(6, 0));
    history.withdrawn(NEWS.key());
    assertThat(IntStream.rangeClosed(1, 255).filter(history.find(NEWS.key())::wasRelayedBy))
        .containsExactly(1, 3, 4, 5, 6);
  }

  @Test
  void aSourceTriesThreeTimesAndThenGivesUp() {
    MeshtasticMessage first = node.send(BROADCAST);
    assertThat(first.wantsAck()).as("on the air").isFalse();
    assertThat(node.sentWithin(TIMEOUT - 2 * SECOND - 1)).isEmpty();
    assertThat(node.sentWithin(8 * SLOT)).containsExactly(first);
    assertThat(node.sentWithin(MINUTE)).containsExactly(first);
    assertThat(node.harness.takeLog()).endsWith("drop no-ack");
  }

  @ParameterizedTest
  @ValueSource(ints = {BROADCAST, TARGET})
  void aRelayOfItsPacketIsAnAcknowledgement(int to) {
    node.hear(2, node.send(to).withOneHopLess());
    assertThat(node.sentWithin(MINUTE)).isEmpty();
    assertThat(node.harness.takeLog()).isEmpty();
  }

  @Test
  void anAcknowledgementWithdrawsATryThatWaits() {
    MeshtasticMessage first = node.send(TARGET);
    node.busy = true;
    node.harness.advance(TIMEOUT);
    node.hear(2, ackOf(first).withOneHopLess());
    node.busy = false;
    assertThat(node.sentWithin(MINUTE)).isEmpty();
  }

  @Test
  void otherFramesPostponeTheNextTryByTheirAirtime() {
    node.send(BROADCAST);
    node.hear(SOURCE, text(TARGET, 2), 7, WEAK);
    node.hear(2, node.send(BROADCAST).withOneHopLess());
    assertThat(node.sentWithin(TIMEOUT + 3 * AIRTIME - 4 * SECOND - 1)).isEmpty();
    assertThat(node.sentWithin(8 * SLOT)).hasSize(1);
  }

  @Test
  void withoutWantAckThereIsOneTry() {
    LoneNode node = new LoneNode("want-ack=false");
    assertThat(node.send(TARGET).wantsAck()).isFalse();
    assertThat(node.sentWithin(MINUTE)).isEmpty();
  }

  @Test
  void aRebootedNodeRepeatsNoId() {
    int before = node.send(BROADCAST).id();
    node.harness.reboot();
    assertThat(node.send(BROADCAST).id()).isNotEqualTo(before);
  }

  @Test
  void theLongestTextFillsAFrameOf255Bytes() {
    node.harness.send(BROADCAST, 233);
    node.harness.send(BROADCAST, 232);
    assertThat(node.harness.takeLog()).containsExactly("drop packet-too-large");
    assertThat(node.sentWithin(SECOND)).extracting(Message::length).containsExactly(255);
  }
}
