package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.babel.Tlv.Hello;
import dev.hoplab.protocols.babel.Tlv.Ihu;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Finds neighbours with Hellos and IHUs, and keeps the cost of the link to each (3.4). */
final class NeighbourTable {
  /** From this txcost on, the link counts as lossy. */
  private static final int LOSSY_COST = 384;

  private final BabelNode node;
  private final NodeContext context;
  private final BabelPlan plan;
  private final Int2ObjectOpenHashMap<Neighbour> byAddress = new Int2ObjectOpenHashMap<>(4);
  private final List<Neighbour> neighbours = new ArrayList<>();
  private int helloSeqno;

  NeighbourTable(BabelNode node, NodeContext context, BabelPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
    helloSeqno = Sequence16.random(context);
  }

  void start() {
    node.every(plan.helloInterval, this::sendHello);
    node.every(plan.helloInterval * 3 / 2, this::check);
  }

  List<Neighbour> all() {
    return neighbours;
  }

  /** Any packet makes its sender a neighbour, if only until the next check. */
  Neighbour findOrAdd(int address) {
    Neighbour neighbour = byAddress.get(address);
    if (neighbour == null) {
      neighbour = new Neighbour(address, plan);
      byAddress.put(address, neighbour);
      neighbours.add(neighbour);
    }
    return neighbour;
  }

  /** Appendix B: an IHU goes with every Hello on a lossy link, and else with every third. */
  void sendHello() {
    helloSeqno = Sequence16.next(helloSeqno);
    node.output().multicast(new Hello(false, helloSeqno, Tlv.centiseconds(plan.helloInterval)));
    for (Neighbour neighbour : neighbours) {
      if (helloSeqno % BabelPlan.HELLOS_PER_IHU == 0
          || neighbour.txcost >= LOSSY_COST
          || neighbour.hellos.hasRecentLoss()) {
        sendIhu(neighbour);
      }
    }
  }

  /** It joins a unicast that waits anyway, which the link layer repeats until it arrives. */
  void sendIhu(Neighbour neighbour) {
    if (!node.restart().mayOfferLink(neighbour.address)) {
      return;
    }
    Ihu ihu =
        new Ihu(neighbour.address, neighbour.hellos.rxcost(), Tlv.centiseconds(plan.ihuInterval));
    if (node.output().hasUnicastFor(neighbour.address)) {
      node.output().unicast(neighbour.address, ihu);
    } else {
      node.output().multicast(ihu);
    }
  }

  /** A.2.2: the link layer repeats a unicast, so a unicast Hello says nothing about loss. */
  void receive(Neighbour from, Hello hello) {
    if (!hello.unicast()) {
      from.hellos.received(hello, context.now());
      node.routes().updateCost(from);
    }
  }

  void receive(Neighbour from, Ihu ihu) {
    if (ihu.neighbour() == context.address() || ihu.neighbour() == Tlv.ANY) {
      from.txcost = ihu.rxcost();
      from.txcostExpiresAt = context.now() + ihu.interval() * Tlv.CENTISECOND * BabelPlan.IHU_HOLD;
      node.routes().updateCost(from);
    }
  }

  private void check() {
    for (Neighbour neighbour : List.copyOf(neighbours)) {
      neighbour.hellos.countMissed(context.now());
      if (neighbour.hellos.isEmpty()) {
        remove(neighbour);
      } else {
        if (context.now() >= neighbour.txcostExpiresAt) {
          neighbour.txcost = INFINITY;
        }
        node.routes().updateCost(neighbour);
      }
    }
  }

  private void remove(Neighbour neighbour) {
    node.routes().removeAll(neighbour);
    neighbours.remove(neighbour);
    byAddress.remove(neighbour.address);
    node.output().discard(neighbour.address);
    node.restart().forgetLater(neighbour.address);
  }
}
