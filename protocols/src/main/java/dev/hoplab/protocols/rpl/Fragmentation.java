package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Sequence16;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Splits the datagrams that are too long for the radio, and joins them again at the next hop. */
final class Fragmentation {
  /** RFC 4944, 5.3. */
  static final long REASSEMBLY_TIMEOUT = Time.MINUTE;

  private static final int UNIT = 8;

  private record Key(int sender, int tag, int size) {}

  private static final class Reassembly {
    final byte[] bytes;
    final BitSet arrived = new BitSet();
    final Timer timeout;

    Reassembly(int size, Timer timeout) {
      bytes = new byte[size];
      this.timeout = timeout;
    }
  }

  private final NodeContext context;
  private final RplPlan plan;
  private final Map<Key, Reassembly> open = new HashMap<>(0);
  private int tag;

  Fragmentation(NodeContext context, RplPlan plan) {
    this.context = context;
    this.plan = plan;
    tag = Sequence16.first(context);
  }

  List<RplMessage> split(RplMessage.Datagram datagram, int receiver) {
    byte[] whole = plan.codec.encode(datagram, context.address(), receiver);
    tag = Sequence16.next(tag);
    List<RplMessage> fragments = new ArrayList<>();
    for (int offset = 0; offset < whole.length; ) {
      int elided = offset == 0 ? datagram.elidedBytes() : 0;
      int room =
          plan.lowpan.frameBytes
              + elided
              - (offset == 0
                  ? RplMessage.Fragment.FIRST_HEADER_BYTES
                  : RplMessage.Fragment.LATER_HEADER_BYTES);
      int end = whole.length - offset <= room ? whole.length : offset + room / UNIT * UNIT;
      fragments.add(
          new RplMessage.Fragment(
              whole.length,
              tag,
              offset,
              Arrays.copyOfRange(whole, offset, end),
              elided,
              datagram.packet()));
      offset = end;
    }
    return fragments;
  }

  /** The datagram, if this fragment completes it. */
  RplMessage.@Nullable Datagram join(int sender, RplMessage.Fragment fragment) {
    Key key = new Key(sender, fragment.tag(), fragment.size());
    Reassembly parts =
        open.computeIfAbsent(
            key,
            first ->
                new Reassembly(
                    key.size,
                    context.after(REASSEMBLY_TIMEOUT, () -> giveUp(key, fragment.packet()))));
    ByteBuffer.wrap(parts.bytes).put(fragment.offset(), fragment.content());
    parts.arrived.set(fragment.offset(), fragment.offset() + fragment.content().length);
    if (parts.arrived.cardinality() < key.size) {
      return null;
    }
    open.remove(key);
    parts.timeout.cancel();
    return (RplMessage.Datagram) plan.codec.decode(parts.bytes, fragment.packet());
  }

  private void giveUp(Key key, @Nullable Packet packet) {
    open.remove(key);
    if (packet != null) {
      context.drop(packet, "fragment-lost");
    }
  }
}
