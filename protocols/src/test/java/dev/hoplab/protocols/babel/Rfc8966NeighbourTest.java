package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hoplab.Time;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.babel.BabelMessage.Control;
import dev.hoplab.protocols.babel.Tlv.Ack;
import dev.hoplab.protocols.babel.Tlv.AckRequest;
import dev.hoplab.protocols.babel.Tlv.Hello;
import dev.hoplab.protocols.babel.Tlv.Ihu;
import dev.hoplab.protocols.babel.Tlv.RouteRequest;
import dev.hoplab.protocols.babel.Tlv.Update;
import dev.hoplab.protocols.babel.Tlv.WildcardRetraction;
import dev.hoplab.testkit.NodeHarness;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of sections 3.1 to 3.4, and of appendices A.1 and A.2. */
class Rfc8966NeighbourTest extends Rfc8966 {
  private static final int STRANGER = 9;

  private int cost(int neighbour) {
    return babel().neighbours().findOrAdd(neighbour).routes.cost();
  }

  private void hellos(int... seqnos) {
    IntStream.of(seqnos).forEach(seqno -> hear(STRANGER, new Hello(false, seqno, 400)));
  }

  private int rxcost() {
    return babel().neighbours().findOrAdd(STRANGER).hellos.rxcost();
  }

  @Test
  void aNodeOpensWithThreeHellosARetractionItsOwnRouteAndARequest() {
    node = harness();
    node.advance(100 * Time.MILLISECOND);
    assertThat(node.takeSent())
        .map(
            frame ->
                ((Control) frame.message()).tlvs().stream().<Class<?>>map(Tlv::getClass).toList())
        .containsExactly(
            List.of(Hello.class, RouteRequest.class),
            List.of(Hello.class, WildcardRetraction.class),
            List.of(Hello.class, WildcardRetraction.class, RouteRequest.class, Update.class));
  }

  @Test
  void aNodeReadsNothingUntilItsOpeningPacketsHaveLeft() {
    node = harness();
    hear(LEFT, new Hello(false, 1, 400), new Ihu(SELF, 256, 1200), update(SEQNO, 500));
    node.advance(44 * Time.MILLISECOND);
    assertThat(sent())
        .map(Sent::tlv)
        .noneMatch(Ihu.class::isInstance)
        .filteredOn(Hello.class::isInstance)
        .hasSize(3);
    assertThat(nextHop()).isEqualTo(-1);
    node.advance(2 * Time.MILLISECOND);
    assertThat(nextHop()).isEqualTo(LEFT);
  }

  @Test
  void s3_1_aLongUpdateIsSplitToTheMtuAndPaced() {
    boot("mtu=200");
    hear(
        LEFT,
        IntStream.range(3, NODES).mapToObj(d -> new Update(d, d, 1, 0, 1600)).toArray(Tlv[]::new));
    pass(0.5);
    List<NodeHarness.Sent> frames = node.takeSent();
    assertThat(frames).allMatch(frame -> frame.message().length() <= 200);
    assertThat(frames).extracting(NodeHarness.Sent::time).doesNotHaveDuplicates();
    assertThat(frames.stream().flatMap(frame -> ((Control) frame.message()).tlvs().stream()))
        .filteredOn(Update.class::isInstance)
        .hasSize(NODES - 3);
  }

  @Test
  void s3_2_1_seqnosWrap() {
    assertThat(Sequence16.next(65_535)).isZero();
    assertThat(Sequence16.lead(0, 65_535)).isOne();
    assertThat(Sequence16.lead(65_535, 2)).isEqualTo(-3);
  }

  @Test
  void s3_3_anAckRequestIsAnsweredByUnicastInTime() {
    hear(LEFT, new AckRequest(1234, 5));
    pass(0.05);
    assertThat(sent(Ack.class))
        .extracting(Sent::receiver, Sent::tlv)
        .containsExactly(tuple(LEFT, new Ack(1234)));
  }

  @Test
  void s3_4_1_hellosCountUpEveryFourSecondsWithJitter() {
    pass(400);
    List<Sent> hellos = sent(Hello.class);
    assertThat(hellos).hasSizeBetween(95, 105).allMatch(each -> each.receiver() == ALL);
    List<Long> gaps = new ArrayList<>();
    for (int i = 1; i < hellos.size(); i++) {
      int previous = ((Hello) hellos.get(i - 1).tlv()).seqno();
      assertThat(hellos.get(i).tlv()).isEqualTo(new Hello(false, Sequence16.next(previous), 400));
      gaps.add(hellos.get(i).time() - hellos.get(i - 1).time());
    }
    assertThat(gaps).doesNotHaveDuplicates().allMatch(gap -> gap < 6.8 * Time.SECOND);
  }

