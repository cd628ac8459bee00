package dev.hoplab.protocols.meshtastic;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import org.jspecify.annotations.Nullable;

/**
 * A packet on the air: a text, or the acknowledgement of one packet.
 *
 * @param to an address, or {@link NodeContext#BROADCAST}
 * @param id chosen by {@code from}; never 0
 * @param hopStart the hop limit with which it set out
 * @param nextHop the {@linkplain #lastByte last byte} of the node that is to relay it, or {@link
 *     #ANY}
 * @param relay the last byte of the node that sends this copy
 * @param requestId the ID of the packet that it acknowledges; 0 in a text
 * @param packet null in an acknowledgement
 */
record MeshtasticMessage(
    int to,
    int from,
    int id,
    int hopLimit,
    int hopStart,
    boolean wantsAck,
    int nextHop,
    int relay,
    int requestId,
    @Nullable Packet packet)
    implements Message {
  static final int HEADER_BYTES = 16;

  /** As a next hop: the packet is flooded. */
  static final int ANY = 0;

  /** The firmware reserves the lowest node numbers. */
  static final int FIRST_NODE_NUMBER = 0x1000_0001;

  /** The port, the content's tag and length, and the bit field, at two bytes each. */
  private static final int ENVELOPE_BYTES = 6;

  /** Longer content needs a second byte for its length. */
  static final int SHORT_CONTENT = 127;

  /** The envelope, a routing message that reports no error, and the request's tag and ID. */
  private static final int ACK_BYTES = HEADER_BYTES + ENVELOPE_BYTES + 2 + 5;

  /** The header has room for only one byte of a relay's number, and 0 there means none. */
  static int lastByte(int address) {
    int last = (FIRST_NODE_NUMBER + address) & 0xff;
    return last == 0 ? 0xff : last;
  }

  static int mostContent(int frameBytes) {
    int room = frameBytes - HEADER_BYTES - ENVELOPE_BYTES;
    return room > SHORT_CONTENT ? room - 1 : room;
  }

  /** What all copies of one packet have in common. */
  static long key(int from, int id) {
    return (long) from << 32 | Integer.toUnsignedLong(id);
  }

  long key() {
    return key(from, id);
  }

  boolean isBroadcast() {
    return to == NodeContext.BROADCAST;
  }

  boolean isAck() {
    return packet == null;
  }

  /** How often it has been relayed. */
  int hopsAway() {
    return hopStart - hopLimit;
  }

  MeshtasticMessage withOneHopLess() {
    return new MeshtasticMessage(
        to, from, id, hopLimit - 1, hopStart, wantsAck, nextHop, relay, requestId, packet);
  }

  MeshtasticMessage sentBy(int sender, int through) {
    return new MeshtasticMessage(
        to, from, id, hopLimit, hopStart, wantsAck, through, sender, requestId, packet);
  }

  @Override
  public String type() {
    return isAck() ? "ack" : "data";
  }

  @Override
  public int length() {
    return packet == null
        ? ACK_BYTES
        : HEADER_BYTES + ENVELOPE_BYTES + packet.bytes() + (packet.bytes() > SHORT_CONTENT ? 1 : 0);
  }
}
