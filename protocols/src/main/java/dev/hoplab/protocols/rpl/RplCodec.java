package dev.hoplab.protocols.rpl;

import static dev.hoplab.protocols.rpl.BodyCodec.bytes;
import static dev.hoplab.protocols.rpl.BodyCodec.skip;
import static dev.hoplab.protocols.rpl.BodyCodec.unsignedByte;

import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Ipv6;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whole IPv6 packets with RPL's extension headers, and 6LoWPAN fragments of them. */
final class RplCodec implements Codec {
  private static final int VERSION = 6;
  private static final int HOP_BY_HOP = 0;
  private static final int ROUTING = 43;
  private static final int RPL_OPTION = 0x63;
  private static final int RPL_SOURCE_ROUTE = 3;
  private static final int DOWN = 0x80;
  private static final int RANK_ERROR = 0x40;
  private static final int FORWARDING_ERROR = 0x20;
  private static final int ON_LINK_HOP_LIMIT = 64;
  private static final int FIRST_FRAGMENT = 0xc000;
  private static final int LATER_FRAGMENT = 0xe000;
  private static final int FRAGMENT_SIZE = 0x7ff;

  /** The 6LoWPAN dispatch that a first fragment has here in place of IPHC. */
  private static final int UNCOMPRESSED = 0x41;

  private record Fixed(
      int nextHeader, int hopLimit, Ipv6.Address source, Ipv6.Address destination) {
    static Fixed read(ByteBuffer in) {
      if (in.getInt() >>> 28 != VERSION) {
        throw new IllegalArgumentException("not an IPv6 packet");
      }
      return new Fixed(
          unsignedByte(skip(2, in)),
          unsignedByte(in),
          Ipv6.Address.read(in),
          Ipv6.Address.read(in));
    }

    void write(ByteBuffer out) {
      out.putInt(VERSION << 28).putChar((char) (out.capacity() - Header.IPV6_BYTES));
      destination.write(source.write(bytes(out, nextHeader, hopLimit)));
    }

    boolean isToAll() {
      return destination.equals(Addresses.ALL_RPL_NODES);
    }
  }

  private final Lowpan lowpan;
  private final BodyCodec bodies;

  RplCodec(RplPlan plan) {
    lowpan = plan.lowpan;
    bodies = new BodyCodec(plan);
  }

  @Override
  public Framing framing() {
    return new Framing.Ipv6();
  }

  @Override
  public byte[] encode(Message message, int sender, int receiver) {
    ByteBuffer out = ByteBuffer.allocate(message.length() + message.elidedBytes());
    if (message instanceof RplMessage.Fragment fragment) {
      boolean first = fragment.offset() == 0;
      out.putChar((char) ((first ? FIRST_FRAGMENT : LATER_FRAGMENT) | fragment.size()))
          .putChar((char) fragment.tag());
      return bytes(out, first ? UNCOMPRESSED : fragment.offset() / 8)
          .put(fragment.content())
          .array();
    }
    RplMessage.Datagram datagram = (RplMessage.Datagram) message;
    int protocol = datagram.body() instanceof Body.Data ? BodyCodec.UDP : BodyCodec.ICMPV6;
    Ipv6.Address target = writeHeader(datagram.header(), protocol, sender, receiver, out);
    int start = out.position();
    bodies.write(datagram.body(), out);
    byte[] packet = out.array();
    // RFC 8200, 8.1: over the source, the final destination, the length and the protocol.
    long sum =
        sum(packet, 8, 24)
            + sum(target.write(ByteBuffer.allocate(16)).array(), 0, 16)
            + (packet.length - start)
            + protocol
            + sum(packet, start, packet.length);
    return out.putChar(start + (protocol == BodyCodec.UDP ? 6 : 2), checksum(sum)).array();
  }

  /** Returns the final destination. */
  private static Ipv6.Address writeHeader(
      Header header, int protocol, int sender, int receiver, ByteBuffer out) {
    if (header instanceof Header.SourceRouted routed) {
      List<Integer> others = new ArrayList<>(routed.path());
      int next = others.remove(routed.hop());
      new Fixed(
              others.isEmpty() ? protocol : ROUTING,
              routed.hopLimit(),
              Addresses.of(routed.source()),
              Addresses.of(next))
          .write(out);
      if (!others.isEmpty()) {
        writeSourceRoute(routed, others, protocol, out);
      }
      return Addresses.of(routed.path().get(others.size()));
    }
    Fixed fixed;
    if (header instanceof Header.HopByHop routed) {
      fixed =
          new Fixed(
              HOP_BY_HOP,
              routed.hopLimit(),
              Addresses.of(routed.source()),
              Addresses.of(routed.destination()));
      fixed.write(out);
      int flags =
          (routed.down() ? DOWN : 0)
              | (routed.rankError() ? RANK_ERROR : 0)
              | (routed.forwardingError() ? FORWARDING_ERROR : 0);
      bytes(out, protocol, 0, RPL_OPTION, 4, flags, 0).putChar((char) routed.senderRank());
    } else {
      boolean toAll = ((Header.OnLink) header).toAll();
      fixed =
          new Fixed(
              protocol,
              ON_LINK_HOP_LIMIT,
              Ipv6.Address.linkLocalOf(sender),
              toAll ? Addresses.ALL_RPL_NODES : Ipv6.Address.linkLocalOf(receiver));
      fixed.write(out);
    }
    return fixed.destination;
  }

