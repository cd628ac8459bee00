package dev.hoplab.protocols.olsr;

import dev.hoplab.protocols.olsr.ControlMessage.LinkGroup;
import dev.hoplab.protocols.olsr.ControlMessage.LinkType;
import dev.hoplab.protocols.olsr.ControlMessage.LqHello;
import dev.hoplab.protocols.olsr.ControlMessage.NeighbourType;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.Collection;

/** What the LQ_HELLOs of one node have told this one (olsrd's process_package.c). */
final class EtxNeighbour {
  /** One of its own neighbours, and the cost of both hops as of the last HELLO that listed it. */
  static final class TwoHop {
    final int address;
    int pathCost;
    private long expiresAt;

    private TwoHop(int address) {
      this.address = address;
    }
  }

  final int address;
  final LinkEstimator estimator;
  boolean symmetric;

  private final Int2ObjectLinkedOpenHashMap<TwoHop> twoHops = new Int2ObjectLinkedOpenHashMap<>(4);

  EtxNeighbour(LqHello first, long now) {
    address = first.originator();
    estimator = new LinkEstimator(first.hello().interval(), now);
  }

  int cost() {
    return QualityPair.cost(estimator.published());
  }

  /** Whether routes may use the link, and TCs list it. */
  boolean isUsable() {
    return symmetric && cost() < QualityPair.BROKEN;
  }

  void process(LqHello message, int self, long now) {
    estimator.helloArrived(message.hello().interval(), now);
    boolean relays = message.hello().willingness() != OlsrPlan.WILL_NEVER;
    int firstHop = cost();
    int position = 0;
    for (LinkGroup group : message.hello().groups()) {
      for (int i = 0; i < group.addresses().size(); i++) {
        int listed = group.addresses().getInt(i);
        int pair = message.qualities().getInt(position++);
        if (listed == self) {
          estimator.setNlq(group.linkType() == LinkType.UNSPECIFIED ? 0 : QualityPair.lq(pair));
        } else if (relays && group.neighbourType() != NeighbourType.NOT_NEIGHBOUR) {
          TwoHop twoHop = twoHops.computeIfAbsent(listed, TwoHop::new);
          twoHop.pathCost = firstHop + QualityPair.cost(pair);
          twoHop.expiresAt = now + message.validity();
        }
      }
    }
  }

  /** Those that have not lapsed. They may be this node's own neighbours too. */
  Collection<TwoHop> twoHops(long now) {
    twoHops.values().removeIf(twoHop -> twoHop.expiresAt <= now);
    return twoHops.values();
  }
}
