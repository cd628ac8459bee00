package dev.hoplab.daemons;

import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An IPv6, IPv4 or ARP packet on the air.
 *
 * @param bytes never changed, since all receivers share them
 * @param packet the flow's packet that it stands for; null for all that a real program sent
 */
record IpPacket(String type, byte[] bytes, @Nullable Packet packet) implements Message {
  /** Its codec: a capture shows the very bytes that the kernel sent. */
  static final Codec CODEC =
      new Codec() {
        @Override
        public byte[] encode(Message message, int sender, int receiver) {
          return ((IpPacket) message).bytes.clone();
        }

        @Override
        public Message decode(byte[] bytes, @Nullable Packet packet) {
          if (bytes.length < IPV4_BYTES) {
            throw new IllegalArgumentException("too short for an IP or ARP packet");
          }
          return of(bytes.clone(), packet);
        }

        @Override
        public Framing framing() {
          return new Framing.AnyIp();
        }
      };

  static final int IPV6_BYTES = 40;

  private static final int IPV4_BYTES = 20;
  private static final int UDP_BYTES = 8;
  private static final int UDP = 17;
  private static final int ICMPV6 = 58;

  static IpPacket of(byte[] bytes, @Nullable Packet packet) {
    return new IpPacket(packet == null ? typeOf(bytes) : "data", bytes, packet);
  }

  /** What an IP packet carries, and where that begins. */
  private record Content(int protocol, int at) {
    /** Null for ARP. */
    static @Nullable Content of(byte[] bytes) {
      int version = (bytes[0] & 255) >> 4;
      if (version != 4 && version != 6) {
        return null;
      }
      int protocol = bytes[version == 6 ? 6 : 9] & 255;
      int at = version == 6 ? IPV6_BYTES : 4 * (bytes[0] & 15);
      // Hop-by-hop options, which group reports have, come between.
      return version == 6 && protocol == 0 && bytes.length > at + 1
          ? new Content(bytes[at] & 255, at + 8 + 8 * (bytes[at + 1] & 255))
          : new Content(protocol, at);
    }
  }

  private static String typeOf(byte[] bytes) {
    Content content = Content.of(bytes);
    if (content == null) {
      return "arp";
    }
    int at = content.at;
    if (bytes.length < at + 4) {
      return "ip";
    }
    return switch (content.protocol) {
      case 1 -> "icmp";
      case 2 -> "igmp";
      case 6 -> "tcp";
      case UDP -> udpType(ByteBuffer.wrap(bytes).getChar(at + 2));
      case ICMPV6 -> icmpType(bytes[at] & 255);
      case 89 -> "ospf";
      default -> "ip";
    };
  }

  private static String udpType(int port) {
    return switch (port) {
      case 269 -> "manet";
      case 520, 521 -> "rip";
      case 698 -> "olsr";
      case 4305 -> "batman";
      case 6696 -> "babel";
      default -> "udp";
    };
  }

  private static String icmpType(int type) {
    return switch (type) {
      case 130, 131, 132, 143 -> "mld";
      case 133, 134, 135, 136, 137 -> "ndp";
      default -> "icmp";
    };
  }

  @Override
  public int length() {
    return bytes.length;
  }

  @Override
  public int headerBytes() {
    Content content = Content.of(bytes);
    if (content == null) {
      return 0;
    }
    boolean hasUdpHeader = content.protocol == UDP && !isLaterFragment();
    return Math.min(bytes.length, content.at + (hasUdpHeader ? UDP_BYTES : 0));
  }

  private boolean isLaterFragment() {
    return bytes[0] >> 4 == 4 && (ByteBuffer.wrap(bytes).getChar(6) & 0x1fff) != 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpPacket that
        && Arrays.equals(bytes, that.bytes)
        && Objects.equals(packet, that.packet);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return type + "[" + bytes.length + " bytes]";
  }
}
