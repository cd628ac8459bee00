package dev.hoplab.internal.actor.node;

import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.radio.RadioRequest;

/** Where a node puts what it does during a turn. */
public interface Outbox {
  default void begin() {}

  void submit(int node, long time, RadioRequest request);

  void schedule(ScheduledEvent timer);

  void withdraw(ScheduledEvent timer);

  void log(int node, long time, Fact fact);

  void route(int node, long time, int destination, int nextHop, int hops, long expiresAt);

  /** Ends the turn, with the time of the last event that it handled and their hashes' sum. */
  void done(long lastEventAt, long digest);
}
