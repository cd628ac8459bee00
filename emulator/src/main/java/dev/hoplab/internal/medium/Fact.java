package dev.hoplab.internal.medium;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.history.Entry;
import dev.hoplab.protocol.Packet;
import java.util.List;

/** What a node or its radio lets the oracle and the listeners know. */
public sealed interface Fact {
  /** The node has changed routes, which {@link Facts} lists. */
  record Rerouted() implements Fact {}

  /** The nodes after this one; the last is the destination. */
  record SourceRouted(List<Integer> path) implements Fact {}

  /** A next hop of -1 removes it. */
  record DefaultRouted(int nextHop) implements Fact {}

  record RoutingBegan() implements Fact {}

  record ClaimedId(int id) implements Fact {}

  record Holds(String exclusive, boolean held) implements Fact {}

  record DiscoveryStarted() implements Fact {}

  record DiscoveryEnded(long latency, boolean found) implements Fact {}

  /** An application sent one packet, or one to each of its peers. Destinations are addresses. */
  record Offered(List<Packet> packets, boolean toAll, Payload payload) implements Fact {}

  record Carried(Packet packet, int from) implements Fact {}

  record Delivered(Packet packet) implements Fact {}

  /** The peer is the other end of the link that it failed to cross, or else -1. */
  record Dropped(Packet packet, int holder, int peer, String reason) implements Fact {}

  record Declined(Packet packet) implements Fact {}

  record LogLine(String text) implements Fact {}

  record Counted(String name, long amount) implements Fact {}

  record Violated(String invariant, String detail) implements Fact {}

  /**
   * A callback asked for more memory than there is. A violation before it may have ended the run.
   */
  record OutOfMemory(String message) implements Fact {}

  /**
   * Only in a profiled run: a transmission has arrived.
   *
   * @param number its place among those of its link and instant, from 1; 0 if it was held up
   * @param type the message's; empty if it carries none
   */
  record Arrived(int from, int number, String type) implements Fact {}

  /** Only in a profiled run. */
  record TimerFired(long delay) implements Fact {}

  /** Only while a route is being explained. */
  record EntryReported(Entry entry) implements Fact {}

  /** Only logged while someone listens. */
  record Traced(Event event) implements Fact {}
}
