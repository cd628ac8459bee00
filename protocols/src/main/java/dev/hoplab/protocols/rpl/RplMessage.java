package dev.hoplab.protocols.rpl;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a frame carries: an IPv6 datagram, or a part of one that is too long for the radio. */
sealed interface RplMessage extends Message {
  record Datagram(Header header, Body body, int elidedBytes) implements RplMessage {
    @Override
    public String type() {
      return body.type();
    }

    @Override
    public int length() {
      return header.length() + body.length() - elidedBytes;
    }

    @Override
    public int headerBytes() {
      return header.length() - elidedBytes + (body instanceof Body.Data ? Body.Data.UDP_BYTES : 0);
    }

    @Override
    public @Nullable Packet packet() {
      return body instanceof Body.Data data ? data.packet() : null;
    }

    @Override
    public String toString() {
      return header instanceof Header.OnLink ? body.toString() : body + " " + header;
    }
  }

  /**
   * RFC 4944, 5.3. The size, the offset and the content are those of the uncompressed datagram.
   *
   * @param tag the same in all fragments of one datagram from one sender
   * @param compressedAway the bytes that the first fragment saves on the IPv6 header
   */
  record Fragment(
      int size, int tag, int offset, byte[] content, int compressedAway, @Nullable Packet packet)
      implements RplMessage {
    static final int FIRST_HEADER_BYTES = 4;
    static final int LATER_HEADER_BYTES = 5;

    @Override
    public String type() {
      return packet == null ? "fragment" : "data";
    }

    @Override
    public int length() {
      return (offset == 0 ? FIRST_HEADER_BYTES : LATER_HEADER_BYTES)
          + content.length
          - compressedAway;
    }

    @Override
    public int headerBytes() {
      return offset == 0
          ? FIRST_HEADER_BYTES + Header.IPV6_BYTES - compressedAway
          : LATER_HEADER_BYTES;
    }

    /** An IPv6 header that is shown in full needs a dispatch byte of its own. */
    @Override
    public int elidedBytes() {
      return offset == 0 ? compressedAway + 1 : 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Fragment that
          && size == that.size
          && tag == that.tag
          && offset == that.offset
          && compressedAway == that.compressedAway
          && Arrays.equals(content, that.content)
          && Objects.equals(packet, that.packet);
    }

    @Override
    public int hashCode() {
      return Objects.hash(size, tag, offset, Arrays.hashCode(content));
    }

    @Override
    public String toString() {
      return "Fragment[tag="
          + tag
          + ", bytes "
          + offset
          + " to "
          + (offset + content.length)
          + " of "
          + size
          + "]";
    }
  }
}
