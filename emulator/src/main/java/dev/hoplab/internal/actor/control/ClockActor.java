package dev.hoplab.internal.actor.control;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.Time;
import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.dispatch.RunThreads;
import dev.hoplab.internal.medium.EventBatch;
import dev.hoplab.internal.medium.Horizon;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Keeps the shards within one lookahead of each other, up to the horizon. It has no thread: the
 * shard that is the last to finish a window runs it, and so starts the next.
 */
public final class ClockActor extends ExtensibleBehavior<ClockActor.Input> {
  /** What the clock is told. */
  public interface Input {}

  /** A shard has played all that it may. */
  public record Reported(ShardReport report) implements Input {}

  /** The controller has taken in reports of this volume. */
  record Absorbed(long volume, boolean goOn) implements Input {}

  /** The shards wait while the controller is this many events and facts behind, to bound memory. */
  private static final long MOST_UNABSORBED = 1 << 16;

  /** Less is not worth waking a thread for. */
  private static final long WORTH_A_THREAD = 1 << 11;

  private static final long VOLUME_OF_A_REPORT = 16;

  private enum State {
    AWAITING_GRANT,
    PLAYING,
    AWAITING_CONTROLLER
  }

  private final ActorRef<ControllerActor.Input> controller;
  private final List<ActorRef<MediumActor.Input>> shards;
  private final RunThreads threads;
  private final LongSupplier nextExternalAt;
  private final List<List<EventBatch>> incoming = new ArrayList<>();
  private final long[] nextAt;
  private List<ShardReport> reports = new ArrayList<>();
  private State state = State.AWAITING_GRANT;
  private Horizon horizon = Horizon.NONE;
  private boolean traced;
  private long backlogRoom;
  private long unabsorbed;
  private int awaited;

  public ClockActor(
      ActorRef<ControllerActor.Input> controller,
      List<ActorRef<MediumActor.Input>> shards,
      RunThreads threads,
      LongSupplier nextExternalAt) {
    this.controller = controller;
    this.shards = shards;
    this.threads = threads;
    this.nextExternalAt = nextExternalAt;
    nextAt = new long[shards.size()];
    shards.forEach(shard -> incoming.add(new ArrayList<>()));
  }

  @Override
  public Behavior<Input> receive(TypedActorContext<Input> context, Input input) {
    if (input instanceof Reported reported) {
      reports.add(reported.report);
      if (--awaited == 0) {
        endWindow();
      }
    } else if (input instanceof Absorbed absorbed) {
      absorbed(absorbed);
    } else if (input instanceof Controller.Grant grant) {
      horizon = grant.horizon();
      traced = grant.first().traced();
      backlogRoom = grant.backlogRoom();
      unabsorbed = 0;
      // A run with external events has one shard.
      nextAt[0] = Math.min(nextAt[0], nextExternalAt.getAsLong());
      play(grant.first());
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Input> receiveSignal(TypedActorContext<Input> context, Signal signal) {
    return Behaviors.same();
  }

  private void endWindow() {
    List<ShardReport> played = reports;
    reports = new ArrayList<>(played.size());
    long volume = 0;
    for (ShardReport report : played) {
      nextAt[report.shard()] = report.nextAt();
      volume += VOLUME_OF_A_REPORT + report.effort().events() + report.facts().volume();
      backlogRoom -= report.backlogChange();
      horizon = report.needsController() ? Horizon.NONE : horizon;
    }
    for (ShardReport report : played) {
      for (EventBatch batch : report.outgoing()) {
        incoming.get(batch.to()).add(batch);
        nextAt[batch.to()] = Math.min(nextAt[batch.to()], batch.firstTime());
      }
    }
    if (backlogRoom < 0 || !horizon.allowsWindowFrom(firstEventAt())) {
      halt(played);
      return;
    }
    // However large one window's report is, the next window is played while it is taken in.
    if (unabsorbed < MOST_UNABSORBED) {
      playNext();
    } else {
      state = State.AWAITING_CONTROLLER;
    }
    unabsorbed += volume;
    controller.tell(new ControllerActor.Played(played, volume));
    if (state == State.PLAYING && unabsorbed >= WORTH_A_THREAD) {
      threads.wakeForSharedWork();
    }
  }

  private void absorbed(Absorbed absorbed) {
    unabsorbed -= absorbed.volume;
    horizon = absorbed.goOn ? horizon : Horizon.NONE;
    if (state == State.AWAITING_CONTROLLER && !absorbed.goOn) {
      halt(List.of());
    } else if (state == State.AWAITING_CONTROLLER && unabsorbed < MOST_UNABSORBED / 2) {
      playNext();
    }
  }

  private void halt(List<ShardReport> played) {
    state = State.AWAITING_GRANT;
    controller.tell(new ControllerActor.Halted(played, firstEventAt()));
  }

  private long firstEventAt() {
    long first = Time.NEVER;
    for (long time : nextAt) {
      first = Math.min(first, time);
    }
    return first;
  }

  private void playNext() {
    long start = firstEventAt();
    play(Window.plain(start, horizon.endOfWindowFrom(start), traced));
  }

  /** A shard that has a window to itself may go on until another has something to do. */
  private void play(Window window) {
    long busy = 0;
    long othersNextAt = Time.NEVER;
    for (int shard = 0; shard < nextAt.length; shard++) {
      if (nextAt[shard] < window.until() || window.concernsEveryShard()) {
        busy |= 1L << shard;
      } else {
        othersNextAt = Math.min(othersNextAt, nextAt[shard]);
      }
    }
    state = State.PLAYING;
    awaited = Long.bitCount(busy);
    Horizon own = awaited == 1 ? horizon.limitedTo(othersNextAt) : Horizon.NONE;
    for (; busy != 0; busy &= busy - 1) {
      int shard = Long.numberOfTrailingZeros(busy);
      shards.get(shard).tell(new MediumActor.Advance(window, own, takeIncoming(shard)));
    }
    if (awaited == 0) {
      halt(List.of());
    }
  }

  private List<EventBatch> takeIncoming(int shard) {
    List<EventBatch> batches = List.copyOf(incoming.get(shard));
    incoming.get(shard).clear();
    return batches;
  }
}
