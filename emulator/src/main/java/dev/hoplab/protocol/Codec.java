package dev.hoplab.protocol;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A protocol's messages as bytes, for captures and for the check that each survives the trip. */
public interface Codec {
  /**
   * Exactly {@link Message#length} plus {@link Message#elidedBytes} bytes. The receiver may be
   * {@link NodeContext#BROADCAST}.
   */
  byte[] encode(Message message, int sender, int receiver);

  /**
   * The message that these bytes stand for.
   *
   * @param packet what the original carried, since a payload's content is only filler
   * @throws IllegalArgumentException if the bytes are no such message
   */
  Message decode(byte[] bytes, @Nullable Packet packet);

  /** Runs a parser over a buffer, and makes bytes that are missing or left over the usual error. */
  static <M extends Message> M whole(ByteBuffer bytes, Function<ByteBuffer, M> parser) {
    try {
      M message = parser.apply(bytes);
      if (bytes.hasRemaining()) {
        throw new IllegalArgumentException(
            bytes.remaining() + " bytes follow the end of a " + message.type());
      }
      return message;
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("the message is cut short", e);
    }
  }

  /** Skips the filler that stands for a packet's content, and returns the packet. */
  static Packet payload(ByteBuffer bytes, @Nullable Packet packet) {
    if (packet == null || bytes.remaining() != packet.bytes()) {
      throw new IllegalArgumentException("the payload is not that of the packet");
    }
    bytes.position(bytes.limit());
    return packet;
  }

  /**
   * Writes an application's bytes over the filler in an encoded message, for a capture. By default
   * they replace zeros at its end, and a UDP checksum is corrected. Override this if the filler is
   * something else, or if a message holds only a part of its packet.
   *
   * @param payload the whole content of the message's packet
   */
  default void putPayload(byte[] encoded, Message message, byte[] payload) {
    ZeroFiller.replace(encoded, payload, framing());
  }

  /** What the bytes are, so that a capture can wrap them. */
  default Framing framing() {
    return new Framing.Raw();
  }

  /** The layer at which a codec's bytes begin. */
  interface Framing {
    /** A whole IPv4 packet. */
    record Ipv4() implements Framing {}

    /** A whole IPv6 packet, or a 6LoWPAN fragment of one. */
    record Ipv6() implements Framing {}

    /** A whole IPv6, IPv4 or ARP packet, which their first four bits tell apart. */
    record AnyIp() implements Framing {}

    /** The payload of a UDP datagram. */
    record Udp(int port) implements Framing {}

    /** The payload of a link-layer frame. */
    record Raw() implements Framing {}
  }
}
