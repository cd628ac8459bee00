package dev.hoplab.daemons.internal;

import dev.hoplab.protocol.NodeContext;
import java.nio.ByteBuffer;

/** The frames of a node's interface. Node 0 has the MAC address 00:00:00:00:00:01. */
public final class Ethernet {
  public static final int HEADER_BYTES = 14;

  private static final int MAC_BYTES = 6;

  /**
   * Universally administered, as a real radio's address is. From any other, babeld makes no
   * router-id and draws a new one at each boot, which hides that a power cut loses its seqno.
   */
  private static final short NODE_PREFIX = 0x0000;

  private static final int IPV4 = 0x0800;
  private static final int ARP = 0x0806;
  private static final int IPV6 = 0x86dd;
  private static final int NOBODY = Integer.MAX_VALUE;

  private Ethernet() {}

  public static byte[] mac(int node) {
    return ByteBuffer.allocate(MAC_BYTES).putShort(NODE_PREFIX).putInt(node + 1).array();
  }

  /** Puts an IPv6, IPv4 or ARP packet into a frame. The receiver may be the broadcast. */
  public static byte[] wrap(int sender, int receiver, byte[] packet) {
    ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + packet.length);
    if (receiver != NodeContext.BROADCAST) {
      frame.put(mac(receiver));
    } else if (typeOf(packet[0]) == IPV6) {
      // RFC 2464 section 7: 33:33 and the last four bytes of the group's address.
      frame.putShort((short) 0x3333).put(packet, 36, 4);
    } else {
      frame.putShort((short) -1).putInt(-1);
    }
    return frame.put(mac(sender)).putShort((short) typeOf(packet[0])).put(packet).array();
  }

  /** Whether {@link #wrap} could have made this frame, which has a whole IP or ARP header. */
  public static boolean carriesIp(byte[] frame) {
    int type = ByteBuffer.wrap(frame).getChar(2 * MAC_BYTES);
    return frame.length >= HEADER_BYTES + (type == IPV6 ? 40 : 20)
        && type == typeOf(frame[HEADER_BYTES]);
  }

  private static int typeOf(byte first) {
    int version = (first & 255) >> 4;
    return version == 6 ? IPV6 : version == 4 ? IPV4 : ARP;
  }

  /** The broadcast for any group, and a number above all nodes for an address that is no node's. */
  public static int receiver(byte[] frame) {
    return (frame[0] & 1) == 1 ? NodeContext.BROADCAST : nodeAt(frame, 0);
  }

  public static int sender(byte[] frame) {
    return nodeAt(frame, MAC_BYTES);
  }

  private static int nodeAt(byte[] frame, int at) {
    ByteBuffer in = ByteBuffer.wrap(frame);
    return in.getShort(at) == NODE_PREFIX && in.getInt(at + 2) > 0 ? in.getInt(at + 2) - 1 : NOBODY;
  }
}
