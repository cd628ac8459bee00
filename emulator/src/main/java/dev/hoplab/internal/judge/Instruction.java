package dev.hoplab.internal.judge;

import dev.hoplab.internal.net.Change;
import java.util.List;

/** What the oracle tells a section. It is a value, so that it can cross to another JVM. */
public sealed interface Instruction {
  int EVERY_DESTINATION = -1;

  void applyTo(Section section);

  /** Only the section that has this one need hear of it. */
  default int destination() {
    return EVERY_DESTINATION;
  }

  /** A next hop of -1 removes the route. */
  record Reroute(int node, int destination, int nextHop, int hops, long expiresAt)
      implements Instruction {
    @Override
    public void applyTo(Section section) {
      section.reroute(node, destination, nextHop, hops, expiresAt);
    }
  }

  /** A flow has offered a packet, which is its last if {@code last}. */
  record Demand(int flow, int source, int destination, boolean last) implements Instruction {
    @Override
    public void applyTo(Section section) {
      section.demand(flow, source, destination, last);
    }
  }

  record ChangeNetwork(List<Change> changes) implements Instruction {
    @Override
    public void applyTo(Section section) {
      section.change(changes);
    }
  }

  /** What listeners want from now on: each route's changes, and each node's score. */
  record Follow(boolean routes, boolean scores) implements Instruction {
    public static final Follow NOTHING = new Follow(false, false);

    @Override
    public void applyTo(Section section) {
      section.follow(this);
    }
  }
}
