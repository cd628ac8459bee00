package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The clock: sends each window to the shards, and the next one once all have reported. */
final class Conductor extends ExtensibleBehavior<Conductor.Input> {
  /** What the conductor is told. A {@link Report} is one too. */
  interface Input {}

  /** Goes on until the script pauses, and then completes the future. */
  record Resume(CompletableFuture<Boolean> paused) implements Input {}

  private record Again() implements Input {}

  private final ActorRef<Input> self;
  private final Script script;
  private final List<ActorRef<Medium.Input>> shards;
  private final long[] nextAt;
  private final List<List<List<Due>>> incoming = new ArrayList<>();
  private final List<Report> reports = new ArrayList<>();
  private CompletableFuture<Boolean> paused = new CompletableFuture<>();
  private int awaited;

  Conductor(ActorRef<Input> self, Script script, List<ActorRef<Medium.Input>> shards) {
    this.self = self;
    this.script = script;
    this.shards = shards;
    nextAt = new long[shards.size()];
    shards.forEach(shard -> incoming.add(new ArrayList<>()));
  }

  @Override
  public Behavior<Input> receive(TypedActorContext<Input> context, Input input) {
    if (input instanceof Report report) {
      take(report);
    } else if (input instanceof Resume resume) {
      paused = resume.paused;
    }
    if (awaited == 0) {
      proceed();
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Input> receiveSignal(TypedActorContext<Input> context, Signal signal) {
    return Behaviors.same();
  }

  private void take(Report report) {
    reports.add(report);
    nextAt[report.shard()] = report.nextAt();
    if (--awaited > 0) {
      return;
    }
    for (Report each : reports) {
      for (int shard = 0; shard < each.outgoing().size(); shard++) {
        List<Due> batch = each.outgoing().get(shard);
        incoming.get(shard).add(batch);
        for (Due due : batch) {
          nextAt[shard] = Math.min(nextAt[shard], due.time);
        }
      }
    }
    script.absorb(reports);
    reports.clear();
  }

  private void proceed() {
    long first = Time.NEVER;
    for (long time : nextAt) {
      first = Math.min(first, time);
    }
    Script.Cue cue = script.next(first);
    if (cue instanceof Script.Play play) {
      play(play.window());
    } else if (cue instanceof Script.Wait) {
      self.tell(new Again());
    } else {
      paused.complete(true);
    }
  }

  /** The conductor's own lane goes last, so that the other threads are at work meanwhile. */
  private void play(Window window) {
    for (int shard = shards.size() - 1; shard >= 0; shard--) {
      if (nextAt[shard] < window.until() || window.concernsEveryShard()) {
        List<List<Due>> batches = incoming.get(shard);
        shards.get(shard).tell(new Medium.Advance(window, List.copyOf(batches)));
        batches.clear();
        awaited++;
      }
    }
    if (awaited == 0) {
      self.tell(new Again());
    }
  }
}
