package dev.hoplab.protocols.olsr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.Tc;
import dev.hoplab.protocols.olsr.OlsrMessage.ControlPacket;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of sections 3, 18 and 19: layouts, flooding, jitter and numbers. */
class Rfc3626PacketTest extends Rfc3626 {
  private static final String HELLO_AND_TC =
      "0034 0007"
          + " 01 86 001c 0a000002 01 00 0009 0000 05 03 0a 00 000c 0a000001 0a000003"
          + " 02 e7 0014 0a000005 fe 01 0102 0304 0000 0a000006";

  private static byte[] datagram(String hex) {
    return Ipv4.wrap(
        LEFT, NodeContext.BROADCAST, 1, 698, HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  private static Tc numbered(int sequence) {
    return new Tc(LONG, 9, 200, 3, sequence, 1, IntList.of(8));
  }

  @Test
  void s3_3_theLayoutsAreThoseOfTheRfc() {
    ControlPacket packet =
        new ControlPacket(
            7,
            List.of(
                new Hello(6 * Time.SECOND, LEFT, 9, 2 * Time.SECOND, 3, List.of(mpr(SELF, RIGHT))),
                new Tc(15 * Time.SECOND, 4, 254, 1, 0x102, 0x304, IntList.of(5))));
    assertThat(new OlsrCodec().encode(packet, LEFT, NodeContext.BROADCAST))
        .isEqualTo(datagram(HELLO_AND_TC));
    assertThat(new OlsrCodec().decode(datagram(HELLO_AND_TC), null)).isEqualTo(packet);
  }

  @ParameterizedTest
  @CsvSource({
    "0034 0007, 0030 0007, length",
    "001c, 0002, size",
    "000c, 0010, size",
    "02 e7, 04 e7, type 4"
  })
  void s3_3_aPacketThatCannotBeReadIsRefusedWithTheCause(String right, String wrong, String cause) {
    assertThatThrownBy(
            () -> new OlsrCodec().decode(datagram(HELLO_AND_TC.replace(right, wrong)), null))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void s6_1_1_aGroupWithAnUnknownCodeIsLeftOut() {
    ControlPacket packet =
        (ControlPacket)
            new OlsrCodec()
                .decode(datagram(HELLO_AND_TC.replace("0a 00 000c", "1a 00 000c")), null);
    assertThat(((Hello) packet.messages().get(0)).groups()).isEmpty();
    assertThat(packet.messages()).hasSize(2);
  }

  @Test
  void s3_3_packetsAndMessagesCountUpByOne() {
    says(LEFT, mpr(SELF));
    pass(30);
    List<ControlPacket> packets =
        node.takeSent().stream().map(frame -> (ControlPacket) frame.message()).toList();
    List<Integer> expected = IntStream.rangeClosed(1, packets.size()).boxed().toList();
    assertThat(packets).hasSizeGreaterThan(20).map(ControlPacket::sequence).isEqualTo(expected);
    assertThat(packets)
        .flatMap(ControlPacket::messages)
        .map(ControlMessage::sequence)
        .isEqualTo(expected);
  }

  @Test
  void s3_4_aNodesOwnMessagesAndThoseWithoutTtlAreDropped() {
    says(LEFT, mpr(SELF), symmetric(9));
    hear(
        LEFT,
        tc(SELF, 1, 7),
        new Tc(LONG, 9, 0, 3, 1, 1, IntList.of(8)),
        hello(SELF, LONG, 3, symmetric(SELF)));
    assertThat(List.of(nextHop(7), nextHop(8))).containsOnly(NONE);
    assertThat(nextLinks()).containsExactly(mpr(LEFT));
    assertThat(next(Tc.class)).map(Tc::advertised).containsExactly(IntList.of(LEFT));
  }

  @Test
  void s3_4_aMessageIsRememberedForThirtySeconds() {
    says(LEFT, mpr(SELF));
    hear(LEFT, numbered(5));
    assertThat(forwarded()).hasSize(1);
    pass(29.4);
    hear(LEFT, numbered(5));
    assertThat(forwarded()).isEmpty();
    hear(LEFT, numbered(5));
    assertThat(forwarded()).hasSize(1);
  }

  @Test
  void s3_4_duplicatesAreFoundInAnyOrderAndByOriginator() {
    says(LEFT, mpr(SELF));
    hear(LEFT, tc(10, 1, 8));
    for (int copy = 0; copy < 2; copy++) {
      IntStream.range(0, 50).forEach(i -> hear(LEFT, numbered(i * 17 % 50)));
    }
    assertThat(forwarded()).hasSize(51).doesNotHaveDuplicates();
  }

  @Test
  void s3_4_1_aMessageFromASelectorGoesOnWithOneHopMore() {
    says(LEFT, mpr(SELF));
    hear(LEFT, numbered(5));
    assertThat(forwarded()).containsExactly(new Tc(LONG, 9, 199, 4, 5, 1, IntList.of(8)));
  }

  @Test
  void s3_4_1_onlyTheFirstCopyIsConsideredForForwarding() {
    says(LEFT, mpr(SELF));
    neighbour(RIGHT);
    hear(RIGHT, numbered(5));
    hear(LEFT, numbered(5));
    assertThat(forwarded()).isEmpty();
  }

  @Test
  void s3_4_1_aCopyOverAOneWayLinkDoesNotCount() {
    says(LEFT, mpr(SELF));
    says(RIGHT);
    hear(RIGHT, numbered(5));
    assertThat(forwarded()).isEmpty();
    hear(LEFT, numbered(5));
    assertThat(forwarded()).hasSize(1);
  }

  @Test
  void s3_4_1_aMessageWithTtlOneIsReadButGoesNoFurther() {
    says(LEFT, mpr(SELF), symmetric(9));
    hear(LEFT, new Tc(LONG, 9, 1, 3, 1, 1, IntList.of(8)));
    assertThat(forwarded()).isEmpty();
    assertThat(hops(8)).isEqualTo(3);
  }

  @Test
  void s3_4_aHelloCountsForTheMessagesBehindItInThePacket() {
    hear(LEFT, hello(LEFT, LONG, 3, mpr(SELF)), numbered(5));
    assertThat(forwarded()).hasSize(1);
  }

  @Test
  void s3_5_aForwardedMessageWaitsARandomTimeOfAtMostMaxJitter() {
    says(LEFT, mpr(SELF));
    List<Long> waits = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      long heardAt = node.now();
      hear(LEFT, numbered(i));
      pass(1);
      sent(Tc.class).stream()
          .filter(each -> each.message().originator() == 9)
          .forEach(each -> waits.add(each.time() - heardAt));
    }
    assertThat(waits).hasSize(30).doesNotHaveDuplicates().allMatch(wait -> wait <= Time.SECOND / 2);
  }

  @Test
  void s3_5_waitingMessagesSharePacketsUpToTheMtu() {
    node = boot("mtu=132");
    says(LEFT, mpr(SELF));
    pass(0.5);
    node.takeSent();
    IntStream.range(0, 12).forEach(i -> hear(LEFT, numbered(i)));
    pass(0.5);
    assertThat(node.takeSent())
        .map(frame -> frame.message().length())
        .containsExactly(132, 132, 72);
  }

  /** The examples of the RFC. */
  @ParameterizedTest
  @CsvSource({"2, 0, 5", "6, 8, 6", "15, 14, 7", "30, 14, 8"})
  void s18_3_aTimeIsAMantissaAndAnExponent(int seconds, int mantissa, int exponent) {
    byte field = (byte) (mantissa << 4 | exponent);
    assertThat(TimeField.encode(seconds * Time.SECOND)).isEqualTo(field);
    assertThat(TimeField.decode(field)).isEqualTo(seconds * Time.SECOND);
  }

  @Test
  void s18_3_aTimeIsRoundedUp() {
    assertThat(TimeField.roundUp(6 * Time.SECOND + 1)).isEqualTo(6250 * Time.MILLISECOND);
    assertThat(TimeField.roundUp(8 * Time.SECOND - 1)).isEqualTo(8 * Time.SECOND);
  }

  @Test
  void s19_sequenceNumbersWrap() {
    assertThat(Sequence16.next(65_535)).isZero();
    neighbour(LEFT, 9);
    hear(LEFT, tc(9, 65_535, 7), tc(9, 0, 8), tc(9, 65_534, 6));
    assertThat(List.of(hops(6), hops(7), hops(8))).containsExactly(NONE, NONE, 3);
  }

  @Test
  void afterARebootTheNumbersDoNotRepeatThoseThatOthersRemember() {
    int first = next(Hello.class).get(0).sequence();
    node.reboot();
    assertThat(next(Hello.class).get(0).sequence()).isGreaterThan(first + 100);
  }

  @ParameterizedTest
  @CsvSource({
    "hello-interval=21m, at most 1200s",
    "willingness=3/8, from 0 to 7",
    "willingness=5, NODE/N",
    "mtu=55, olsr.mtu"
  })
  void aSettingThatCannotWorkIsRefused(String setting, String cause) {
    assertThatThrownBy(() -> boot(setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
