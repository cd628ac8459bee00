package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts and stops the actors of one run, and lets an ordinary thread drive them. */
public final class Engine implements AutoCloseable {
  /** The most shards of a run: a fan-out keeps them in the bits of a long. */
  public static final int MOST_SHARDS = 64;

  /** Stops the conductor, and with it every other actor. */
  record Close() implements Conductor.Input {}

  /** Only a protocol that never returns can hold up a close for this long. */
  private static final long PATIENCE_SECONDS = 30;

  private final Lanes pool;
  private final Consumer<Throwable> onFailure;
  private final List<Lane> lanes;
  private final CompletableFuture<ActorRef<Conductor.Input>> conductor = new CompletableFuture<>();
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile CompletableFuture<Boolean> paused = new CompletableFuture<>();

  private Engine(
      ActorSystem<?> system,
      int threads,
      Consumer<Throwable> onFailure,
      BiFunction<Engine, ActorContext<Conductor.Input>, ExtensibleBehavior<Conductor.Input>> top) {
    this.onFailure = onFailure;
    pool = Lanes.of(system);
    lanes = Stream.generate(pool::take).limit(threads).toList();
    boolean spin = threads > 1 && threads <= Runtime.getRuntime().availableProcessors();
    lanes.forEach(lane -> lane.open(spin, this::fail));
    Props first = lanes.get(0).props();
    system.systemActorOf(
        watcher(Guarded.setup(context -> top.apply(this, context), this::fail), first),
        pool.newName("run"),
        first);
  }

  /** A run whose shards are in this JVM, or at the other ends of the pipes if there are any. */
  public static Engine conducting(
      ActorSystem<?> system, Blueprint blueprint, Script script, Pace pace, List<Pipe> pipes) {
    return new Engine(
        system,
        pipes.isEmpty() ? blueprint.shards() : 1,
        thrown -> {},
        (engine, context) ->
            new Conductor(
                context.getSelf(),
                script,
                IntStream.range(0, blueprint.shards())
                    .mapToObj(
                        index ->
                            pipes.isEmpty()
                                ? engine.spawnShard(context, blueprint, index, index, pace)
                                : engine.spawnRelay(context, blueprint, pipes.get(index)))
                    .toList()));
  }

  /** One shard of a run whose conductor is at the other end of the pipe. */
  public static Engine hosting(
      ActorSystem<?> system,
      Blueprint blueprint,
      int index,
      Pipe pipe,
      Consumer<Throwable> onFailure) {
    return new Engine(
        system,
        1,
        onFailure,
        (engine, context) ->
            new Relay<>(
                pipe,
                blueprint,
                Medium.Advance.class,
                engine.spawnShard(context, blueprint, index, 0, new Pace(0, new Schedule(false))),
                engine::fail));
  }

  private ActorRef<Medium.Input> spawnShard(
      ActorContext<Conductor.Input> parent, Blueprint blueprint, int index, int lane, Pace pace) {
    Props own = lanes.get(lane).props();
    Props nodes = blueprint.realClock() ? DispatcherSelector.defaultDispatcher() : own;
    ActorRef<Conductor.Input> reportTo = parent.getSelf();
    return parent.spawn(
        Guarded.setup(
            context -> new Medium(context, blueprint, index, nodes, reportTo, pace), this::fail),
        "medium-" + index,
        own);
  }

  private ActorRef<Medium.Input> spawnRelay(
      ActorContext<Conductor.Input> parent, Blueprint blueprint, Pipe pipe) {
    ActorRef<Conductor.Input> reportTo = parent.getSelf();
    return parent.spawnAnonymous(
        Guarded.setup(
            context -> new Relay<>(pipe, blueprint, Report.class, reportTo, this::fail),
            this::fail),
        lanes.get(0).props());
  }

  private Behavior<Void> watcher(Behavior<Conductor.Input> conducting, Props props) {
    return Behaviors.setup(
        context -> {
          ActorRef<Conductor.Input> child = context.spawn(conducting, "conductor", props);
          context.watch(child);
          conductor.complete(child);
          return Behaviors.receive(Void.class)
              .onSignal(Terminated.class, signal -> Behaviors.stopped())
              .onSignal(
                  PostStop.class,
                  signal -> {
                    stopped.complete(true);
                    fail(
                        new IllegalStateException(
                            "the emulation or its actor system has been closed"));
                    return Behaviors.same();
                  })
              .build();
        });
  }

  private void fail(Throwable thrown) {
    failure.compareAndSet(null, thrown);

    paused.completeExceptionally(thrown);
    onFailure.accept(thrown);
  }

  /** Runs the actors until the script pauses. */
  public void resume() throws InterruptedException {
    CompletableFuture<Boolean> next = new CompletableFuture<>();
    paused = next;
    Throwable earlier = failure.get();
    if (earlier != null) {
      throw unchecked(earlier);
    }
    try {
      conductor.get().tell(new Conductor.Resume(next));
      next.get();
    } catch (ExecutionException e) {
      throw unchecked(Objects.requireNonNull(e.getCause()));
    }
  }

  /** Another thread's failure, to be thrown on this one. An error is thrown at once. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException same ? same : new IllegalStateException(thrown);
  }

  @Override
  public void close() {

    if (await(conductor)) {
      conductor.join().tell(new Close());
    }
    boolean clean = await(stopped);
    for (Lane lane : lanes) {
      Optional<Thread> thread = lane.release();
      if (clean) {
        thread.ifPresent(Engine::awaitEnd);
        pool.giveBack(lane);
      }
    }
  }

  static boolean await(Future<?> future) {
    return waitFor(() -> future.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
  }

  public static void awaitEnd(Thread thread) {
    waitFor(
        () -> {
          thread.join(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
          return thread;
        });
  }

  /** Waits even if the caller has been interrupted, since that is a reason to close. */
  private static boolean waitFor(Callable<?> wait) {
    boolean interrupted = Thread.interrupted();
    try {
      wait.call();
      return true;
    } catch (Exception e) {
      interrupted |= e instanceof InterruptedException;
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
