package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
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
  private final List<Lane> lanes;
  private final CompletableFuture<ActorRef<Conductor.Input>> conductor = new CompletableFuture<>();
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile CompletableFuture<Boolean> paused = new CompletableFuture<>();

  public Engine(ActorSystem<?> system, Blueprint blueprint, Script script, Pace pace) {
    pool = Lanes.of(system);
    lanes = Stream.generate(pool::take).limit(blueprint.shards()).toList();
    boolean spin = lanes.size() > 1 && lanes.size() <= Runtime.getRuntime().availableProcessors();
    lanes.forEach(lane -> lane.open(spin, this::fail));
    Props first = lanes.get(0).props();
    Behavior<Conductor.Input> conducting =
        Guarded.setup(
            context -> new Conductor(context, blueprint, script, pace, lanes, this::fail),
            this::fail);
    system.systemActorOf(watcher(conducting, first), pool.newName("run"), first);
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
    conductor.completeExceptionally(thrown);
    paused.completeExceptionally(thrown);
  }

  /** Runs the actors until the script pauses. */
  public void resume() throws InterruptedException {
    CompletableFuture<Boolean> next = new CompletableFuture<>();
    paused = next;
    try {
      Throwable earlier = failure.get();
      if (earlier != null) {
        throw new ExecutionException(earlier);
      }
      conductor.get().tell(new Conductor.Resume(next));
      next.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    if (failure.get() instanceof VirtualMachineError) {
      // Stopping actors takes memory too; let go of the threads, and the rest is garbage.
      lanes.forEach(Lane::release);
      return;
    }
    conductor.thenAccept(actor -> actor.tell(new Close())).exceptionally(thrown -> null).join();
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
