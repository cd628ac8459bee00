package dev.hoplab.internal.actor;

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
import dev.hoplab.Time;
import dev.hoplab.internal.actor.control.ClockActor;
import dev.hoplab.internal.actor.control.WindowPlanner;
import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.actor.medium.RunServices;
import dev.hoplab.internal.actor.medium.ThreadUse;
import dev.hoplab.internal.actor.node.Watchdog;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.dispatch.DispatcherPool;
import dev.hoplab.internal.dispatch.ShardThreads;
import dev.hoplab.internal.dispatch.SingleThreadDispatcher;
import dev.hoplab.internal.dispatch.ThreadPolicy;
import dev.hoplab.internal.dispatch.Waits;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ShardReport;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts and stops the actors of one run, and lets an ordinary thread drive them. */
public final class RunActors implements AutoCloseable {

  /** Stands in for an actor in another JVM, which takes {@code T} and answers with {@code R}. */
  public interface Proxy<T, R> {
    ExtensibleBehavior<T> create(ActorRef<R> answersTo, Consumer<Throwable> onFailure);
  }

  /** Stops the clock, and with it every other actor. */
  record Close() implements ClockActor.Input {}

  private final DispatcherPool pool;
  private final Consumer<Throwable> onFailure;
  private final @Nullable Watchdog watchdog;
  private final List<SingleThreadDispatcher> dispatchers;
  private final CompletableFuture<ActorRef<ClockActor.Input>> clock = new CompletableFuture<>();
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile CompletableFuture<Boolean> paused = new CompletableFuture<>();

  private RunActors(
      ActorSystem<?> system,
      int threads,
      @Nullable Watchdog watchdog,
      Consumer<Throwable> onFailure,
      BiFunction<RunActors, ActorContext<ClockActor.Input>, ExtensibleBehavior<ClockActor.Input>>
          top) {
    this.onFailure = onFailure;
    this.watchdog = watchdog;
    pool = DispatcherPool.of(system);
    dispatchers = Stream.generate(pool::take).limit(threads).toList();
    boolean spin = threads > 1 && threads <= Runtime.getRuntime().availableProcessors();
    dispatchers.forEach(dispatcher -> dispatcher.open(spin, this::fail));
    Props first = dispatchers.get(0).props();
    system.systemActorOf(
        watcher(FailureReporting.setup(context -> top.apply(this, context), this::fail), first),
        pool.newName("run"),
        first);
    if (watchdog != null) {
      watchdog.start(this::fail);
    }
  }

  /** A run whose shards are all in this JVM. */
  public static RunActors local(
      ActorSystem<?> system,
      EngineConfig config,
      WindowPlanner planner,
      WallClock wallClock,
      ThreadUse threadUse) {
    boolean realTime = config.plan().runsInRealTime();
    if (realTime) {
      wallClock.neverPause();
      config.plan().open();
    }
    RunServices services =
        new RunServices(
            wallClock, new ExternalEvents(wallClock, realTime), threadUse, new Watchdog(config));
    ThreadPolicy policy = config.choosesThreads() ? new ThreadPolicy(System::nanoTime) : null;
    return new RunActors(
        system,
        config.shards(),
        services.watchdog(),
        thrown -> {},
        (actors, context) ->
            new ClockActor(
                context.getSelf(),
                planner,
                IntStream.range(0, config.shards())
                    .mapToObj(index -> actors.spawnShard(context, config, index, index, services))
                    .toList(),
                new ShardThreads(actors.dispatchers, policy),
                config.realClock() ? reports -> {} : reports -> threadUse.addWindow(reports, true),
                services.external()::nextAt));
  }

