package dev.hoplab.protocols.gateway;

import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The layouts, most significant byte first. */
final class GatewayCodec implements Codec {
  private static final byte REQUEST = 1;
  private static final byte RESPONSE = 2;
  private static final byte TABLE = 3;
  private static final byte DATA = 4;
  private static final byte ACK = 5;

  @Override
  public byte[] encode(Message message, int sender, int receiver) {
    ByteBuffer out = ByteBuffer.allocate(message.length());
    if (message instanceof GatewayMessage.Request request) {
      out.put(REQUEST).putChar((char) request.sequence());
    } else if (message instanceof GatewayMessage.Response response) {
      out.put(RESPONSE).putChar((char) response.sequence());
      putList(out, response.path());
      putList(out, response.heard());
    } else if (message instanceof GatewayMessage.Table table) {
      out.put(TABLE).putChar((char) table.sequence());
      putList(out, table.path());
      out.putChar((char) table.first());
      table.rows().forEach(row -> out.putChar((char) row.nextHop()).put((byte) row.hops()));
    } else if (message instanceof GatewayMessage.Data data) {
      out.put(DATA)
          .putChar((char) data.number())
          .put((byte) data.hopsLeft())
          .putChar((char) data.packet().source())
          .putChar((char) data.packet().destination());
    } else if (message instanceof GatewayMessage.Ack ack) {
      out.put(ACK).putChar((char) ack.number());
    }
    return out.array();
  }

  private static void putList(ByteBuffer out, List<Integer> nodes) {
    out.putChar((char) nodes.size());
    nodes.forEach(node -> out.putChar((char) node.intValue()));
  }

  @Override
  public Message decode(byte[] bytes, @Nullable Packet packet) {
    return Codec.whole(ByteBuffer.wrap(bytes), in -> read(in, packet));
  }

  private static GatewayMessage read(ByteBuffer in, @Nullable Packet packet) {
    byte type = in.get();
    int number = in.getChar();
    return switch (type) {
      case REQUEST -> new GatewayMessage.Request(number);
      case RESPONSE -> new GatewayMessage.Response(number, list(in), list(in));
      case TABLE ->
          new GatewayMessage.Table(
              number,
              list(in),
              in.getChar(),
              IntStream.range(0, in.remaining() / GatewayMessage.Table.ROW_BYTES)
                  .mapToObj(i -> new GatewayMessage.Row(in.getChar(), in.get() & 255))
                  .toList());
      case DATA -> {
        int hopsLeft = in.get() & 255;
        int source = in.getChar();
        int destination = in.getChar();
        Packet carried = Codec.payload(in, packet);
        yield new GatewayMessage.Data(
            number, hopsLeft, new Packet(carried.id(), source, destination, carried.bytes()));
      }
      case ACK -> new GatewayMessage.Ack(number);
      default -> throw new IllegalArgumentException("no message has type " + type);
    };
  }

  private static List<Integer> list(ByteBuffer in) {
    return IntStream.range(0, in.getChar()).mapToObj(i -> (int) in.getChar()).toList();
  }
}
