package dev.hoplab.internal.workload;

import dev.hoplab.emulation.Fault;
import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.internal.space.MovingLinks;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns faults and movement into changes. A link that is down stays down however its ends move. */
public final class NetworkEditor {
  /** What is known of one link, seen from its lower-numbered end. */
  private static final class LinkState {
    final int low;
    final int high;
    double out;
    double back;

    // By gain, the powers that its ends' places give.
    double outPower;
    double backPower;

    boolean forced;
    boolean down;

    LinkState(int low, int high) {
      this.low = low;
      this.high = high;
    }

    void set(double newOut, double newBack) {
      out = newOut;
      back = newBack;
    }
  }

  private final Topology topology;
  private final Connectivity reach;
  private final LiveNetwork air;
  private final @Nullable LinkBudget budget;
  private final BitSet exhausted = new BitSet();
  private final Map<List<Integer>, LinkState> links = new LinkedHashMap<>();
  private final BitSet nodesDown = new BitSet();

  /** For each partition in force, the nodes on one of its sides. */
  private final List<BitSet> partitions = new ArrayList<>();

  /** The air is the connectivity's own network, unless there are wires or links by gain. */
  public NetworkEditor(
      Topology topology, Connectivity reach, LiveNetwork air, @Nullable LinkBudget budget) {
    this.topology = topology;
    this.reach = reach;
    this.air = air;
    this.budget = budget;
  }

  /** No fault brings it up again. */
  public void exhaust(int node) {
    exhausted.set(node);
  }

  public void apply(Fault fault, int node, int peer, List<NetworkChange> changes) {
    switch (fault.action()) {
      case NODE_DOWN, NODE_UP -> power(node, fault.action() == Fault.Action.NODE_UP, changes);
      case PARTITION -> partition(node, peer, changes);
      case HEAL -> {
        List<LinkState> cut = links.values().stream().filter(this::isCut).toList();
        partitions.clear();
        cut.forEach(link -> announce(link, changes));
      }
      default -> announce(edit(link(node, peer), node, fault), changes);
    }
  }

  private void power(int node, boolean up, List<NetworkChange> changes) {
    if (nodesDown.get(node) == up && !(up && exhausted.get(node))) {
      nodesDown.flip(node);
      changes.add(new NetworkChange.Power(node, up));
    }
  }

  private static LinkState edit(LinkState link, int node, Fault fault) {
    if (fault.action() == Fault.Action.LINK_QUALITY) {
      if (node == link.low) {
        link.set(fault.value(), fault.reverseValue());
      } else {
        link.set(fault.reverseValue(), fault.value());
      }
      link.forced = true;
    } else {
      boolean wasDown = link.down;
      link.down = fault.action() == Fault.Action.LINK_DOWN;
      if (!link.down && !wasDown && link.out + link.back == 0) {
        link.set(1, 1);
        link.forced = true;
      }
    }
    return link;
  }

  private void partition(int node, int peer, List<NetworkChange> changes) {
    IntUnaryOperator fromNode = reach.hopsFrom(node);
    IntUnaryOperator fromPeer = reach.hopsFrom(peer);
    BitSet side = new BitSet();
    for (int each = 0; each < topology.nodeCount(); each++) {
      // As unsigned numbers, -1 for "no way" is further than any distance.
      side.set(
          each, Integer.compareUnsigned(fromNode.applyAsInt(each), fromPeer.applyAsInt(each)) < 0);
    }
    partitions.add(side);
    for (LiveNetwork network : List.of(reach.network(), air)) {
      side.stream()
          .forEach(
              inside ->
                  IntStream.range(0, network.degree(inside))
                      .map(i -> network.neighbour(inside, i))
                      .filter(other -> !side.get(other))
                      .forEach(other -> link(inside, other)));
    }
    links.values().stream()
        .filter(link -> side.get(link.low) != side.get(link.high))
        .forEach(link -> announce(link, changes));
  }

  public void move(MovingLinks.Update update, List<NetworkChange> changes) {
    if (topology.isWired(update.from(), update.to())) {
      return;
    }
    // Most links have met no fault, and by gain each step moves them all.
    boolean untouched = links.isEmpty() && partitions.isEmpty();
    LinkState link =
        untouched ? new LinkState(update.from(), update.to()) : link(update.from(), update.to());
    if (link.forced) {
      return;
    }
    link.set(qualityOf(update.quality()), qualityOf(update.reverseQuality()));
    link.outPower = update.quality();
    link.backPower = update.reverseQuality();
    NetworkChange.Link effect = effect(link);
    LiveNetwork network = reach.network();
    if (budget == null
        || effect.quality() != network.quality(link.low, link.high)
        || effect.reverseQuality() != network.quality(link.high, link.low)) {
      changes.add(effect);
    }
    addSignal(link, effect, changes);
    if (!untouched && !link.down && !isCut(link)) {
      links.remove(List.of(link.low, link.high));
    }
  }

  private double qualityOf(double strength) {
    return budget == null ? strength : budget.quality(strength);
  }

  private LinkState link(int a, int b) {
    return links.computeIfAbsent(
        List.of(Math.min(a, b), Math.max(a, b)),
        ends -> {
          LinkState link = new LinkState(ends.get(0), ends.get(1));
          link.set(
              reach.network().quality(link.low, link.high),
              reach.network().quality(link.high, link.low));
          link.outPower = air.quality(link.low, link.high);
          link.backPower = air.quality(link.high, link.low);
          return link;
        });
  }

  private boolean isCut(LinkState link) {
    return !partitions.isEmpty()
        && partitions.stream().anyMatch(side -> side.get(link.low) != side.get(link.high));
  }

  private NetworkChange.Link effect(LinkState link) {
    boolean works = !link.down && !isCut(link);
    return new NetworkChange.Link(link.low, link.high, works ? link.out : 0, works ? link.back : 0);
  }

  private void announce(LinkState link, List<NetworkChange> changes) {
    NetworkChange.Link effect = effect(link);
    changes.add(effect);
    addSignal(link, effect, changes);
  }

  private void addSignal(LinkState link, NetworkChange.Link effect, List<NetworkChange> changes) {
    if (air.equals(reach.network()) || topology.isWired(link.low, link.high)) {
      return;
    }
    NetworkChange.Link strengths =
        budget == null
            ? effect
            : new NetworkChange.Link(
                link.low,
                link.high,
                power(link, link.out, link.outPower, budget),
                power(link, link.back, link.backPower, budget));
    changes.add(new NetworkChange.Signal(strengths, link.forced));
  }

  /** A direction whose quality a fault has set is strong enough to lose no more than that. */
  private double power(LinkState link, double quality, double natural, LinkBudget gain) {
    if (link.down || isCut(link) || (link.forced && quality == 0)) {
      return 0;
    }
    return link.forced && gain.quality(natural) < 1 ? gain.strong() : natural;
  }
}
