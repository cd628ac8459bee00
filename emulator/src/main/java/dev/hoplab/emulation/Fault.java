package dev.hoplab.emulation;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Numbers;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A change to the network. Nodes go by their names.
 *
 * @param time nanoseconds, or {@link #CONVERGED}
 * @param node empty for {@link Action#HEAL}
 * @param peer the other end of a link, else empty
 * @param value the quality for {@link Action#LINK_QUALITY}
 */
public record Fault(long time, Action action, String node, String peer, double value) {
  /** As a time: once the fault before has happened, and its epoch has converged and settled. */
  public static final long CONVERGED = -1;

  /** What a fault does. */
  public enum Action {
    NODE_DOWN,
    /** The node boots with nothing but its flash memory. */
    NODE_UP,
    LINK_DOWN,
    /** Restores a link as it was, or makes a perfect one where there was none. */
    LINK_UP,
    /** Sets both directions. */
    LINK_QUALITY,
    /** Cuts the nodes that are nearer to the node off from those at least as near to the peer. */
    PARTITION,
    /** Restores the links that partitions cut. */
    HEAL;

    /** Whether a fault of this kind names a second node. */
    boolean takesPeer() {
      return this != NODE_DOWN && this != NODE_UP && this != HEAL;
    }
  }

  /** Checks what needs no network to check. */
  public Fault {
    String name = Choices.name(action);
    if (time < CONVERGED || time > Time.LIMIT || !(value >= 0 && value <= 1)) {
      throw new InputException(name + " needs a time from 0 to ten years, and a value from 0 to 1");
    }
    if (node.isEmpty() != (action == Action.HEAL)) {
      throw new InputException(name + (node.isEmpty() ? " needs a node" : " takes no node"));
    }
    if (peer.isEmpty() == action.takesPeer()) {
      throw new InputException(name + (peer.isEmpty() ? " needs a peer" : " takes no peer"));
    }
  }

  public static Fault nodeDown(long time, String node) {
    return new Fault(time, Action.NODE_DOWN, node, "", 0);
  }

  public static Fault nodeUp(long time, String node) {
    return new Fault(time, Action.NODE_UP, node, "", 0);
  }

  public static Fault linkDown(long time, String node, String peer) {
    return new Fault(time, Action.LINK_DOWN, node, peer, 0);
  }

  public static Fault linkUp(long time, String node, String peer) {
    return new Fault(time, Action.LINK_UP, node, peer, 0);
  }

  public static Fault linkQuality(long time, String node, String peer, double quality) {
    return new Fault(time, Action.LINK_QUALITY, node, peer, quality);
  }

  public static Fault partition(long time, String node, String peer) {
    return new Fault(time, Action.PARTITION, node, peer, 0);
  }

  public static Fault heal(long time) {
    return new Fault(time, Action.HEAL, "", "", 0);
  }

  /** The same fault at another time. */
  public Fault at(long otherTime) {
    return new Fault(otherTime, action, node, peer, value);
  }

  /** As an epoch's cause gives it, such as {@code link-down 1 2}. */
  public String describe() {
    return Stream.of(
            Choices.name(action),
            node,
            peer,
            action == Action.LINK_QUALITY ? Numbers.format(value) : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
