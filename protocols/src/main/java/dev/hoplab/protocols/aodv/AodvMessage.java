package dev.hoplab.protocols.aodv;

import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.List;

/**
 * The messages of RFC 3561 section 5, with the IP header's TTL where it matters. Lengths include
 * the IP and UDP headers. A sequence number of 0 means that none is known.
 */
sealed interface AodvMessage extends Message {
  @Override
  default int headerBytes() {
    return Ipv4.HEADER_BYTES;
  }

  /** RREQ. */
  record Request(
      int ttl,
      boolean gratuitous,
      boolean destinationOnly,
      int hops,
      int id,
      int destination,
      int destinationSequence,
      int originator,
      int originatorSequence)
      implements AodvMessage {
    static final int BYTES = Ipv4.HEADER_BYTES + 24;

    @Override
    public String type() {
      return "rreq";
    }

    @Override
    public int length() {
      return BYTES;
    }
  }

  /** RREP. */
  record Reply(
      int ttl,
      boolean wantsAck,
      int hops,
      int destination,
      int destinationSequence,
      int originator,
      int lifetimeMillis)
      implements AodvMessage {
    static final int BYTES = Ipv4.HEADER_BYTES + 20;

    @Override
    public String type() {
      return "rrep";
    }

    @Override
    public int length() {
      return BYTES;
    }
  }

  /** An RREP that a node broadcasts about itself (6.9). */
  record Hello(int node, int sequence, int lifetimeMillis) implements AodvMessage {
    @Override
    public String type() {
      return "hello";
    }

    @Override
    public int length() {
      return Reply.BYTES;
    }
  }

  /** RERR. */
  record RouteError(boolean noDelete, List<Unreachable> destinations) implements AodvMessage {
    static final int FIXED_BYTES = Ipv4.HEADER_BYTES + 4;
    static final int BYTES_EACH = 8;

    @Override
    public String type() {
      return "rerr";
    }

    @Override
    public int length() {
      return FIXED_BYTES + BYTES_EACH * destinations.size();
    }
  }

  /** One line of a RERR. */
  record Unreachable(int destination, int sequence) {}

  /** RREP-ACK. */
  record ReplyAck() implements AodvMessage {
    @Override
    public String type() {
      return "rrep-ack";
    }

    @Override
    public int length() {
      return Ipv4.HEADER_BYTES + 2;
    }
  }

  /** An application's UDP datagram. */
  record Data(int ttl, Packet packet) implements AodvMessage {
    @Override
    public String type() {
      return "data";
    }

    @Override
    public int length() {
      return Ipv4.HEADER_BYTES + packet.bytes();
    }
  }
}
