package dev.hoplab.protocols.babel;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocols.babel.BabelMessage.Control;
import dev.hoplab.protocols.babel.Tlv.Ack;
import dev.hoplab.protocols.babel.Tlv.Ihu;
import dev.hoplab.protocols.babel.Tlv.RouteRequest;
import dev.hoplab.protocols.babel.Tlv.SeqnoRequest;
import dev.hoplab.protocols.babel.Tlv.Update;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Delays TLVs so that they share packets, and paces the packets to the radio's speed (3.1). A newer
 * TLV replaces a waiting one on the same subject, and an update is written only as it leaves, so
 * the backlog is bounded by the size of the tables.
 */
final class OutputBuffers {
  /** What waits for one receiver. */
  private static final class Buffer {
    final int receiver;
    final Map<Subject, Tlv> tlvs = new LinkedHashMap<>();
    long dueAt = Time.NEVER;
    Timer timer = Timer.NONE;

    Buffer(int receiver) {
      this.receiver = receiver;
    }
  }

  private record Subject(Class<?> type, int about) {
    static Subject of(Tlv tlv) {
      int about = 0;
      if (tlv instanceof Ihu ihu) {
        about = ihu.neighbour();
      } else if (tlv instanceof RouteRequest request) {
        about = request.destination();
      } else if (tlv instanceof SeqnoRequest request) {
        about = request.destination();
      } else if (tlv instanceof Ack ack) {
        about = ack.opaque();
      }
      return new Subject(tlv.getClass(), about);
    }
  }

  private final BabelNode node;
  private final NodeContext context;
  private final BabelPlan plan;
  private final Buffer multicast = new Buffer(NodeContext.BROADCAST);
  private final Int2ObjectOpenHashMap<Buffer> unicasts = new Int2ObjectOpenHashMap<>(2);
  private final BitSet updates = new BitSet();

  /** Buffers whose time has come. They take turns, a packet each. */
  private final ArrayDeque<Buffer> due = new ArrayDeque<>(2);

  /** Updates go out in a circle, so that on a busy radio none waits for ever. */
  private int nextUpdate;

  private long radioIdleAt;

  OutputBuffers(BabelNode node, NodeContext context, BabelPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
  }

  void multicast(Tlv tlv) {
    add(multicast, tlv);
  }

  void unicast(int neighbour, Tlv tlv) {
    add(unicasts.computeIfAbsent(neighbour, Buffer::new), tlv);
  }

  boolean hasUnicastFor(int neighbour) {
    Buffer buffer = unicasts.get(neighbour);
    return buffer != null && !buffer.tlvs.isEmpty();
  }

  private void add(Buffer buffer, Tlv tlv) {
    buffer.tlvs.put(Subject.of(tlv), tlv);
    schedule(buffer, tlv instanceof Ack ? plan.promptDelay : plan.bufferDelay);
    // The updates that explain a request should not arrive after it.
    if ((tlv instanceof RouteRequest || tlv instanceof SeqnoRequest) && !updates.isEmpty()) {
      flushWithin(plan.promptDelay);
    }
  }

  /** It leaves with the next multicast packet. */
  void queueUpdate(int destination) {
    updates.set(destination);
  }

  /** Sends all that waits for multicast after roughly this delay, or sooner. */
  void flushWithin(long delay) {
    schedule(multicast, delay);
  }

  /** Drops what waits for a neighbour that is gone. */
  void discard(int neighbour) {
    Buffer buffer = unicasts.remove(neighbour);
    if (buffer != null) {
      buffer.tlvs.clear();
    }
  }

  private void schedule(Buffer buffer, long delay) {
    if (buffer.dueAt <= context.now() + delay) {
      return;
    }
    long dueAt = context.now() + node.roughly(delay);
    if (dueAt < buffer.dueAt) {
      buffer.dueAt = dueAt;
      buffer.timer.cancel();
      buffer.timer = context.after(dueAt - context.now(), () -> becomeDue(buffer));
    }
  }

  private void becomeDue(Buffer buffer) {
    due.add(buffer);
    if (due.size() == 1) {
      sendWhenIdle();
    }
  }

  private void sendWhenIdle() {
    while (!due.isEmpty() && radioIdleAt <= context.now()) {
      Buffer buffer = due.remove();
      sendPacket(buffer);
      if (buffer.tlvs.isEmpty() && (!buffer.equals(multicast) || updates.isEmpty())) {
        buffer.dueAt = Time.NEVER;
      } else {
        due.add(buffer);
      }
    }
    if (!due.isEmpty()) {
      context.after(radioIdleAt - context.now(), this::sendWhenIdle);
    }
  }

  private void sendPacket(Buffer buffer) {
    PacketBuilder builder = new PacketBuilder(plan.mtu);
    for (var each = buffer.tlvs.values().iterator();
        each.hasNext() && builder.offer(each.next()); ) {
      each.remove();
    }
    if (buffer.equals(multicast)) {
      addUpdates(builder);
    }
    Control packet = builder.build();
    if (packet.tlvs().isEmpty()) {
      return;
    }
    radioIdleAt = context.now() + plan.hopTime(packet.length());
    if (buffer.equals(multicast)) {
      context.broadcast(packet);
    } else {
      context.unicast(buffer.receiver, packet);
    }
  }

  private void addUpdates(PacketBuilder builder) {
    while (!updates.isEmpty()) {
      int following = updates.nextSetBit(nextUpdate);
      nextUpdate = following < 0 ? updates.nextSetBit(0) : following;
      Update update = node.updates().describe(nextUpdate);
      if (!builder.offer(update)) {
        return;
      }
      node.updates().sending(update);
      updates.clear(nextUpdate);
    }
    nextUpdate = 0;
  }
}
