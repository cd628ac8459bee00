package dev.hoplab.protocols.meshtastic;

import static dev.hoplab.Time.MINUTE;
import static dev.hoplab.Time.SECOND;
import static dev.hoplab.protocols.meshtastic.LoneNode.SELF;
import static dev.hoplab.protocols.meshtastic.LoneNode.SOURCE;
import static dev.hoplab.protocols.meshtastic.LoneNode.TARGET;
import static dev.hoplab.protocols.meshtastic.LoneNode.WEAK;
import static dev.hoplab.protocols.meshtastic.LoneNode.ackOf;
import static dev.hoplab.protocols.meshtastic.LoneNode.lastByte;
import static dev.hoplab.protocols.meshtastic.LoneNode.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of the firmware's NextHopRouter, and of ReliableRouter's acknowledgements. */
class DirectMessageTest {
  private static final int RELAY = 7;
  private static final MeshtasticMessage PASSING = text(TARGET, 2);

  private final LoneNode node = new LoneNode();

  /**
   * Sends a text that {@link #RELAY} passes on, and whose acknowledgement comes by {@code back}.
   */
  private static void exchange(LoneNode node, int back) {
    MeshtasticMessage sent = node.send(TARGET);
    node.hear(RELAY, sent.withOneHopLess());
    node.hear(back, ackOf(sent).withOneHopLess());
    node.sentWithin(MINUTE);
  }

  private static MeshtasticMessage afterHops(MeshtasticMessage message, int hops) {
    return hops == 0 ? message : afterHops(message.withOneHopLess(), hops - 1);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 3", "3, 5"})
  void theDestinationAcknowledgesWithTwoSpareHopsAndRelaysNothing(int hops, int limit) {
    LoneNode node = new LoneNode("hop-limit=7");
    node.hear(2, afterHops(text(SELF, 1), hops));
    assertThat(node.sentWithin(2 * SECOND))
        .extracting("to", "requestId", "hopLimit", "wantsAck")
        .containsExactly(tuple(SOURCE, 1, limit, true));
    assertThat(node.harness.takeLog()).containsExactly("deliver");
  }

  @Test
  void anAcknowledgementKeepsToTheHopLimitAndIsTriedThreeTimes() {
    node.hear(2, afterHops(text(SELF, 1), 3));
    assertThat(node.sentWithin(MINUTE)).extracting("hopLimit").containsExactly(3, 3, 3);
  }

  @Test
  void theSourcesRepeatGetsAnAcknowledgementOfNoHops() {
    node.hear(SOURCE, text(SELF, 1));
    node.sentWithin(MINUTE);
    node.hear(SOURCE, text(SELF, 1));
    assertThat(node.sentWithin(MINUTE))
        .extracting("requestId", "hopLimit")
        .containsExactly(tuple(1, 0));
    assertThat(node.harness.takeLog()).containsOnlyOnce("deliver");
  }

  @ParameterizedTest
  @CsvSource({"0, -1, 1", "1, 5, 1", "1, -1, 0"})
  void anAcknowledgementIsAnsweredOnlyIfItsLastSenderWaitsForThat(
      int hops, int nextHop, int answers) {
    node.hear(RELAY, afterHops(ackOf(node.send(TARGET)), hops), nextHop, WEAK);
    assertThat(node.sentWithin(MINUTE))
        .hasSize(answers)
        .allMatch(ack -> ack.isAck() && ack.hopLimit() == 0 && !ack.wantsAck());
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "-1, 0"})
  void aPacketThatWantsNoAcknowledgementGetsOneOnlyFromANamedNextHop(int nextHop, int answers) {
    node.hear(
        RELAY,
        new MeshtasticMessage(
            SELF, SOURCE, 1, 2, 3, false, 0, 0, 0, new Packet(1, SOURCE, SELF, 1)),
        nextHop,
        WEAK);
    assertThat(node.sentWithin(MINUTE)).hasSize(answers).allMatch(ack -> ack.hopLimit() == 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "router"})
  void anOverheardAcknowledgementWithdrawsTheRelayOfItsPacket(String role) {
    LoneNode node = new LoneNode("role=" + role);
    node.hear(SOURCE, PASSING);
    node.hear(TARGET, ackOf(PASSING));
    assertThat(node.sentWithin(MINUTE)).extracting(Message::type).containsExactly("ack");
    assertThat(node.harness.takeLog()).doesNotContain("deliver");
  }

  @Test
  void aNeighbourThatRelayedBothWaysBecomesTheNextHop() {
    exchange(node, RELAY);
    assertThat(node.send(TARGET).nextHop()).isEqualTo(lastByte(RELAY));
    assertThat(node.send(3).nextHop()).isZero();
  }

  @Test
  void oneThatOnlyBroughtTheAcknowledgementDoesNot() {
    exchange(node, 8);
    assertThat(node.send(TARGET).nextHop()).isZero();
  }

  @Test
  void norOneThatCannotHaveHadThePacketFromThisNode() {
    MeshtasticMessage sent = node.send(TARGET);
    node.hear(RELAY, afterHops(sent, 2));
    node.hear(RELAY, ackOf(sent).withOneHopLess());
    assertThat(node.send(TARGET).nextHop()).isZero();
  }

