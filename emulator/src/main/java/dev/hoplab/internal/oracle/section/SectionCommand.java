package dev.hoplab.internal.oracle.section;

import dev.hoplab.internal.net.NetworkChange;
import java.util.List;

/** What the oracle tells a section. It is a value, so that it can cross to another JVM. */
public sealed interface SectionCommand {
  int EVERY_DESTINATION = -1;

  void applyTo(Section section);

  /** Only the section that has this one need hear of it. */
  default int destination() {
    return EVERY_DESTINATION;
  }

  /** A next hop of -1 removes the route. */
  record SetRoute(int node, int destination, int nextHop, int hops, long expiresAt)
      implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.routes().setRoute(node, destination, nextHop, hops, expiresAt);
    }
  }

  /** The path begins after the node. */
  record SetSourceRoute(int node, List<Integer> path) implements SectionCommand {
    @Override
    public int destination() {
      return path.get(path.size() - 1);
    }

    @Override
    public void applyTo(Section section) {
      section.routes().setSourceRoute(node, path.stream().mapToInt(hop -> hop).toArray());
    }
  }

  /** A next hop of -1 removes the route. */
  record SetDefaultRoute(int node, int nextHop) implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.routes().setDefaultRoute(node, nextHop);
    }
  }

  /** On demand: a flow has offered a packet. */
  record Offered(int flow, int source, int destination) implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.flows().offered(flow, source, destination);
    }
  }

  /** On demand: a flow has lost a packet, or its last has been delivered or lost. */
  record Settled(int flow, int destination, boolean lost, boolean last) implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.flows().settled(flow, lost, last);
    }
  }

  /** On demand: every flow is to be tested afresh. */
  record BeginEpoch() implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.flows().beginEpoch();
    }
  }

  /** A node has dropped a packet for want of a route. */
  record CheckDrop(int node, int source, int destination, long offeredAt)
      implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.checkDrop(this);
    }
  }

  /** A node has an ID, so packets can arrive at it again. */
  record TookId(int destination) implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.tookId(destination);
    }
  }

  /** Keeps routes from lapsing, or lets them again. */
  record HoldLapses(boolean held) implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.holdLapses(held);
    }
  }

  /** From now on, {@link SectionQuery.ChangedStates} tells of the routes to these. */
  record Watch(List<Integer> destinations) implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.watch(destinations);
    }
  }

  record ChangeNetwork(List<NetworkChange> changes) implements SectionCommand {
    @Override
    public void applyTo(Section section) {
      section.change(changes);
    }
  }

  /**
   * What listeners want from now on: each route's changes, and each node's share of right routes.
   */
  record Follow(boolean routes, boolean nodeShares) implements SectionCommand {
    public static final Follow NOTHING = new Follow(false, false);

    @Override
    public void applyTo(Section section) {
      section.follow(this);
    }
  }
}