  /** Each hop swaps its address with the next, so the list is the path without the present hop. */
  private static void writeSourceRoute(
      Header.SourceRouted routed, List<Integer> others, int protocol, ByteBuffer out) {
    int length = routed.length() - Header.IPV6_BYTES;
    int width = routed.addressBytes();
    int padding = length - Header.SourceRouted.FIXED_BYTES - others.size() * width;
    int prefixBytes = 16 - width;
    bytes(
        out,
        protocol,
        length / 8 - 1,
        RPL_SOURCE_ROUTE,
        others.size() - routed.hop(),
        prefixBytes << 4 | prefixBytes,
        padding << 4,
        0,
        0);
    for (int node : others) {
      out.put(Addresses.of(node).write(ByteBuffer.allocate(16)).array(), prefixBytes, width);
    }
    out.put(new byte[padding]);
  }

  @Override
  public Message decode(byte[] encoded, @Nullable Packet packet) {
    boolean fragment = encoded.length > 0 && (encoded[0] & 0xc0) == 0xc0;
    return Codec.whole(
        ByteBuffer.wrap(encoded),
        in -> fragment ? readFragment(in, packet) : readDatagram(in, packet));
  }

  private RplMessage readFragment(ByteBuffer in, @Nullable Packet packet) {
    int dispatch = in.getChar();
    int tag = in.getChar();
    int offset = 8 * unsignedByte(in);
    byte[] content = new byte[in.remaining()];
    in.get(content);
    if ((dispatch & ~FRAGMENT_SIZE) == LATER_FRAGMENT) {
      return new RplMessage.Fragment(dispatch & FRAGMENT_SIZE, tag, offset, content, 0, packet);
    }
    Fixed fixed = Fixed.read(ByteBuffer.wrap(content));
    int elided =
        fixed.source.isLinkLocal()
            ? lowpan.elidedOnLink(fixed.isToAll())
            : lowpan.elidedWhenRouted(fixed.hopLimit, fixed.nextHeader != HOP_BY_HOP);
    return new RplMessage.Fragment(dispatch & FRAGMENT_SIZE, tag, 0, content, elided, packet);
  }

  private RplMessage readDatagram(ByteBuffer in, @Nullable Packet packet) {
    Fixed fixed = Fixed.read(in);
    boolean extended = fixed.nextHeader == HOP_BY_HOP || fixed.nextHeader == ROUTING;
    int protocol = extended ? unsignedByte(in) : fixed.nextHeader;
    Header header;
    if (fixed.source.isLinkLocal()) {
      header = new Header.OnLink(fixed.isToAll());
    } else if (fixed.nextHeader == HOP_BY_HOP) {
      int flags = unsignedByte(skip(3, in));
      header =
          new Header.HopByHop(
              Addresses.node(fixed.source),
              Addresses.node(fixed.destination),
              fixed.hopLimit,
              skip(1, in).getChar(),
              (flags & DOWN) != 0,
              (flags & RANK_ERROR) != 0,
              (flags & FORWARDING_ERROR) != 0);
    } else {
      header = readSourceRoute(fixed, in);
    }
    return lowpan.datagram(header, bodies.read(protocol, in, packet));
  }

  private Header readSourceRoute(Fixed fixed, ByteBuffer in) {
    int width = lowpan.routeAddressBytes;
    List<Integer> path = new ArrayList<>();
    int segmentsLeft = 0;
    if (fixed.nextHeader == ROUTING) {
      int length = 8 * unsignedByte(in);
      segmentsLeft = unsignedByte(skip(1, in));
      int padding = unsignedByte(skip(1, in)) >> 4;
      skip(2, in);
      byte[] address = fixed.destination.write(ByteBuffer.allocate(16)).array();
      while (path.size() < (length - padding) / width) {
        in.get(address, 16 - width, width);
        path.add(Addresses.node(Ipv6.Address.read(ByteBuffer.wrap(address))));
      }
      skip(padding, in);
    }
    int hop = path.size() - segmentsLeft;
    if (hop < 0) {
      throw new IllegalArgumentException("a source route has more segments left than addresses");
    }
    path.add(hop, Addresses.node(fixed.destination));
    return new Header.SourceRouted(
        Addresses.node(fixed.source), fixed.hopLimit, List.copyOf(path), hop, width);
  }

  /** The content ends the datagram, right after UDP's checksum, and a fragment has a part of it. */
  @Override
  public void putPayload(byte[] encoded, Message message, byte[] payload) {
    int start =
        message instanceof RplMessage.Fragment fragment
            ? RplMessage.Fragment.LATER_HEADER_BYTES
                + fragment.size()
                - fragment.offset()
                - payload.length
            : encoded.length - payload.length;
    int first = message instanceof RplMessage.Fragment ? RplMessage.Fragment.LATER_HEADER_BYTES : 0;
    for (int at = Math.max(first, start); at < encoded.length; at++) {
      encoded[at] = payload[at - start];
    }
    if (start > first && start <= encoded.length) {
      ByteBuffer out = ByteBuffer.wrap(encoded);
      out.putChar(
          start - 2, checksum(0xffffL - out.getChar(start - 2) + sum(payload, 0, payload.length)));
    }
  }

  private static long sum(byte[] bytes, int from, int to) {
    long sum = 0;
    for (int at = from; at < to; at++) {
      sum += (bytes[at] & 255) << ((at - from) % 2 == 0 ? 8 : 0);
    }
    return sum;
  }

  /** Taken modulo 0xffff, the complement is never 0, which would mean "no checksum". */
  private static char checksum(long sum) {
    return (char) (0xffff - sum % 0xffff);
  }
}
