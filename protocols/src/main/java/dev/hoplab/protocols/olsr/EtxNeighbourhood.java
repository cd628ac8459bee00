package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.LinkGroup;
import dev.hoplab.protocols.olsr.ControlMessage.LqHello;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The RFC's link sensing with a quality for each link, and the relays that are chosen by it. */
final class EtxNeighbourhood {
  private record Relay(int address, int pathCost) {}

  final LinkSet links;
  final MprSelectorSet selectors;

  private final NodeContext context;
  private final OlsrPlan plan;
  private final Runnable changed;

  /** One for each link in the link set. */
  private final Int2ObjectAVLTreeMap<EtxNeighbour> neighbours = new Int2ObjectAVLTreeMap<>();

  /** {@code changed} is told when a link's symmetry or cost is no longer the same. */
  EtxNeighbourhood(NodeContext context, OlsrPlan plan, Runnable changed) {
    this.context = context;
    this.plan = plan;
    this.changed = changed;
    ExpiryTimer expiry = new ExpiryTimer(context, this::purge);
    links = new LinkSet(context, plan, expiry);
    selectors = new MprSelectorSet(context, expiry);
  }

  void start() {
    context.after(plan.slotTime, this::endSlot);
  }

  /** In the order of addresses. */
  Collection<EtxNeighbour> neighbours() {
    return neighbours.values();
  }

  void packetArrived(int sender, int packetSequence) {
    EtxNeighbour neighbour = neighbours.get(sender);
    if (neighbour != null) {
      neighbour.estimator.packetArrived(packetSequence, context.now());
      if (plan.hysteresis) {
        links.packetArrived(sender, packetSequence);
        followLink(neighbour);
      }
    }
  }

  void process(LqHello message, int packetSequence) {
    links.process(message.hello(), packetSequence);
    EtxNeighbour neighbour =
        neighbours.computeIfAbsent(
            message.originator(), address -> new EtxNeighbour(message, context.now()));
    neighbour.process(message, context.address(), context.now());
    selectors.process(message.hello());
    followLink(neighbour);
  }

  void linkBroke(int address) {
    links.broke(address);
    neighbours().forEach(this::followLink);
  }

  private void followLink(EtxNeighbour neighbour) {
    if (neighbour.symmetric != links.isSymmetric(neighbour.address)) {
      neighbour.symmetric = !neighbour.symmetric;
      changed.run();
    }
  }

  private void purge() {
    links.purge();
    neighbours().forEach(this::followLink);
    neighbours().removeIf(neighbour -> !links.contains(neighbour.address));
    selectors.purge();
  }

  private void endSlot() {
    boolean news = false;
    for (EtxNeighbour neighbour : neighbours()) {
      neighbour.estimator.endSlot(plan.slotTime, context.now());
      news |= neighbour.estimator.hasNews();
    }
    if (news) {
      neighbours().forEach(neighbour -> neighbour.estimator.publish());
      changed.run();
    }
    context.after(plan.slotTime, this::endSlot);
  }

  /**
   * For each node that is two hops away, the first hops of its cheapest paths, as many as the
   * coverage (olsrd's lq_mpr.c). Of two that cost the same, the lower address comes first.
   */
  IntSet mprs() {
    IntSet mprs = new IntOpenHashSet();
    Int2ObjectLinkedOpenHashMap<List<Relay>> candidates = new Int2ObjectLinkedOpenHashMap<>();
    for (EtxNeighbour neighbour : neighbours()) {
      if (!neighbour.symmetric) {
        continue;
      }
      if (links.willingness(neighbour.address) == OlsrPlan.WILL_ALWAYS) {
        mprs.add(neighbour.address);
      }
      for (EtxNeighbour.TwoHop twoHop : neighbour.twoHops(context.now())) {
        if (twoHop.pathCost < costToBeat(twoHop.address)) {
          candidates
              .computeIfAbsent(twoHop.address, address -> new ArrayList<>())
              .add(new Relay(neighbour.address, twoHop.pathCost));
        }
      }
    }
    for (List<Relay> relays : candidates.values()) {
      relays.sort(Comparator.comparingInt(Relay::pathCost));
      for (int i = 0; i < Math.min(plan.mprCoverage, relays.size()); i++) {
        mprs.add(relays.get(i).address);
      }
    }
    return mprs;
  }

  /** As in olsrd, a symmetric neighbour whose own link is broken gets no relay. */
  private int costToBeat(int twoHop) {
    EtxNeighbour direct = neighbours.get(twoHop);
    if (direct == null || !direct.symmetric) {
      return QualityPair.BROKEN;
    }
    return direct.isUsable() ? direct.cost() : 0;
  }

  LqHello withQualities(Hello hello) {
    IntList qualities = new IntArrayList();
    for (LinkGroup group : hello.groups()) {
      group
          .addresses()
          .forEach((int each) -> qualities.add(neighbours.get(each).estimator.published()));
    }
    return new LqHello(hello, new IntImmutableList(qualities));
  }
}
