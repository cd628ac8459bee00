package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.LinkGroup;
import dev.hoplab.protocols.olsr.ControlMessage.LinkType;
import dev.hoplab.protocols.olsr.ControlMessage.LqHello;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import dev.hoplab.protocols.olsr.ControlMessage.NeighbourType;
import dev.hoplab.protocols.olsr.ControlMessage.Tc;
import dev.hoplab.protocols.olsr.OlsrMessage.ControlPacket;
import dev.hoplab.protocols.olsr.OlsrMessage.Data;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The layouts of sections 3.3, 6.1 and 9.1 and those of olsrd's LQ messages, in UDP and IPv4. */
final class OlsrCodec implements Codec {
  private static final int PORT = 698;
  private static final int DISCARD_PORT = 9;
  private static final byte HELLO = 1;
  private static final byte TC = 2;
  private static final byte LQ_HELLO = (byte) 201;
  private static final byte LQ_TC = (byte) 202;
  private static final List<LinkType> LINK_TYPES = List.of(LinkType.values());
  private static final List<NeighbourType> NEIGHBOUR_TYPES = List.of(NeighbourType.values());

  @Override
  public Framing framing() {
    return new Framing.Ipv4();
  }

  @Override
  public byte[] encode(Message message, int sender, int receiver) {
    ByteBuffer out = ByteBuffer.allocate(message.length() - Ipv4.HEADER_BYTES);
    if (message instanceof Data data) {
      Packet packet = data.packet();
      return Ipv4.wrap(
          packet.source(), packet.destination(), data.ttl(), DISCARD_PORT, out.array());
    }
    ControlPacket packet = (ControlPacket) message;
    out.putChar((char) out.capacity()).putChar((char) packet.sequence());
    for (ControlMessage each : packet.messages()) {
      if (each instanceof Tc tc) {
        putHeader(out, TC, tc, tc.ttl(), tc.hops());
        putAddresses(out.putChar((char) tc.ansn()).putChar('\0'), tc.advertised(), null);
      } else if (each instanceof Hello hello) {
        putHeader(out, HELLO, hello, 1, 0);
        putHello(out, hello, null);
      } else if (each instanceof LqTc tc) {
        putHeader(out, LQ_TC, tc, tc.ttl(), tc.hops());
        out.putChar((char) tc.ansn()).put((byte) tc.lowerBorder()).put((byte) tc.upperBorder());
        putAddresses(out, tc.advertised(), tc.qualities().iterator());
      } else if (each instanceof LqHello hello) {
        putHeader(out, LQ_HELLO, hello, 1, 0);
        putHello(out, hello.hello(), hello.qualities().iterator());
      }
    }
    return Ipv4.wrap(sender, receiver, 1, PORT, out.array());
  }

  private static void putHeader(
      ByteBuffer out, byte type, ControlMessage message, int ttl, int hops) {
    out.put(type)
        .put(TimeField.encode(message.validity()))
        .putChar((char) message.length())
        .putInt(Ipv4.of(message.originator()))
        .put((byte) ttl)
        .put((byte) hops)
        .putChar((char) message.sequence());
  }

  private static void putHello(ByteBuffer out, Hello hello, @Nullable IntIterator qualities) {
    out.putChar('\0').put(TimeField.encode(hello.interval())).put((byte) hello.willingness());
    for (LinkGroup group : hello.groups()) {
      int code =
          NEIGHBOUR_TYPES.indexOf(group.neighbourType()) << 2
              | LINK_TYPES.indexOf(group.linkType());
      int length =
          group.length()
              + (qualities == null ? 0 : ControlMessage.QUALITY_BYTES * group.addresses().size());
      out.put((byte) code).put((byte) 0).putChar((char) length);
      putAddresses(out, group.addresses(), qualities);
    }
  }

  private static void putAddresses(ByteBuffer out, IntList nodes, @Nullable IntIterator qualities) {
    for (int i = 0; i < nodes.size(); i++) {
      out.putInt(Ipv4.of(nodes.getInt(i)));
      if (qualities != null) {
        out.putChar((char) qualities.nextInt()).putChar('\0');
      }
    }
  }

