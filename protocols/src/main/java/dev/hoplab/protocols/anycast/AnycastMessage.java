package dev.hoplab.protocols.anycast;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.List;

/**
 * The messages. Each starts with two bytes for the Rime channel, which tells beacons from the rest.
 */
sealed interface AnycastMessage extends Message {
  int CHANNEL_BYTES = 2;
  int UNICAST_BYTES = CHANNEL_BYTES + 1;

  /** The hop count has the six bits that type and direction leave of the header byte. */
  int HOP_LIMIT = 63;

  /**
   * The metric is 16 bits of hops, or a float if {@code wide}. A recovery beacon asks for a reply.
   */
  record Beacon(int sequence, float metric, boolean wide, boolean recovery)
      implements AnycastMessage {
    /** The metric of a node that has no parent. */
    static final float DETACHED = 0xffff;

    @Override
    public String type() {
      return recovery ? "recovery" : "beacon";
    }

    @Override
    public int length() {
      return CHANNEL_BYTES + 2 + (wide ? 4 : 2) + (recovery ? 1 : 0);
    }
  }

  record Report(int hops, List<Integer> chain) implements AnycastMessage {
    @Override
    public String type() {
      return "report";
    }

    @Override
    public int length() {
      return UNICAST_BYTES + 2 * chain.size();
    }
  }

  record Data(boolean downward, int hops, Packet packet) implements AnycastMessage {
    static final int HEADER_BYTES = UNICAST_BYTES + 4;

    @Override
    public String type() {
      return "data";
    }

    @Override
    public int length() {
      return HEADER_BYTES + packet.bytes();
    }
  }
}
