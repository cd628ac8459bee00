package dev.hoplab.internal.actor.control;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.Time;
import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.dispatch.ShardThreads;
import dev.hoplab.internal.medium.EventBatch;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** The clock: sends each window to the shards, and the next one once all have reported. */
public final class ClockActor extends ExtensibleBehavior<ClockActor.Input> {
  /** What the clock is told. */
  public interface Input {}

  /** Goes on until the planner pauses, and then completes the future. */
  public record Resume(CompletableFuture<Boolean> paused) implements Input {}

  /** A shard has finished its window. */
  public record Reported(ShardReport report) implements Input {}

  private record Again() implements Input {}

  private final ActorRef<Input> self;
  private final WindowPlanner planner;
  private final List<ActorRef<MediumActor.Input>> shards;
  private final LongSupplier nextExternalAt;

  private final ShardThreads threads;
  private final Consumer<List<ShardReport>> meter;
  private final List<List<EventBatch>> incoming = new ArrayList<>();
  private final List<ShardReport> reports = new ArrayList<>();
  private CompletableFuture<Boolean> paused = new CompletableFuture<>();
  private final long[] nextAt;
  private int awaited;

  public ClockActor(
      ActorRef<Input> self,
      WindowPlanner planner,
      List<ActorRef<MediumActor.Input>> shards,
      ShardThreads threads,
      Consumer<List<ShardReport>> meter,
      LongSupplier nextExternalAt) {
    this.threads = threads;
    this.meter = meter;
    this.nextExternalAt = nextExternalAt;
    this.self = self;
    this.planner = planner;

    this.shards = shards;
    nextAt = new long[shards.size()];
    shards.forEach(shard -> incoming.add(new ArrayList<>()));
  }

  @Override
  public Behavior<Input> receive(TypedActorContext<Input> context, Input input) {
    if (input instanceof Reported reported) {
      take(reported.report);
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

  private void take(ShardReport report) {
    reports.add(report);
    nextAt[report.shard()] = report.nextAt();
    if (--awaited > 0) {
      return;
    }
    long total = 0;
    long longest = 0;
    for (ShardReport each : reports) {
      total += each.effort().nanos();
      longest = Math.max(longest, each.effort().nanos());
      for (EventBatch batch : each.outgoing()) {
        incoming.get(batch.to()).add(batch);
        nextAt[batch.to()] = Math.min(nextAt[batch.to()], batch.firstTime());
      }
    }
    threads.afterWindow(total, longest);
    meter.accept(reports);
    planner.absorb(reports);
    reports.clear();
  }

  private List<EventBatch> takeIncoming(int shard) {
    List<EventBatch> batches = List.copyOf(incoming.get(shard));
    incoming.get(shard).clear();
    return batches;
  }

  private void proceed() {
    // A run with external events has one shard.
    nextAt[0] = Math.min(nextAt[0], nextExternalAt.getAsLong());
    long first = Time.NEVER;
    for (long time : nextAt) {
      first = Math.min(first, time);
    }
    WindowPlanner.Step step = planner.next(first);
    if (step instanceof WindowPlanner.Play play) {
      play(play.window());
    } else if (step instanceof WindowPlanner.Wait) {
      self.tell(new Again());
    } else {
      paused.complete(true);
    }
  }

  /**
   * The shard on the clock's own thread goes last, so that the other threads are at work meanwhile.
   */
  private void play(Window window) {
    long busy = 0;
    for (int shard = 0; shard < nextAt.length; shard++) {
      busy |= nextAt[shard] < window.until() || window.concernsEveryShard() ? 1L << shard : 0;
    }
    awaited = Long.bitCount(busy);
    threads.beforeWindow(awaited);
    for (int shard = nextAt.length - 1; shard >= 0; shard--) {
      if ((busy >> shard & 1) != 0) {
        shards.get(shard).tell(new MediumActor.Advance(window, takeIncoming(shard)));
      }
    }
    if (awaited == 0) {
      self.tell(new Again());
    }
  }
}
