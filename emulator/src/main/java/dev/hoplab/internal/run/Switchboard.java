package dev.hoplab.internal.run;

import dev.hoplab.emulation.Fault;
import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.net.Reach;
import dev.hoplab.internal.space.MovingLinks;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Turns faults and movement into changes. A link that is down stays down however its ends move. */
final class Switchboard {
  /** What is known of one link, seen from its lower-numbered end. */
  private static final class Wire {
    final int low;
    final int high;
    double out;
    double back;
    boolean forced;
    boolean down;

    Wire(int low, int high) {
      this.low = low;
      this.high = high;
    }

    void set(double newOut, double newBack) {
      out = newOut;
      back = newBack;
    }
  }

  private final Topology topology;
  private final Reach reach;
  private final Map<List<Integer>, Wire> wires = new LinkedHashMap<>();
  private final BitSet nodesDown = new BitSet();

  /** For each partition in force, the nodes on one of its sides. */
  private final List<BitSet> partitions = new ArrayList<>();

  Switchboard(Topology topology, Reach reach) {
    this.topology = topology;
    this.reach = reach;
  }

  void apply(Fault fault, int node, int peer, List<Change> changes) {
    switch (fault.action()) {
      case NODE_DOWN, NODE_UP -> power(node, fault.action() == Fault.Action.NODE_UP, changes);
      case PARTITION -> partition(node, peer, changes);
      case HEAL -> {
        List<Wire> cut = wires.values().stream().filter(this::isCut).toList();
        partitions.clear();
        cut.forEach(wire -> changes.add(effect(wire)));
      }
      default -> changes.add(effect(rewire(wire(node, peer), fault)));
    }
  }

  private void power(int node, boolean up, List<Change> changes) {
    if (nodesDown.get(node) == up) {
      nodesDown.flip(node);
      changes.add(new Change.Power(node, up));
    }
  }

  private static Wire rewire(Wire wire, Fault fault) {
    if (fault.action() == Fault.Action.LINK_QUALITY) {
      wire.set(fault.value(), fault.value());
      wire.forced = true;
    } else {
      boolean wasDown = wire.down;
      wire.down = fault.action() == Fault.Action.LINK_DOWN;
      if (!wire.down && !wasDown && wire.out + wire.back == 0) {
        wire.set(1, 1);
        wire.forced = true;
      }
    }
    return wire;
  }

  private void partition(int node, int peer, List<Change> changes) {
    IntUnaryOperator fromNode = reach.hopsFrom(node);
    IntUnaryOperator fromPeer = reach.hopsFrom(peer);
    BitSet side = new BitSet();
    for (int each = 0; each < topology.nodeCount(); each++) {
      // As unsigned numbers, -1 for "no way" is further than any distance.
      side.set(
          each, Integer.compareUnsigned(fromNode.applyAsInt(each), fromPeer.applyAsInt(each)) < 0);
    }
    partitions.add(side);
    LiveNetwork network = reach.network();
    side.stream()
        .forEach(
            inside ->
                IntStream.range(0, network.degree(inside))
                    .map(i -> network.neighbour(inside, i))
                    .filter(other -> !side.get(other))
                    .forEach(other -> wire(inside, other)));
    wires.values().stream()
        .filter(wire -> side.get(wire.low) != side.get(wire.high))
        .forEach(wire -> changes.add(effect(wire)));
  }

  void move(MovingLinks.Update update, List<Change> changes) {
    Wire wire = wire(update.from(), update.to());
    if (!wire.forced) {
      wire.set(update.quality(), update.reverseQuality());
      changes.add(effect(wire));
      if (!wire.down && !isCut(wire)) {
        wires.remove(List.of(wire.low, wire.high));
      }
    }
  }

  private Wire wire(int a, int b) {
    return wires.computeIfAbsent(
        List.of(Math.min(a, b), Math.max(a, b)),
        ends -> {
          Wire wire = new Wire(ends.get(0), ends.get(1));
          wire.set(
              reach.network().quality(wire.low, wire.high),
              reach.network().quality(wire.high, wire.low));
          return wire;
        });
  }

  private boolean isCut(Wire wire) {
    return partitions.stream().anyMatch(side -> side.get(wire.low) != side.get(wire.high));
  }

  private Change effect(Wire wire) {
    boolean works = !wire.down && !isCut(wire);
    return new Change.Link(wire.low, wire.high, works ? wire.out : 0, works ? wire.back : 0);
  }
}
