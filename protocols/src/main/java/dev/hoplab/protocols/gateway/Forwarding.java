package dev.hoplab.protocols.gateway;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Timer;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;

/** Passes data on hop by hop without blocking, and tries another neighbour when no ack comes. */
final class Forwarding {
  private static final int REMEMBERED = 64;

  /** A packet that this node has sent on, until a neighbour takes it. */
  private static final class Handover {
    final Packet packet;

    final IntSet ruledOut = new IntOpenHashSet(4);
    int hopsLeft;
    Timer timeout = Timer.NONE;

    Handover(Packet packet, int cameFrom, int hopsLeft) {
      this.packet = packet;

      this.hopsLeft = hopsLeft;
      ruledOut.add(cameFrom);
    }
  }

  private final NodeContext context;
  private final GatewayPlan plan;
  private final GatewayTable table;
  private final Int2ObjectOpenHashMap<Handover> unacknowledged = new Int2ObjectOpenHashMap<>(2);

  /** The last frames taken, by sender and number, so that a duplicate is not passed on twice. */
  private final LongLinkedOpenHashSet taken = new LongLinkedOpenHashSet(4);

  /** For each destination, the neighbours that have failed it since the last table. */
  private final Int2ObjectOpenHashMap<IntSet> failed = new Int2ObjectOpenHashMap<>(2);

  private int number;

  Forwarding(NodeContext context, GatewayPlan plan, GatewayTable table) {
    this.context = context;
    this.plan = plan;
    this.table = table;
    number = context.rebooted() ? context.random().nextInt(1 << 16) : 0;
  }

  void tableArrived() {
    failed.clear();
  }

  void send(Packet packet) {
    Handover handover = new Handover(packet, GatewayTable.NOBODY, plan.hopLimit);
    int nextHop = table.nextHop(packet.destination());
    if (nextHop == GatewayTable.NOBODY) {
      context.drop(packet, "no-route");
    } else {
      pass(handover, nextHop);
    }
  }

  /** A node at a dead end stays silent, which makes the sender look for another way. */
  void receive(int sender, GatewayMessage.Data data) {
    Packet packet = data.packet();
    long key = (long) sender << 16 | data.number();
    if (packet.destination() == context.address()) {
      context.deliver(packet);
    } else if (!taken.contains(key)) {
      Handover handover = new Handover(packet, sender, data.hopsLeft());
      handover.ruledOut.addAll(failed.getOrDefault(packet.destination(), IntSet.of()));
      int nextHop = table.nextHop(packet.destination());
      nextHop =
          nextHop == GatewayTable.NOBODY || handover.ruledOut.contains(nextHop)
              ? table.fallBack(packet.destination(), handover.ruledOut)
              : nextHop;
      if (nextHop == GatewayTable.NOBODY) {
        context.decline(packet);
        return;
      }
      taken.add(key);
      if (taken.size() > REMEMBERED) {
        taken.removeFirstLong();
      }
      // The ack goes first: afterwards the next hop's own frames would drown it.
      context.unicast(sender, new GatewayMessage.Ack(data.number()));
      pass(handover, nextHop);
      return;
    }
    context.unicast(sender, new GatewayMessage.Ack(data.number()));
  }

  private void pass(Handover handover, int nextHop) {
    if (handover.hopsLeft == 0) {
      context.drop(handover.packet, "hop-limit");
      return;
    }
    number = (char) (number + 1);
    int sent = number;
    unacknowledged.put(sent, handover);
    context.unicast(nextHop, new GatewayMessage.Data(sent, --handover.hopsLeft, handover.packet));
    handover.timeout =
        context.after(
            plan.ackTimeout(),
            () -> {
              unacknowledged.remove(sent);
              timedOut(handover, nextHop);
            });
  }

  private void timedOut(Handover handover, int silent) {
    int destination = handover.packet.destination();
    failed.computeIfAbsent(destination, key -> new IntOpenHashSet(2)).add(silent);
    handover.ruledOut.add(silent);
    int other = table.fallBack(destination, handover.ruledOut);
    if (other == GatewayTable.NOBODY) {
      context.drop(handover.packet, "no-ack");
    } else {
      pass(handover, other);
    }
  }

  void acknowledged(GatewayMessage.Ack ack) {
    Handover handover = unacknowledged.remove(ack.number());
    if (handover != null) {
      handover.timeout.cancel();
    }
  }
}