  /** The clock of a run whose shards are in other JVMs. */
  public static RunActors clockOnly(
      ActorSystem<?> system,
      WindowPlanner planner,
      List<Proxy<MediumActor.Input, ClockActor.Input>> shards,
      ThreadUse threadUse) {
    return new RunActors(
        system,
        1,
        null,
        thrown -> {},
        (actors, context) ->
            new ClockActor(
                context.getSelf(),
                planner,
                shards.stream().map(shard -> actors.spawnProxy(context, shard)).toList(),
                new ShardThreads(actors.dispatchers, null),
                reports -> threadUse.addWindow(reports, false),
                () -> Time.NEVER));
  }

  /** One shard of a run whose clock is in another JVM. */
  public static RunActors shardOnly(
      ActorSystem<?> system,
      EngineConfig config,
      int index,
      Proxy<ClockActor.Input, MediumActor.Input> clock,
      Consumer<Throwable> onFailure) {
    RunServices services = RunServices.ofShard(config);
    return new RunActors(
        system,
        1,
        services.watchdog(),
        onFailure,
        (actors, context) ->
            clock.create(actors.spawnShard(context, config, index, 0, services), actors::fail));
  }

  private ActorRef<MediumActor.Input> spawnProxy(
      ActorContext<ClockActor.Input> parent, Proxy<MediumActor.Input, ClockActor.Input> shard) {
    ActorRef<ClockActor.Input> clock = parent.getSelf();
    return parent.spawnAnonymous(
        FailureReporting.setup(context -> shard.create(clock, this::fail), this::fail),
        dispatchers.get(0).props());
  }

  private ActorRef<MediumActor.Input> spawnShard(
      ActorContext<ClockActor.Input> parent,
      EngineConfig config,
      int index,
      int dispatcher,
      RunServices services) {
    Props own = dispatchers.get(dispatcher).props();
    Props nodes = config.realClock() ? DispatcherSelector.defaultDispatcher() : pool.nodes();
    ActorRef<ClockActor.Input> clock = parent.getSelf();
    Consumer<ShardReport> reportTo = report -> clock.tell(new ClockActor.Reported(report));
    return parent.spawn(
        FailureReporting.setup(
            context -> new MediumActor(context, config, index, nodes, reportTo, services),
            this::fail),
        "medium-" + index,
        own);
  }

  private Behavior<Void> watcher(Behavior<ClockActor.Input> top, Props props) {
    return Behaviors.setup(
        context -> {
          ActorRef<ClockActor.Input> child = context.spawn(top, "clock", props);
          context.watch(child);
          clock.complete(child);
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

  /** Runs the actors until the planner pauses. */
  public void resume() throws InterruptedException {
    CompletableFuture<Boolean> next = new CompletableFuture<>();
    paused = next;
    Throwable earlier = failure.get();
    if (earlier != null) {
      throw unchecked(earlier);
    }
    try {
      clock.get().tell(new ClockActor.Resume(next));
      await(next);
    } catch (ExecutionException e) {
      throw unchecked(Objects.requireNonNull(e.getCause()));
    }
  }

  /** Looks for a failure now and then, since with a full heap the news of one may not arrive. */
  private void await(CompletableFuture<Boolean> pause)
      throws InterruptedException, ExecutionException {
    while (true) {
      try {
        pause.get(1, TimeUnit.SECONDS);
        return;
      } catch (TimeoutException e) {
        Throwable failed = failure.get();
        if (failed != null) {
          throw unchecked(failed);
        }
      }
    }
  }

  /** Another thread's failure, to be thrown on this one. An error is thrown at once. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException same ? same : new IllegalStateException(thrown);
  }

  @Override
  public void close() {

    if (Waits.forCompletion(clock)) {
      clock.join().tell(new Close());
    }
    boolean clean = (watchdog == null || !watchdog.gaveUp()) && Waits.forCompletion(stopped);
    if (watchdog != null) {
      watchdog.close();
    }
    for (SingleThreadDispatcher dispatcher : dispatchers) {
      Optional<Thread> thread = dispatcher.release();
      if (clean) {
        thread.ifPresent(Waits::forEnd);
        pool.giveBack(dispatcher);
      }
    }
  }
}
