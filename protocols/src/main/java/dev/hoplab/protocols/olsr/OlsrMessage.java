package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.List;

/** What a frame carries. Lengths include the IP and UDP headers. */
sealed interface OlsrMessage extends Message {
  @Override
  default int headerBytes() {
    return Ipv4.HEADER_BYTES;
  }

  /** A packet of section 3.3. */
  record ControlPacket(int sequence, List<ControlMessage> messages) implements OlsrMessage {
    static final int HEADER_BYTES = Ipv4.HEADER_BYTES + 4;

    @Override
    public String type() {
      return "olsr";
    }

    @Override
    public int length() {
      int length = HEADER_BYTES;
      for (ControlMessage message : messages) {
        length += message.length();
      }
      return length;
    }

    @Override
    public String toString() {
      return "OLSR" + messages;
    }
  }

  /** An application's UDP datagram. */
  record Data(int ttl, Packet packet) implements OlsrMessage {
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
