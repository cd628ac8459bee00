package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import dev.hoplab.internal.radio.Request;

/**
 * The virtual clock's outbox: it writes straight into the shard, and only the window's last node
 * answers. This is safe only because one {@link Lane} runs a shard and all of its nodes.
 */
final class SharedOutbox implements Outbox {
  private final Shard shard;
  private final ActorRef<Medium.Input> medium;
  private int openTurns;

  SharedOutbox(Shard shard, ActorRef<Medium.Input> medium) {
    this.shard = shard;
    this.medium = medium;
  }

  void expect(int turns) {
    openTurns = turns;
  }

  @Override
  public void submit(int node, long time, Request request) {
    shard.submit(node, time, request);
  }

  @Override
  public void schedule(Due timer) {
    shard.calendar().add(timer);
  }

  @Override
  public void withdraw(Due timer) {
    timer.withdrawn = true;
  }

  @Override
  public void log(int node, long time, Fact fact) {
    shard.log().add(time, node, fact);
  }

  @Override
  public void route(int node, long time, int destination, int nextHop, int hops, long expiresAt) {
    shard.log().routes(time, node).add(destination, nextHop, hops, expiresAt);
  }

  @Override
  public void done(long lastEventAt, long digest) {
    shard.handled(lastEventAt, digest);
    if (--openTurns == 0) {
      medium.tell(new Medium.TurnsDone());
    }
  }
}
