package dev.hoplab.protocols.meshtastic;

import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The firmware's 16-byte header, and then its {@code Data} protobuf without encryption. */
final class MeshtasticCodec implements Codec {
  private static final int HOP_MASK = 0x07;
  private static final int WANT_ACK = 0x08;
  private static final int HOP_START_SHIFT = 5;

  /** The hash of the default channel's name and key. */
  private static final byte CHANNEL = 8;

  // A protobuf tag is a field's number times 8, plus its wire type.
  private static final byte PORT_TAG = 0x08;
  private static final byte CONTENT_TAG = 0x12;
  private static final byte REQUEST_TAG = 0x35;
  private static final byte[] EMPTY_BIT_FIELD = {0x48, 0};

  private static final byte TEXT_PORT = 1;
  private static final byte ROUTING_PORT = 5;

  /** The length of a routing message, and its error of "none". */
  private static final byte[] NO_ERROR = {2, 0x18, 0};

  @Override
  public byte[] encode(Message message, int sender, int receiver) {
    MeshtasticMessage sent = (MeshtasticMessage) message;
    ByteBuffer out = ByteBuffer.allocate(sent.length()).order(ByteOrder.LITTLE_ENDIAN);
    int flags =
        sent.hopLimit() | (sent.wantsAck() ? WANT_ACK : 0) | sent.hopStart() << HOP_START_SHIFT;
    out.putInt(number(sent.to())).putInt(number(sent.from())).putInt(sent.id());
    out.put((byte) flags).put(CHANNEL).put((byte) sent.nextHop()).put((byte) sent.relay());
    Packet packet = sent.packet();
    out.put(PORT_TAG).put(packet == null ? ROUTING_PORT : TEXT_PORT).put(CONTENT_TAG);
    if (packet == null) {
      out.put(NO_ERROR).put(REQUEST_TAG).putInt(sent.requestId());
    } else {
      out.put(varint(packet.bytes())).put(new byte[packet.bytes()]);
    }
    return out.put(EMPTY_BIT_FIELD).array();
  }

  private static byte[] varint(int length) {
    return length > MeshtasticMessage.SHORT_CONTENT
        ? new byte[] {(byte) (length | 0x80), (byte) (length >> 7)}
        : new byte[] {(byte) length};
  }

  private static int number(int address) {
    return address == NodeContext.BROADCAST ? -1 : MeshtasticMessage.FIRST_NODE_NUMBER + address;
  }

  private static int address(int number) {
    if (number != -1 && number < MeshtasticMessage.FIRST_NODE_NUMBER) {
      throw new IllegalArgumentException("no node has the number " + Integer.toHexString(number));
    }
    return number == -1 ? NodeContext.BROADCAST : number - MeshtasticMessage.FIRST_NODE_NUMBER;
  }

  @Override
  public Message decode(byte[] bytes, @Nullable Packet packet) {
    return Codec.whole(
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), in -> read(in, packet));
  }

  private static MeshtasticMessage read(ByteBuffer in, @Nullable Packet packet) {
    int to = address(in.getInt());
    int from = address(in.getInt());
    int id = in.getInt();
    int flags = Byte.toUnsignedInt(in.get());
    expect(in, CHANNEL);
    int nextHop = Byte.toUnsignedInt(in.get());
    int relay = Byte.toUnsignedInt(in.get());
    expect(in, PORT_TAG, packet == null ? ROUTING_PORT : TEXT_PORT, CONTENT_TAG);
    int requestId = 0;
    if (packet == null) {
      expect(in, NO_ERROR);
      expect(in, REQUEST_TAG);
      requestId = in.getInt();
    } else {
      expect(in, varint(packet.bytes()));
      in.get(new byte[packet.bytes()]);
    }
    expect(in, EMPTY_BIT_FIELD);
    return new MeshtasticMessage(
        to,
        from,
        id,
        flags & HOP_MASK,
        flags >> HOP_START_SHIFT,
        (flags & WANT_ACK) != 0,
        nextHop,
        relay,
        requestId,
        packet);
  }

  private static void expect(ByteBuffer in, byte... expected) {
    for (byte each : expected) {
      if (in.get() != each) {
        throw new IllegalArgumentException(
            "byte " + (in.position() - 1) + " is not that of a text or an acknowledgement");
      }
    }
  }

  @Override
  public void putPayload(byte[] encoded, Message message, byte[] payload) {
    ByteBuffer.wrap(encoded).put(encoded.length - EMPTY_BIT_FIELD.length - payload.length, payload);
  }
}
