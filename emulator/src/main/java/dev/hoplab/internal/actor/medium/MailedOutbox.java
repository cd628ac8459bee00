package dev.hoplab.internal.actor.medium;

import akka.actor.typed.ActorRef;
import dev.hoplab.internal.actor.node.Outbox;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.medium.Shard;
import dev.hoplab.internal.radio.RadioRequest;
import java.util.ArrayList;
import java.util.List;

/** The real clock's outbox: it collects one turn's actions and mails them to the Medium. */
final class MailedOutbox implements Outbox {
  /** Takes effect when the Medium gets it, which may be later than the node thought. */
  interface Action {
    void perform(Shard shard, long time);
  }

  private final ActorRef<MediumActor.Input> medium;
  private final MediumActor.OpenTurn turn;
  private final ThreadUse threadUse;
  private boolean besideAnother;
  private final List<Action> actions = new ArrayList<>();

  MailedOutbox(ActorRef<MediumActor.Input> medium, MediumActor.OpenTurn turn, ThreadUse threadUse) {
    this.threadUse = threadUse;
    this.medium = medium;
    this.turn = turn;
  }

  @Override
  public void begin() {
    besideAnother = threadUse.beginTurn();
  }

  @Override
  public void submit(int node, long time, RadioRequest request) {
    actions.add((shard, at) -> shard.submit(node, at, request));
  }

  @Override
  public void schedule(ScheduledEvent timer) {
    actions.add(
        (shard, at) -> {
          timer.time = Math.max(timer.time, at);
          shard.scheduler().schedule(timer);
        });
  }

  @Override
  public void withdraw(ScheduledEvent timer) {
    actions.add((shard, at) -> shard.scheduler().withdraw(timer));
  }

  @Override
  public void log(int node, long time, Fact fact) {
    actions.add((shard, at) -> shard.log().add(at, node, fact));
  }

  @Override
  public void route(int node, long time, int destination, int nextHop, int hops, long expiresAt) {
    actions.add(
        (shard, at) -> shard.log().addRoute(at, node, destination, nextHop, hops, expiresAt));
  }

  @Override
  public void done(long lastEventAt, long digest) {
    threadUse.endTurn(besideAnother);
    medium.tell(new MediumActor.Acted(turn, List.copyOf(actions), digest));
  }
}
