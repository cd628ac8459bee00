package dev.hoplab.internal.output;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.Packet;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Streams the frames that are sent as a pcap file, with emulated time counted from 1970. */
public final class PcapWriter implements Flushable {
  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int LONGEST_RECORD = 262_144;
  private static final int LINK_ETHERNET = 1;
  private static final int IPV4 = 0x0800;
  private static final int IPV6 = 0x86dd;
  private static final int IPV6_HEADER_BYTES = 40;
  private static final int LOWPAN = 0xa0ed;
  private static final int ARP = 0x0806;

  /** In an IEEE 802.15.4 frame, Wireshark would take such payloads for malformed 6LoWPAN. */
  private static final int EXPERIMENTAL = 0x88b5;

  /** What the Pico W's firmware puts in one datagram. */
  private static final int DATAGRAM_BYTES = 1400;

  private final OutputStream out;
  private final Codec codec;
  private final Function<Packet, Optional<byte[]>> payloads;

  public PcapWriter(Codec codec, Function<Packet, Optional<byte[]>> payloads, OutputStream out)
      throws IOException {
    this.payloads = payloads;
    this.out = out;
    this.codec = codec;

    out.write(
        ByteBuffer.allocate(24)
            .putInt(NANOSECOND_MAGIC)
            .putShort((short) 2)
            .putShort((short) 4)
            .putLong(0)
            .putInt(LONGEST_RECORD)
            .putInt(LINK_ETHERNET)
            .array());
  }

  public void write(Event.Sent sent) {
    byte[] bytes = codec.encode(sent.message(), sent.node(), sent.peer());
    requireFraming(bytes, sent);
    Optional.ofNullable(sent.message().packet())
        .flatMap(payloads)
        .ifPresent(payload -> codec.putPayload(bytes, sent.message(), payload));
    if (codec.framing() instanceof Codec.Framing.Udp udp) {
      for (int from = 0; from < bytes.length; from += DATAGRAM_BYTES) {
        byte[] part =
            Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + DATAGRAM_BYTES));
        record(
            sent.time(),
            ethernet(sent, IPV4),
            Ipv4.wrap(sent.node(), sent.peer(), 255, udp.port(), part));
      }
    } else if (etherType(bytes) == IPV6) {
      byte[] header = ethernet(sent, IPV6);
      if (sent.peer() < 0) {
        // RFC 2464: a group's MAC address is 33:33 and the last four bytes of its IPv6 address.
        ByteBuffer.wrap(header).putShort((short) 0x3333).put(bytes, 36, 4);
      }
      record(sent.time(), header, bytes);
    } else {
      record(sent.time(), ethernet(sent, etherType(bytes)), bytes);
    }
  }

  private void requireFraming(byte @Nullable [] bytes, Event.Sent sent) {
    if (bytes == null
        || (bytes.length == 0 && codec.framing() instanceof Codec.Framing.AnyIp)
        || (bytes.length < IPV6_HEADER_BYTES && etherType(bytes) == IPV6)) {
      throw new InputException(
          "the "
              + PluginFailure.fileOf(codec).orElse("codec " + codec.getClass().getName())
              + " failed: encode() returned "
              + (bytes == null ? "null" : "less than an IP header")
              + " for a "
              + sent.message().type());
    }
  }

  private int etherType(byte[] bytes) {
    Codec.Framing framing = codec.framing();
    if (framing instanceof Codec.Framing.AnyIp) {
      int version = (bytes[0] & 255) >> 4;
      return version == 6 ? IPV6 : version == 4 ? IPV4 : ARP;
    }
    if (framing instanceof Codec.Framing.Ipv6 && isLowpanFragment(bytes)) {
      return LOWPAN;
    }
    return framing instanceof Codec.Framing.Ipv6
        ? IPV6
        : framing instanceof Codec.Framing.Ipv4 ? IPV4 : EXPERIMENTAL;
  }

  /** RFC 4944, 5.3: it begins with the bits 11000 or 11100. */
  private static boolean isLowpanFragment(byte[] bytes) {
    return bytes.length > 0 && (bytes[0] & 0xd8) == 0xc0;
  }

  /** IP names a packet's two ends; only this header shows the hop. */
  private static byte[] ethernet(Event.Sent sent, int type) {
    ByteBuffer header = ByteBuffer.allocate(14);
    for (int node : new int[] {sent.peer(), sent.node()}) {
      header.putShort((short) (node < 0 ? -1 : 0x0200)).putInt(node < 0 ? -1 : node + 1);
    }
    return header.putShort((short) type).array();
  }

  private void record(long time, byte[] header, byte[] body) {
    int length = header.length + body.length;
    try {
      out.write(
          ByteBuffer.allocate(16)
              .putInt((int) (time / Time.SECOND))
              .putInt((int) (time % Time.SECOND))
              .putInt(length)
              .putInt(length)
              .array());
      out.write(header);
      out.write(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }
}
