package dev.hoplab.protocols.olsr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.Time;
import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocols.olsr.ControlMessage.LqHello;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import dev.hoplab.protocols.olsr.OlsrMessage.ControlPacket;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layouts of olsrd's lq_packet.c, and how it floods. */
class OlsrdPacketTest extends Olsrd {
  private static final int FAR = 50;
  private static final String HELLO_AND_TC =
      "0044 0007"
          + " c9 48 0028 0a000002 01 00 0001 0000 05 03"
          + " 01 00 000c 0a000003 40 00 0000 0a 00 000c 0a000001 ff c8 0000"
          + " ca 2c 0018 0a000005 fe 01 0102 0304 ff 03 0a000006 80 ff 0000";

  private static byte[] datagram(String hex) {
    return Ipv4.wrap(
        LEFT, NodeContext.BROADCAST, 1, 698, HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  private void selector(int address) {
    voices.put(address, lqHello(address, 3, List.of(mpr(SELF))));
    talk(1);
  }

  private List<LqTc> passedOn() {
    talk(2);
    return messages(LqTc.class).stream().filter(tc -> tc.originator() != SELF).toList();
  }

  @Test
  void theLayoutsAreThoseOfOlsrd() {
    ControlPacket packet =
        new ControlPacket(
            7,
            List.of(
                lqHello(LEFT, 3, List.of(heard(RIGHT), mpr(SELF)), 0x4000, 0xffc8),
                new LqTc(
                    288 * Time.SECOND,
                    4,
                    254,
                    1,
                    0x102,
                    0x304,
                    255,
                    3,
                    IntList.of(5),
                    IntList.of(0x80ff))));
    assertThat(new OlsrCodec().encode(packet, LEFT, NodeContext.BROADCAST))
        .isEqualTo(datagram(HELLO_AND_TC));
    assertThat(new OlsrCodec().decode(datagram(HELLO_AND_TC), null)).isEqualTo(packet);
  }

  @ParameterizedTest
  @CsvSource({
    "ff 03, ff 21, border 33",
    "ff 03, 00 03, border 0",
    "ca 2c, cb 2c, type 203",
    "0018, 001c, size"
  })
  void aPacketThatCannotBeReadIsRefusedWithTheCause(String right, String wrong, String cause) {
    assertThatThrownBy(
            () -> new OlsrCodec().decode(datagram(HELLO_AND_TC.replace(right, wrong)), null))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aGroupWithAnUnknownCodeIsLeftOutWithItsQualities() {
    ControlPacket packet =
        (ControlPacket)
            new OlsrCodec()
                .decode(datagram(HELLO_AND_TC.replace("01 00 000c", "11 00 000c")), null);
    assertThat(packet.messages().get(0)).isEqualTo(lqHello(LEFT, 3, List.of(mpr(SELF)), 0xffc8));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "20, 20", "300, 288", "33, 32", "72000, 3968"})
  void aValidityIsRoundedDownToWhatItsFieldCanState(int seconds, int stated) {
    assertThat(TimeField.roundDown(seconds * Time.SECOND)).isEqualTo(stated * Time.SECOND);
  }

  @Test
  void onlyASelectorsTcIsPassedOnAndOnlyOnceAndWhileItHasHopsLeft() {
    perfectNeighbours(RIGHT);
    selector(LEFT);
    LqTc tc = numbered(FAR, 2, 1, 9);
    hear(RIGHT, numbered(FAR, 1, 1, 9));
    hear(LEFT, numbered(FAR, 1, 1, 9), tc, tc, numbered(SELF, 1, 1, 9));
    hear(LEFT, new LqTc(LONG, FAR, 1, 1, 3, 1, 255, 255, tc.advertised(), tc.qualities()));
    assertThat(passedOn())
        .containsExactly(
            new LqTc(tc.validity(), FAR, 199, 4, 2, 1, 255, 255, tc.advertised(), tc.qualities()));
  }

  @Test
  void anEmptyTcIsPassedOnOnceAlthoughItsOriginatorIsForgotten() {
    selector(LEFT);
    hear(LEFT, numbered(FAR, 1, 1), numbered(FAR, 3, 1), numbered(FAR, 2, 1), numbered(FAR, 1, 1));
    assertThat(passedOn()).map(LqTc::sequence).containsExactly(1, 3, 2);
  }

  @Test
  void numbersFromBehindTheWindowArePassedOnFromTheSeventeenthOrAfterTwoMinutes() {
    selector(LEFT);
    hear(LEFT, numbered(FAR, 100, 1));
    IntStream.rangeClosed(1, 18).forEach(each -> hear(LEFT, numbered(FAR, each, 1)));
    assertThat(passedOn()).map(LqTc::sequence).containsExactly(100, 17, 18);
    talk(118);
    hear(LEFT, numbered(FAR, 60_000, 1));
    assertThat(passedOn()).hasSize(1);
  }

  @Test
  void tcsWaitForTheNextHello() {
    selector(LEFT);
    for (int i = 0; i < 30; i++) {
      hear(LEFT, numbered(FAR, i, 1, 9));
      talk(1);
    }
    assertThat(node.takeSent())
        .map(frame -> ((ControlPacket) frame.message()).messages())
        .allMatch(messages -> messages.get(messages.size() - 1) instanceof LqHello)
        .anyMatch(messages -> messages.size() > 3);
  }

  @Test
  void aFullPacketLeavesAtOnce() {
    bootEtx("mtu=80");
    selector(LEFT);
    hear(LEFT, numbered(FAR, 1, 1, 9), numbered(FAR, 2, 1, 9));
    assertThat(node.takeSent()).isEmpty();
    hear(LEFT, numbered(FAR, 3, 1, 9));
    assertThat(messages(LqTc.class)).map(LqTc::sequence).containsExactly(1, 2);
  }

  @Test
  void hellosWaitForTheNextTcIfThoseAreMoreFrequent() {
    bootEtx("tc-interval=1s");
    perfectNeighbours(LEFT);
    talk(20);
    assertThat(node.takeSent())
        .map(frame -> ((ControlPacket) frame.message()).messages())
        .allMatch(messages -> messages.get(messages.size() - 1) instanceof LqTc)
        .anyMatch(messages -> messages.get(0) instanceof LqHello);
  }
}
