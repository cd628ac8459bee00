package dev.hoplab.protocols.anycast;

import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The layouts, most significant byte first. */
record AnycastCodec(AnycastPlan.Metric metric) implements Codec {
  private static final char BEACON_CHANNEL = 0xaa;
  private static final char UNICAST_CHANNEL = 0xab;
  private static final int REPORT = 0x80;
  private static final int DOWNWARD = 0x40;

  @Override
  public byte[] encode(Message message, int sender, int receiver) {
    ByteBuffer out = ByteBuffer.allocate(message.length());
    if (message instanceof AnycastMessage.Beacon beacon) {
      out.putChar(BEACON_CHANNEL).putChar((char) beacon.sequence());
      if (beacon.wide()) {
        out.putFloat(beacon.metric());
      } else {
        out.putChar((char) beacon.metric());
      }
      if (beacon.recovery()) {
        out.put((byte) 1);
      }
    } else if (message instanceof AnycastMessage.Report report) {
      out.putChar(UNICAST_CHANNEL).put((byte) (REPORT | report.hops()));
      report.chain().forEach(node -> out.putChar((char) node.intValue()));
    } else if (message instanceof AnycastMessage.Data data) {
      out.putChar(UNICAST_CHANNEL)
          .put((byte) ((data.downward() ? DOWNWARD : 0) | data.hops()))
          .putChar((char) data.packet().source())
          .putChar((char) data.packet().destination());
    }
    return out.array();
  }

  @Override
  public Message decode(byte[] bytes, @Nullable Packet packet) {
    return Codec.whole(ByteBuffer.wrap(bytes), in -> read(in, packet));
  }

  private AnycastMessage read(ByteBuffer in, @Nullable Packet packet) {
    char channel = in.getChar();
    if (channel == BEACON_CHANNEL) {
      boolean wide = metric == AnycastPlan.Metric.LQI;
      return new AnycastMessage.Beacon(
          in.getChar(),
          wide ? in.getFloat() : in.getChar(),
          wide,
          in.hasRemaining() && in.get() != 0);
    } else if (channel != UNICAST_CHANNEL) {
      throw new IllegalArgumentException("no message uses channel " + (int) channel);
    }
    int header = in.get();
    int hops = header & AnycastMessage.HOP_LIMIT;
    if ((header & REPORT) != 0) {
      return new AnycastMessage.Report(
          hops, IntStream.range(0, in.remaining() / 2).mapToObj(i -> (int) in.getChar()).toList());
    }
    int source = in.getChar();
    int destination = in.getChar();
    Packet carried = Codec.payload(in, packet);
    return new AnycastMessage.Data(
        (header & DOWNWARD) != 0,
        hops,
        new Packet(carried.id(), source, destination, carried.bytes()));
  }
}
