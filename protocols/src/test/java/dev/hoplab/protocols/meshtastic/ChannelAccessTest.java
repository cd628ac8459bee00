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
import static dev.hoplab.protocols.meshtastic.LoneNode.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Rng;
import dev.hoplab.protocol.ChannelEvent;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of the firmware's RadioInterface, RadioLibInterface, MeshPacketQueue and AirTime. */
class ChannelAccessTest {
  private final LoneNode node = new LoneNode();
  private final Timing timing = node.plan.timing;
  private final Rng random = new Rng(1, "test", 0);

  private static List<Long> slotRange(LongSupplier wait) {
    LongSummaryStatistics waits = LongStream.generate(wait).limit(5000).summaryStatistics();
    return List.of(waits.getMin() / SLOT, waits.getMax() / SLOT);
  }

  @Test
  void aSlotIsTwoAndAHalfSymbolsAndAMarginInWholeMilliseconds() {
    assertThat(timing.slot).isEqualTo(28 * MILLISECOND);
  }

  @ParameterizedTest
  @CsvSource({"-30, 8", "-20, 8", "-15, 8", "-14.9, 16", "0, 64", "9.9, 128", "10, 256", "40, 256"})
  void aClientWaitsOutTheRoutersAndThenAWindowThatGrowsWithTheSnr(double snr, long window) {
    assertThat(slotRange(() -> timing.beforeRelay(Role.CLIENT, snr, random)))
        .containsExactly(16L, 16 + window - 1);
  }

  @ParameterizedTest
  @CsvSource({"-20, 5", "10, 15"})
  void aRouterGoesBeforeEveryClient(double snr, long lastSlot) {
    assertThat(slotRange(() -> timing.beforeRelay(Role.ROUTER, snr, random)))
        .containsExactly(0L, lastSlot);
  }

  @ParameterizedTest
  @CsvSource({"0, 8", "0.199, 8", "0.2, 16", "0.99, 128", "1, 256"})
  void theWindowOfAnOwnPacketGrowsWithTheChannelsUse(double utilisation, long window) {
    assertThat(slotRange(() -> timing.beforeOwn(utilisation, random)))
        .containsExactly(0L, window - 1);
  }

  @Test
  void utilisationIsOfSixPeriodsOfTenSecondsAndCountsAnOverlapOnce() {
    ChannelUtilisation use = new ChannelUtilisation();
    use.add(9 * SECOND, 3 * SECOND);
    use.add(12 * SECOND, 5 * SECOND);
    assertThat(LongStream.of(59, 60, 70, 9999).mapToObj(time -> use.share(time * SECOND)))
        .containsExactly(0.1, 0.05, 0.0, 0.0);
  }

  @Test
  void aBusyChannelStartsTheWaitAgainWithoutEnd() {
    node.busy = true;
    node.hear(SOURCE, text(BROADCAST, 1));
    assertThat(node.sentWithin(MINUTE)).isEmpty();
    assertThat(node.checks).hasSizeBetween(60_000 / (24 * 28), 60_000 / (16 * 28));
    node.busy = false;
    assertThat(node.sentWithin(WINDOW)).hasSize(1);
  }

  @Test
  void aRelayThatWaitsForAFreeChannelCanStillBeGivenUp() {
    node.busy = true;
    node.hear(SOURCE, text(BROADCAST, 1));
    node.harness.advance(5 * SECOND);
    node.hear(2, text(BROADCAST, 1).withOneHopLess());
    node.busy = false;
    assertThat(node.sentWithin(MINUTE)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyFrameStartsTheWaitAgainEvenIfItCannotBeRead(boolean readable) {
    node.hear(SOURCE, text(BROADCAST, 1));
    for (int i = 0; i < 10; i++) {
      assertThat(node.sentWithin(15 * SLOT)).isEmpty();
      if (readable) {
        node.hear(SOURCE, text(TARGET, 2), 7, WEAK);
      } else {
        node.tell(new ChannelEvent.Garbled(AIRTIME));
      }
    }
    assertThat(node.sentWithin(WINDOW)).hasSize(1);
  }

  @Test
  void aFrameThatEndsDuringACheckVoidsIt() {
    node.busy = true;
    node.hear(SOURCE, text(BROADCAST, 1));
    while (node.checks.isEmpty()) {
      node.harness.advance(MILLISECOND / 2);
    }
    node.busy = false;
    node.tell(new ChannelEvent.Garbled(AIRTIME));
    assertThat(node.sentWithin(15 * SLOT)).isEmpty();
    assertThat(node.sentWithin(WINDOW)).hasSize(1);
  }

  @Test
  void theNextWaitBeginsWhenTheNodesOwnFrameHasEnded() {
    node.hear(SOURCE, text(BROADCAST, 1));
    node.hear(SOURCE, text(BROADCAST, 2));
    node.harness.advance(MINUTE);
    assertThat(node.checks.get(1) - node.checks.get(0) - AIRTIME).isBetween(16 * SLOT, 23 * SLOT);
  }

  @Test
  void acknowledgementsGoFirstAndRelaysBeforeOwnPackets() {
    node.harness.send(BROADCAST, 10);
    node.hear(SOURCE, text(BROADCAST, 1));
    node.hear(SOURCE, text(BROADCAST, 2));
    node.hear(TARGET, ackOf(text(TARGET, 3)));
    List<MeshtasticMessage> sent = node.sentWithin(6 * SECOND);
    assertThat(sent)
        .extracting(MeshtasticMessage::from)
        .containsExactly(TARGET, SOURCE, SOURCE, SELF);
    assertThat(sent.subList(1, 3)).extracting(MeshtasticMessage::id).containsExactly(1, 2);
  }

  @Test
  void aFullQueueRefusesATextButMakesRoomForAnAcknowledgement() {
    IntStream.rangeClosed(1, 17).forEach(id -> node.hear(SOURCE, text(BROADCAST, id)));
    node.hear(TARGET, ackOf(text(TARGET, 99)));
    assertThat(node.sentWithin(MINUTE))
        .extracting(MeshtasticMessage::id)
        .containsExactlyElementsOf(
            IntStream.concat(IntStream.of(~99), IntStream.rangeClosed(1, 15)).boxed().toList());
    assertThat(node.harness.takeLog()).filteredOn("drop queue-full"::equals).hasSize(2);
  }

  @Test
  void aFullQueueGivesUpALateRelayOnlyOnceItIsOverdue() {
    TransmitQueue queue = new TransmitQueue();
    TransmitQueue.Entry late = new TransmitQueue.Entry(text(BROADCAST, 99), false, WEAK);
    late.notBefore = SECOND;
    queue.add(late, 0);
    IntStream.range(1, 16)
        .forEach(id -> queue.add(new TransmitQueue.Entry(text(BROADCAST, id), false, WEAK), 0));
    TransmitQueue.Entry next = new TransmitQueue.Entry(text(BROADCAST, 16), false, WEAK);
    assertThat(queue.add(next, SECOND)).isSameAs(next);
    assertThat(queue.add(next, SECOND + 1)).isSameAs(late);
  }
}
