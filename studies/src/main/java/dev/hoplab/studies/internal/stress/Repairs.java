package dev.hoplab.studies.internal.stress;

import dev.hoplab.emulation.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The faults that make a network whole again. A node or link that it can do without may stay down.
 */
final class Repairs {

  private final int nodes;
  private final SortedSet<Integer> nodesDown = new TreeSet<>();

  /** A link is the list of its ends, the lower first. */
  private final Set<List<Integer>> working = new LinkedHashSet<>();

  private final Set<List<Integer>> linksDown = new LinkedHashSet<>();
  private final Set<List<Integer>> degraded = new LinkedHashSet<>();
  private boolean partitioned;

  private Repairs(StressCase drawn) {
    nodes = drawn.nodes();
    drawn.links().forEach(link -> working.add(ends(link.from(), link.to())));
    drawn.faults().forEach(this::apply);
  }

  static List<Fault> of(StressCase drawn, long time, Draws draws) {
    return new Repairs(drawn).faults(time, draws);
  }

  private static List<Integer> ends(int a, int b) {
    return List.of(Math.min(a, b), Math.max(a, b));
  }

  private void apply(Fault fault) {
    int node = fault.node().isEmpty() ? -1 : Integer.parseInt(fault.node());
    List<Integer> link = ends(node, fault.peer().isEmpty() ? -1 : Integer.parseInt(fault.peer()));
    switch (fault.action()) {
      case NODE_DOWN -> nodesDown.add(node);
      case NODE_UP -> nodesDown.remove(node);
      case PARTITION, HEAL -> partitioned = fault.action() == Fault.Action.PARTITION;
      case LINK_DOWN -> {
        if (working.remove(link)) {
          linksDown.add(link);
        }
      }
      case LINK_UP -> {
        linksDown.remove(link);
        working.add(link);
      }
      case LINK_QUALITY -> {
        degraded.remove(link);
        if (fault.value() < 1 || fault.reverseValue() < 1) {
          degraded.add(link);
        }
      }
    }
  }

  private List<Fault> faults(long time, Draws draws) {
    List<Fault> repairs = new ArrayList<>();
    if (partitioned) {
      repairs.add(Fault.heal(time));
    }
    for (List<Integer> link : degraded) {
      repairs.add(
          Fault.linkQuality(time, StressCase.name(link.get(0)), StressCase.name(link.get(1)), 1));
    }
    while (!isWhole() && nodesDown.size() + linksDown.size() > 0) {
      int which = draws.below(nodesDown.size() + linksDown.size());
      Fault repair;
      if (which < nodesDown.size()) {
        repair = Fault.nodeUp(time, StressCase.name(List.copyOf(nodesDown).get(which)));
      } else {
        List<Integer> link = List.copyOf(linksDown).get(which - nodesDown.size());
        repair = Fault.linkUp(time, StressCase.name(link.get(0)), StressCase.name(link.get(1)));
      }
      apply(repair);
      repairs.add(repair);
    }
    return repairs;
  }

  private boolean isWhole() {
    Set<Integer> reached = new HashSet<>(nodesDown.contains(0) ? Set.of() : Set.of(0));
    for (int round = 0; round < nodes; round++) {
      for (List<Integer> link : working) {
        if (Collections.disjoint(link, nodesDown) && !Collections.disjoint(link, reached)) {
          reached.addAll(link);
        }
      }
    }
    return !reached.isEmpty() && reached.size() + nodesDown.size() == nodes;
  }
}
