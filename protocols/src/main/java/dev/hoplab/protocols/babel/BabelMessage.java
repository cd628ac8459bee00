package dev.hoplab.protocols.babel;

import dev.hoplab.protocol.Ipv6;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.List;

/** What a Babel node sends. Lengths include the IPv6 and UDP headers. */
sealed interface BabelMessage extends Message {
  @Override
  default int headerBytes() {
    return Ipv6.HEADER_BYTES;
  }

  /** A Babel packet, as {@link PacketBuilder} makes it. */
  record Control(List<Tlv> tlvs, int length) implements BabelMessage {
    static Control of(List<? extends Tlv> tlvs) {
      PacketBuilder builder = new PacketBuilder(Integer.MAX_VALUE);
      tlvs.forEach(builder::offer);
      return builder.build();
    }

    @Override
    public String type() {
      return "babel";
    }

    @Override
    public String toString() {
      return "Babel" + tlvs;
    }
  }

  /** An application's UDP datagram. */
  record Data(int hopLimit, Packet packet) implements BabelMessage {
    @Override
    public String type() {
      return "data";
    }

    @Override
    public int length() {
      return Ipv6.HEADER_BYTES + packet.bytes();
    }
  }
}
