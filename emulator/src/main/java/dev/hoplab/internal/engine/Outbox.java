package dev.hoplab.internal.engine;

import dev.hoplab.internal.radio.Request;

/** Where a node puts what it does during a turn. */
interface Outbox {
  void submit(int node, long time, Request request);

  void schedule(Due timer);

  void withdraw(Due timer);

  void log(int node, long time, Fact fact);

  void route(int node, long time, int destination, int nextHop, int hops, long expiresAt);

  /** Ends the turn, with the time of the last event that it handled and their hashes' sum. */
  void done(long lastEventAt, long digest);
}
