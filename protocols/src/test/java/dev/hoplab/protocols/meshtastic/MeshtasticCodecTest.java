package dev.hoplab.protocols.meshtastic;

import static dev.hoplab.protocol.NodeContext.BROADCAST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshtasticCodecTest {
  private final MeshtasticCodec codec = new MeshtasticCodec();

  @Test
  void aTextIsTheLittleEndianHeaderAndADataMessage() {
    Packet packet = new Packet(0, 1, BROADCAST, 2);
    Message text = new MeshtasticMessage(BROADCAST, 1, 0x01020304, 2, 7, false, 0, 6, 0, packet);
    byte[] bytes = codec.encode(text, 5, BROADCAST);
    codec.putPayload(bytes, text, new byte[] {'h', 'i'});
    assertThat(HexFormat.of().formatHex(bytes))
        .isEqualTo("ffffffff0200001004030201e2080006" + "0801" + "12026869" + "4800");
  }

  @Test
  void anAcknowledgementIsARoutingMessageWithTheRequestsId() {
    Message ack = new MeshtasticMessage(0, 2, 9, 3, 3, true, 2, 3, 0x0a0b0c0d, null);
    assertThat(HexFormat.of().formatHex(codec.encode(ack, 2, BROADCAST)))
        .isEqualTo(
            "0100001003000010090000006b080203" + "0805" + "12021800" + "350d0c0b0a" + "4800");
  }

  @ParameterizedTest
  @CsvSource({"1, 23", "127, 149", "128, 151", "232, 255"})
  void aTextOfAnyLengthSurvives(int content, int length) {
    Packet packet = new Packet(0, 254, 70_000, content);
    Message text = new MeshtasticMessage(70_000, 254, -1, 7, 7, true, 255, 255, 0, packet);
    byte[] bytes = codec.encode(text, 254, BROADCAST);
    assertThat(bytes).hasSize(length);
    assertThat(codec.decode(bytes, packet)).isEqualTo(text);
  }

  @Test
  void noLastByteMeansNone() {
    assertThat(IntStream.of(0, 254, 255, 256).map(MeshtasticMessage::lastByte))
        .containsExactly(1, 255, 255, 1);
  }
}