  @Test
  void s3_4_2_anIhuGoesWithEveryThirdHelloOrWithEachOnALossyLink() {
    talking.remove(Integer.valueOf(RIGHT));
    pass(16);
    sent();
    pass(36);
    List<Tlv> tlvs = sent().stream().map(Sent::tlv).toList();
    int hellos = (int) tlvs.stream().filter(Hello.class::isInstance).count();
    assertThat(tlvs)
        .filteredOn(new Ihu(LEFT, 256, 1200)::equals)
        .hasSizeBetween(hellos / 3, (hellos + 2) / 3);
    assertThat(tlvs)
        .filteredOn(tlv -> tlv instanceof Ihu ihu && ihu.neighbour() == RIGHT)
        .hasSize(hellos);
  }

  @Test
  void s3_4_2_anIhuCountsOnlyIfItIsForThisNodeOrForAny() {
    hear(LEFT, new Ihu(RIGHT, 1000, 1200));
    assertThat(cost(LEFT)).isEqualTo(256);
    hear(LEFT, new Ihu(Tlv.ANY, 1000, 1200));
    assertThat(cost(LEFT)).isEqualTo(1000);
  }

  @Test
  void s3_4_2_anIhuExpires() {
    hear(STRANGER, new Ihu(SELF, 256, 100));
    hellos(0);
    pass(4);
    hellos(1);
    pass(4);
    hellos(2);
    assertThat(cost(STRANGER)).isEqualTo(341);
    pass(10);
    hellos(3);
    assertThat(cost(STRANGER)).isEqualTo(INFINITY);
  }

  @Test
  void s3_4_3_aLinkNeedsBothHellosAndAnIhu() {
    hellos(1, 2, 3);
    assertThat(cost(STRANGER)).isEqualTo(INFINITY);
    hear(STRANGER + 1, new Ihu(SELF, 256, 1200));
    assertThat(cost(STRANGER + 1)).isEqualTo(INFINITY);
    hear(LEFT, new Ihu(SELF, INFINITY, 1200));
    assertThat(cost(LEFT)).isEqualTo(INFINITY);
  }

  /** The costs are those that babeld 1.12.1 puts in its IHUs after the same Hellos. */
  @Test
  void theRxcostFallsWithEachHelloAndDoublesWithEachLoss() {
    hellos(1);
    assertThat(rxcost()).isEqualTo(1023);
    hellos(2, 3);
    assertThat(rxcost()).isEqualTo(341);
    hellos(4);
    assertThat(rxcost()).isEqualTo(292);
    HelloHistory history = new HelloHistory();
    IntStream.range(0, 16).forEach(seqno -> history.received(new Hello(false, seqno, 400), 0));
    assertThat(Stream.of(6, 7, 11, 15, 19, 51))
        .map(
            seconds -> {
              history.countMissed(seconds * Time.SECOND);
              return history.rxcost();
            })
        .containsExactly(256, 341, 512, 1024, 2048, INFINITY);
  }

  @Test
  void aGapInTheSeqnosCountsAsLossAndARepeatAsNothing() {
    hellos(IntStream.rangeClosed(65_520, 65_535).toArray());
    hellos(65_535);
    assertThat(rxcost()).isEqualTo(256);
    hellos(2);
    assertThat(rxcost()).isEqualTo(512);
  }

  @Test
  void aLateHelloUndoesTheLossThatWasCounted() {
    hellos(IntStream.range(0, 16).toArray());
    pass(15);
    assertThat(rxcost()).isGreaterThan(340);
    hellos(16);
    assertThat(rxcost()).isEqualTo(256);
  }

  @Test
  void aFarSeqnoMeansThatTheNeighbourHasRebooted() {
    hellos(IntStream.range(100, 116).toArray());
    hellos(50);
    assertThat(rxcost()).isEqualTo(1023);
  }

  @Test
  void etxMultipliesTheTwoDirectionsAndIgnoresUnicastHellos() {
    hellos(1, 2);
    hear(STRANGER, new Hello(true, 3, 400), new Ihu(SELF, 768, 1200));
    assertThat(cost(STRANGER)).isEqualTo(3 * 511);
    hear(STRANGER, new Ihu(SELF, 96, 1200));
    assertThat(cost(STRANGER)).isEqualTo(511);
  }

  @Test
  void aSilentNeighbourIsDroppedWithItsRoutes() {
    layRoute();
    talking.remove(Integer.valueOf(LEFT));
    pass(80);
    assertThat(nextHop()).isEqualTo(-1);
    assertThat(babel().neighbours().all()).extracting(each -> each.address).containsExactly(RIGHT);
  }
}
