package dev.hoplab.emulation;

import static dev.hoplab.emulation.RadioLog.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.topology.TopologyBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The 802.11 radio against the standard's timings, Bianchi's model and ns-3. */
class AdhocRadioTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final long US = Time.MICROSECOND;
  private static final Toys.Note LONG = new Toys.Note(1000, 0);

  private final RadioLog log = new RadioLog("adhoc");

  @AfterAll
  static void stop() {
    HOPLAB.close();
  }

  /** Frames that node 0 gets in 4 s from all others, whose queues never run empty. */
  private static long saturated(String topology, String... settings) {
    Scenario scenario =
        Scenario.defaults()
            .topology(topology)
            .radio("adhoc")
            .until(Duration.ofSeconds(4))
            .with("adhoc.queue-time", "1m")
            .protocol(
                Toys.scripted(
                    false,
                    context -> {
                      for (int i = 0; i < 2 && context.address() > 0; i++) {
                        context.unicast(0, LONG);
                      }
                    },
                    (context, event) -> {
                      if (!(event instanceof Frame)) {
                        context.unicast(0, LONG);
                      }
                    }));
    for (int i = 0; i < settings.length; i += 2) {
      scenario = scenario.with(settings[i], settings[i + 1]);
    }
    return HOPLAB.run(scenario).frames().received();
  }

  /** The same by Bianchi's model (IEEE JSAC 18(3), 2000), given the two kinds of busy slot. */
  private static double bianchi(int senders, double successMicros, double collisionMicros) {
    double sending = 0.05;
    for (int round = 0; round < 1000; round++) {
      double colliding = 1 - Math.pow(1 - sending, senders - 1);
      double stages = 0;
      for (int stage = 0; stage < 5; stage++) {
        stages += Math.pow(2 * colliding, stage);
      }
      sending = (sending + 2 / (33 + 32 * colliding * stages)) / 2;
    }
    double idle = Math.pow(1 - sending, senders);
    double success = senders * sending * Math.pow(1 - sending, senders - 1);
    return 4e6
        * success
        / (idle * 20 + success * successMicros + (1 - idle - success) * collisionMicros);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20})
  void saturationFollowsBianchi(int senders) {
    double exchange = 966 + 10 + 203 + 50;
    assertThat((double) saturated("complete:" + (senders + 1)))
        .isCloseTo(bianchi(senders, exchange, 966 + 364), withinPercentage(2));
  }

  @Test
  void saturationWithRtsFollowsBianchi() {
    double handshake = 207 + 10 + 203;
    assertThat((double) saturated("complete:11", "adhoc.rts", "true"))
        .isCloseTo(
            bianchi(10, handshake + 10 + 966 + 10 + 203 + 50, 207 + 364), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({
    "complete:2, 6488, 8",
    "complete:6, 6992, 8",
    "complete:21, 6259, 8",
    "star:3, 4447, 25"
  })
  void aPacketEachMillisecondIsDeliveredAsInNs3(String topology, long delivered, int tolerance) {
    Result result =
        HOPLAB.run(
            Toys.scenario(topology, AdhocRadioTest::offerEachMillisecond)
                .radio("adhoc")
                .until(Duration.ofSeconds(10)));
    assertThat(result.frames().received()).isCloseTo(delivered, withinPercentage(tolerance));
  }

  private static void offerEachMillisecond(NodeContext context) {
    if (context.address() > 0) {
      context.unicast(0, LONG);
      context.after(Time.MILLISECOND, () -> offerEachMillisecond(context));
    }
  }

  @Test
  void theNavProtectsHiddenSendersOfLongFrames() {
    long alone = saturated("star:2", "adhoc.bit-rate", "1000000", "adhoc.rts", "true");
    assertThat(saturated("star:3", "adhoc.bit-rate", "1000000")).isLessThan(alone / 2);
    assertThat(saturated("star:3", "adhoc.bit-rate", "1000000", "adhoc.rts", "true"))
        .isGreaterThan(alone * 9 / 10);
  }

  @ParameterizedTest
  @CsvSource({
    "adhoc.standard, b, 50, 966, 213",
    "adhoc.standard, a, 34, 180, 40",
    "adhoc.standard, g, 50, 186, 40",
    "adhoc.rts, true, 480, 966, 213"
  })
  void anExchangeOnAnIdleChannelTakesTheStandardsTimes(
      String key, String value, long before, long data, long ack) {
    HOPLAB.run(
        log.scenario("chain:2", at(0, 0, context -> context.unicast(1, LONG))).with(key, value));
    assertThat(log.entries)
        .extracting(RadioLog.Entry::time)
        .containsExactly((before + data) * US, (before + data + ack) * US);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "19, 0", "20, 2"})
  void aTransmissionIsSensedOneSlotAfterItBegins(long laterMicros, int received) {
    Consumer<NodeContext> send = context -> context.broadcast(LONG);
    HOPLAB.run(log.scenario("complete:3", at(1, 0, send).andThen(at(0, laterMicros * US, send))));
    assertThat(log.entries.stream().filter(each -> each.node() == 2)).hasSize(received);
  }

  /** Node 0 gets a frame while others are sending; returns when its own reaches node 1. */
  private long sentAfter(String topology, Consumer<NodeContext> others) {
    HOPLAB.run(
        log.scenario(
            topology, others.andThen(at(0, 500 * US, context -> context.broadcast(LONG)))));
    return log.arrivals(1, 0).get(0);
  }

  @Test
  void aDamagedFrameIsFollowedByEifs() {
    Consumer<NodeContext> one = at(1, 0, context -> context.broadcast(LONG));
    long afterIntact = sentAfter("star:3", one);
    long afterDamaged =
        sentAfter("star:3", one.andThen(at(2, 0, context -> context.broadcast(LONG))));
    assertThat(afterDamaged - afterIntact).isEqualTo((10 + 304) * US);
  }

  @Test
  void anOverheardUnicastReservesTheTimeOfAnAckThatCannotBeHeard() {
    long afterBroadcast = sentAfter("chain:3", at(1, 0, context -> context.broadcast(LONG)));
    long afterUnicast = sentAfter("chain:3", at(1, 0, context -> context.unicast(2, LONG)));
    assertThat(afterUnicast - afterBroadcast).isEqualTo((10 + 203) * US);
  }

  @Test
  void aUnicastIsTriedSevenTimesAndArrivesAtMostOnce() {
    Consumer<NodeContext> sender =
        context -> {
          for (int i = 0; i < 4000; i++) {
            Toys.Note note = new Toys.Note(1, i);
            context.after(i * Time.SECOND, () -> context.unicast(1, note));
          }
        };
    Result result =
        HOPLAB.run(
            log.scenario("chain:2", at(0, 0, sender))
                .topology(new TopologyBuilder(2).link(0, 1, 0.2, 0.5).build()));
    List<Object> events = log.events();
    List<Frame> frames = log.frames();
    assertThat(frames).doesNotHaveDuplicates();
    assertThat(frames.size() / 4e3).isCloseTo(1 - Math.pow(0.8, 7), within(0.02));
    assertThat(events.stream().filter(Failure.NO_ACK::equals).count() / 4e3)
        .isCloseTo(Math.pow(0.9, 7), within(0.025));
    assertThat(result.frames().lost()).isEqualTo(4000 - frames.size());
  }

  @Test
  void theQueueHolds500FramesForHalfASecond() {
    Consumer<NodeContext> flood =
        context -> {
          for (int i = 0; i < 600; i++) {
            context.unicast(1, LONG);
          }
        };
    Result result = HOPLAB.run(log.scenario("chain:2", at(0, 0, flood)));
    long received = result.frames().received();
    assertThat(received).isCloseTo(500_000 / 1539, within(5L));
    assertThat(result.frames().refused())
        .containsOnly(entry("queue-full", 100L), entry("queue-timeout", 500 - received));
  }

  @Test
  void aSenderThatFailsInMidFrameIsNotReceived() {
    HOPLAB.run(
        log.scenario("chain:2", at(0, 0, context -> context.broadcast(LONG)))
            .fault(Fault.nodeDown(500 * US, "0")));
    assertThat(log.entries).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "adhoc.slot, 1ms",
    "adhoc.cw-max, 7",
    "adhoc.frame-bytes, 64",
    "adhoc.rts-threshold, 500"
  })
  void settingsThatContradictOthersAreRefused(String key, String value) {
    assertThatThrownBy(() -> HOPLAB.run(log.scenario("chain:2", context -> {}).with(key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(key);
  }

  @Test
  void anRtsThatNobodyAnswersHoldsTheNavOnlyUntilItsDataWouldHaveBegun() {
    List<Long> heardAt = new ArrayList<>();
    for (String simplified : List.of("false", "true")) {
      HOPLAB.run(
          log.scenario(
                  "chain:2",
                  at(1, 0, node -> node.unicast(3, LONG))
                      .andThen(at(0, 100 * US, node -> node.broadcast(LONG))))
              .topology(new TopologyBuilder(4).link(0, 1).link(0, 2).build())
              .with("adhoc.rts", "true")
              .with("adhoc.tries", "1")
              .with("adhoc.simplified", simplified));
      heardAt.add(log.arrivals(2, 0).get(0));
    }
    long reserved = 10 + 203 + 10 + 966 + 10 + 203;
    assertThat(heardAt.get(1) - heardAt.get(0))
        .isEqualTo((reserved - (10 + 203 + 10 + 192 + 2 * 20)) * US);
  }

  @Test
  void dataAfterAnAnsweredRtsIsTriedFourTimes() {
    Result result =
        HOPLAB.run(
            log.scenario("chain:2", at(0, 0, node -> node.unicast(1, LONG)))
                .with("adhoc.rts", "true")
                .with("medium.frame-faults", "0s lose 0 1 type=note"));
    assertThat(result.frames().retries()).isEqualTo(3);
    assertThat(log.events()).containsExactly(Failure.NO_ACK);
  }
}
