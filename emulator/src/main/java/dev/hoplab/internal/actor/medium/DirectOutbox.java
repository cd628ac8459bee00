package dev.hoplab.internal.actor.medium;

import dev.hoplab.internal.actor.node.Outbox;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.medium.Shard;
import dev.hoplab.internal.radio.RadioRequest;

/**
 * The virtual clock's outbox: it writes straight into the shard. This is safe only because the
 * thread that runs a shard also runs its nodes' mailboxes.
 */
final class DirectOutbox implements Outbox {
  private final Shard shard;

  DirectOutbox(Shard shard) {
    this.shard = shard;
  }

  @Override
  public void submit(int node, long time, RadioRequest request) {
    shard.submit(node, time, request);
  }

  @Override
  public void schedule(ScheduledEvent timer) {
    shard.scheduler().schedule(timer);
  }

  @Override
  public void withdraw(ScheduledEvent timer) {
    shard.scheduler().withdraw(timer);
  }

  @Override
  public void log(int node, long time, Fact fact) {
    shard.log().add(time, node, fact);
  }

  @Override
  public void route(int node, long time, int destination, int nextHop, int hops, long expiresAt) {
    shard.log().addRoute(time, node, destination, nextHop, hops, expiresAt);
  }

  @Override
  public void done(long lastEventAt, long digest) {
    shard.handled(lastEventAt, digest);
  }
}