  @Override
  public Message decode(byte[] bytes, @Nullable Packet packet) {
    Ipv4.Datagram datagram = Ipv4.unwrap(bytes);
    return Codec.whole(
        datagram.payload(),
        in ->
            datagram.port() == PORT
                ? readPacket(in)
                : new Data(datagram.ttl(), Codec.payload(in, packet)));
  }

  private static OlsrMessage readPacket(ByteBuffer in) {
    if (in.getChar() != in.limit()) {
      throw new IllegalArgumentException("the packet's length is not that of its datagram");
    }
    int sequence = in.getChar();
    List<ControlMessage> messages = new ArrayList<>();
    while (in.hasRemaining()) {
      messages.add(readMessage(in));
    }
    return new ControlPacket(sequence, List.copyOf(messages));
  }

  private static ControlMessage readMessage(ByteBuffer packet) {
    byte type = packet.get();
    long validity = TimeField.decode(packet.get());
    ByteBuffer in = readSized(packet);
    int originator = Ipv4.node(in.getInt());
    int ttl = in.get() & 255;
    int hops = in.get() & 255;
    int sequence = in.getChar();
    return switch (type) {
      case TC ->
          new Tc(
              validity,
              originator,
              ttl,
              hops,
              sequence,
              in.getInt() >>> 16,
              readAddresses(in, null));
      case HELLO -> readHello(in, validity, originator, sequence, null);
      case LQ_HELLO -> {
        IntList qualities = new IntArrayList();
        Hello hello = readHello(in, validity, originator, sequence, qualities);
        yield new LqHello(hello, new IntImmutableList(qualities));
      }
      case LQ_TC -> {
        IntList qualities = new IntArrayList();
        yield new LqTc(
            validity,
            originator,
            ttl,
            hops,
            sequence,
            in.getChar(),
            readBorder(in),
            readBorder(in),
            readAddresses(in, qualities),
            new IntImmutableList(qualities));
      }
      default ->
          throw new IllegalArgumentException("type " + (type & 255) + " is neither HELLO nor TC");
    };
  }

  private static int readBorder(ByteBuffer in) {
    int border = in.get() & 255;
    if (!TcBorders.isValid(border)) {
      throw new IllegalArgumentException("the border " + border + " names no bit of an address");
    }
    return border;
  }

  /** A group whose code is unknown is left out (6.1). */
  private static Hello readHello(
      ByteBuffer in, long validity, int originator, int sequence, @Nullable IntList qualities) {
    int fields = in.getInt();
    List<LinkGroup> groups = new ArrayList<>();
    while (in.hasRemaining()) {
      int code = in.getChar() >> 8;
      ByteBuffer group = readSized(in);
      if (code >> 2 < NEIGHBOUR_TYPES.size()) {
        groups.add(
            new LinkGroup(
                LINK_TYPES.get(code & 3),
                NEIGHBOUR_TYPES.get(code >> 2),
                readAddresses(group, qualities)));
      }
    }
    long interval = TimeField.decode((byte) (fields >> 8));
    return new Hello(validity, originator, sequence, interval, fields & 255, List.copyOf(groups));
  }

  /** Reads a size, which counts itself and the two bytes before it, and then that much. */
  private static ByteBuffer readSized(ByteBuffer in) {
    int rest = in.getChar() - 4;
    if (rest < 0 || rest > in.remaining()) {
      throw new IllegalArgumentException("a size does not fit the packet");
    }
    ByteBuffer part = in.slice(in.position(), rest);
    in.position(in.position() + rest);
    return part;
  }

  /** With a list for them, each address is followed by its qualities. */
  private static IntList readAddresses(ByteBuffer in, @Nullable IntList qualities) {
    IntList nodes = new IntArrayList();
    while (in.hasRemaining()) {
      nodes.add(Ipv4.node(in.getInt()));
      if (qualities != null) {
        qualities.add(in.getInt() >>> Character.SIZE);
      }
    }
    return new IntImmutableList(nodes);
  }
}