  @Test
  void norOneWhoseLastByteAnotherNeighbourShares() {
    exchange(node, RELAY);
    node.hear(RELAY + 256, PASSING, 8, WEAK);
    assertThat(node.send(TARGET).nextHop()).isZero();
  }

  @Test
  void norAnyIfNextHopsAreOff() {
    LoneNode node = new LoneNode("next-hops=false");
    exchange(node, RELAY);
    assertThat(node.send(TARGET).nextHop()).isZero();
  }

  @Test
  void aDestinationThatAnswersDirectlyIsItsOwnNextHopIfNobodyElseRelayed() {
    node.hear(TARGET, ackOf(node.send(TARGET)));
    node.sentWithin(MINUTE);
    assertThat(node.send(TARGET).nextHop()).isEqualTo(lastByte(TARGET));
  }

  @Test
  void aNodeThatGaveUpItsRelayLearnsNothing() {
    node.hear(SOURCE, PASSING);
    node.hear(RELAY, PASSING.withOneHopLess());
    node.hear(RELAY, ackOf(PASSING).withOneHopLess());
    node.sentWithin(MINUTE);
    assertThat(node.send(TARGET).nextHop()).isZero();
  }

  @Test
  void theLastTryIsFloodedAndForgetsTheNextHop() {
    exchange(node, RELAY);
    node.harness.send(TARGET, 10);
    assertThat(node.sentWithin(MINUTE))
        .extracting(MeshtasticMessage::nextHop)
        .containsExactly(lastByte(RELAY), lastByte(RELAY), 0);
    assertThat(node.send(TARGET).nextHop()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"28, 8", "29, 0"})
  void aNextHopLapsesAfterHalfAnHour(int minutesMore, int nextHop) {
    exchange(node, RELAY);
    node.harness.advance(minutesMore * MINUTE);
    assertThat(node.send(TARGET).nextHop()).isEqualTo(nextHop);
  }

  @Test
  void aNextHopThatFailedThreeTimesIsNotUsedUntilTheDestinationConfirmsIt() {
    for (boolean confirmed : List.of(false, true)) {
      MeshtasticTable table = new MeshtasticTable(lastByte(SELF));
      table.heard(RELAY, 0);
      for (int i = 0; i < 3; i++) {
        table.learn(TARGET, lastByte(RELAY), 0);
        assertThat(table.towards(TARGET, 0)).isEqualTo(lastByte(RELAY));
        table.fail(TARGET);
      }
      table.learn(TARGET, lastByte(RELAY), 0);
      if (confirmed) {
        table.confirm(TARGET, 0);
      }
      assertThat(table.towards(TARGET, 0)).isEqualTo(confirmed ? lastByte(RELAY) : 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "261, 1", "7, 0"})
  void onlyNodesWithTheNextHopsLastByteRelay(int nextHop, int relays) {
    node.hear(SOURCE, PASSING, nextHop, WEAK);
    assertThat(node.sentWithin(MINUTE)).hasSize(relays);
  }

  @Test
  void aRelayNamesItsOwnNextHopAndFloodsOnceIfThatStaysSilent() {
    exchange(node, RELAY);
    node.hear(SOURCE, PASSING, SELF, WEAK);
    assertThat(node.sentWithin(MINUTE)).extracting("nextHop").containsExactly(lastByte(RELAY), 0);
  }

  @Test
  void aRelayThatHearsItsNextHopTriesNoMore() {
    exchange(node, RELAY);
    node.hear(SOURCE, PASSING, SELF, WEAK);
    assertThat(node.sentWithin(2 * SECOND)).hasSize(1);
    node.hear(RELAY, afterHops(PASSING, 2));
    assertThat(node.sentWithin(MINUTE)).isEmpty();
  }

  @Test
  void aFloodedMessageStaysFlooded() {
    exchange(node, RELAY);
    node.hear(SOURCE, PASSING);
    assertThat(node.sentWithin(MINUTE)).extracting("nextHop").containsExactly(0);
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0"})
  void aNamedClientGivesUpForAnotherCopyOnlyIfItNamesANextHopItself(boolean knowsWay, int relays) {
    exchange(node, knowsWay ? RELAY : 8);
    node.hear(2, PASSING.withOneHopLess(), SELF, WEAK);
    node.hear(2, PASSING.withOneHopLess());
    assertThat(node.sentWithin(MINUTE)).hasSize(relays);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0"})
  void aBystanderJoinsTheSourcesFallBackToFloodingButNotAStrangers(int hops, int relays) {
    node.hear(2, afterHops(PASSING, hops), RELAY, WEAK);
    node.hear(2, afterHops(PASSING, hops));
    assertThat(node.sentWithin(MINUTE)).hasSize(relays);
  }

  @Test
  void aBystanderJoinsTheFallBackOfARelayThatItKnowsOf() {
    node.hear(SOURCE, PASSING, RELAY, WEAK);
    node.hear(SOURCE, PASSING);
    node.hear(2, PASSING.withOneHopLess());
    assertThat(node.sentWithin(MINUTE)).isEmpty();
    node.hear(2, PASSING.withOneHopLess());
    assertThat(node.sentWithin(MINUTE)).hasSize(1);
  }
}
