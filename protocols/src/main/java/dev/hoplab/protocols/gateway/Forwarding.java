package dev.hoplab.protocols.gateway;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Sequence16;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;

/** Passes data on hop by hop without blocking, and tries another neighbour when no ack comes. */
final class Forwarding {
  private static final int RECENT_FRAMES = 64;

  /** A packet that this node has sent on, until a neighbour takes it. */
  private static final class PendingPacket {
    final Packet packet;

    final IntSet ruledOut = new IntOpenHashSet(4);
    int hopsLeft;
    Timer timeout = Timer.NONE;

    PendingPacket(Packet packet, int cameFrom, int hopsLeft) {
      this.packet = packet;

      this.hopsLeft = hopsLeft;
      ruledOut.add(cameFrom);
    }
  }

  private final NodeContext context;
  private final GatewayPlan plan;
  private final GatewayTable table;
  private final Int2ObjectOpenHashMap<PendingPacket> unacknowledged =
      new Int2ObjectOpenHashMap<>(2);

  /** The last frames taken, by sender and number, so that a duplicate is not passed on twice. */
  private final LongLinkedOpenHashSet recentFrames = new LongLinkedOpenHashSet(4);

  /** For each destination, the neighbours that have failed it since the last table. */
  private final Int2ObjectOpenHashMap<IntSet> failedNextHops = new Int2ObjectOpenHashMap<>(2);

  private int number;

  Forwarding(NodeContext context, GatewayPlan plan, GatewayTable table) {
    this.context = context;
    this.plan = plan;
    this.table = table;
    number = Sequence16.first(context);
  }

  void tableArrived() {
    failedNextHops.clear();
  }

  void send(Packet packet) {
    PendingPacket pending = new PendingPacket(packet, GatewayTable.NOBODY, plan.hopLimit);
    int nextHop = table.nextHop(packet.destination());
    if (nextHop == GatewayTable.NOBODY) {
      context.drop(packet, "no-route");
    } else {
      sendTo(pending, nextHop);
    }
  }

  /** A node at a dead end stays silent, which makes the sender look for another way. */
  void receive(int sender, GatewayMessage.Data data) {
    Packet packet = data.packet();
    long key = (long) sender << 16 | data.number();
    if (packet.destination() == context.address()) {
      context.deliver(packet);
    } else if (!recentFrames.contains(key)) {
      PendingPacket pending = new PendingPacket(packet, sender, data.hopsLeft());
      pending.ruledOut.addAll(failedNextHops.getOrDefault(packet.destination(), IntSet.of()));
      int nextHop = table.nextHop(packet.destination());
      nextHop =
          nextHop == GatewayTable.NOBODY || pending.ruledOut.contains(nextHop)
              ? table.fallBack(packet.destination(), pending.ruledOut)
              : nextHop;
      if (nextHop == GatewayTable.NOBODY) {
        context.decline(packet);
        return;
      }
      recentFrames.add(key);
      if (recentFrames.size() > RECENT_FRAMES) {
        recentFrames.removeFirstLong();
      }
      // The ack goes first: afterwards the next hop's own frames would drown it.
      context.unicast(sender, new GatewayMessage.Ack(data.number()));
      sendTo(pending, nextHop);
      return;
    }
    context.unicast(sender, new GatewayMessage.Ack(data.number()));
  }

  private void sendTo(PendingPacket pending, int nextHop) {
    if (pending.hopsLeft == 0) {
      context.drop(pending.packet, "hop-limit");
      return;
    }
    number = Sequence16.next(number);
    int sent = number;
    unacknowledged.put(sent, pending);
    context.unicast(nextHop, new GatewayMessage.Data(sent, --pending.hopsLeft, pending.packet));
    pending.timeout =
        context.after(
            plan.ackTimeout(),
            () -> {
              unacknowledged.remove(sent);
              timedOut(pending, nextHop);
            });
  }

  private void timedOut(PendingPacket pending, int silent) {
    int destination = pending.packet.destination();
    failedNextHops.computeIfAbsent(destination, key -> new IntOpenHashSet(2)).add(silent);
    pending.ruledOut.add(silent);
    int other = table.fallBack(destination, pending.ruledOut);
    if (other == GatewayTable.NOBODY) {
      context.drop(pending.packet, "no-ack");
    } else {
      sendTo(pending, other);
    }
  }

  void acknowledged(GatewayMessage.Ack ack) {
    PendingPacket pending = unacknowledged.remove(ack.number());
    if (pending != null) {
      pending.timeout.cancel();
    }
  }
}
