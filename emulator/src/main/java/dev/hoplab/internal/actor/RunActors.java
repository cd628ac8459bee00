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
import dev.hoplab.internal.actor.control.Controller;
import dev.hoplab.internal.actor.control.ControllerActor;
import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.actor.medium.RunServices;
import dev.hoplab.internal.actor.medium.ThreadUse;
import dev.hoplab.internal.actor.node.Watchdog;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.dispatch.DispatcherPool;
import dev.hoplab.internal.dispatch.RunThreads;
import dev.hoplab.internal.dispatch.Waits;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ShardReport;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Starts and stops the actors of one run, and lets an ordinary thread drive them. */
public final class RunActors implements AutoCloseable {

  /** Stands in for an actor in another JVM, which takes {@code T} and answers with {@code R}. */
  public interface Proxy<T, R> {
    ExtensibleBehavior<T> create(ActorRef<R> answersTo, Consumer<Throwable> onFailure);
  }

  /** Stops the run's guardian, and with it every other actor. */
  private record Close() {}

  private final DispatcherPool pool;
  private final Consumer<Throwable> onFailure;
  private final @Nullable Watchdog watchdog;
  private final RunThreads threads;
  private final CompletableFuture<ActorRef<ControllerActor.Input>> controller =
      new CompletableFuture<>();
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final ActorRef<Close> guardian;
  private volatile CompletableFuture<Boolean> paused = new CompletableFuture<>();

  private RunActors(
      ActorSystem<?> system,
      int threadCount,
      @Nullable Watchdog watchdog,
      Consumer<Throwable> onFailure,
      BiConsumer<RunActors, ActorContext<Close>> spawnChildren) {
    this.onFailure = onFailure;
    this.watchdog = watchdog;
    pool = DispatcherPool.of(system);
    threads = pool.take(threadCount, this::fail);
    guardian =
        system.systemActorOf(
            guardian(context -> spawnChildren.accept(this, context)),
            pool.newName("run"),
            threads.boundTo(0));
  }

  /** A run whose shards are all in this JVM. */
  public static RunActors local(
      ActorSystem<?> system,
      EngineConfig config,
      Controller controller,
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
    return new RunActors(
        system,
        config.threads(),
        services.watchdog(),
        thrown -> {},
        (actors, guardian) ->
            actors.spawnControl(
                guardian,
                controller,
                clock ->
                    IntStream.range(0, config.shards())
                        .mapToObj(index -> actors.spawnShard(clock, config, index, index, services))
                        .toList(),
                config.realClock() ? reports -> {} : reports -> threadUse.addWindow(reports, true),
                services.external()::nextAt));
  }

  /** The controller and the clock of a run whose shards are in other JVMs. */
  public static RunActors clockOnly(
      ActorSystem<?> system,
      Controller controller,
      List<Proxy<MediumActor.Input, ClockActor.Input>> shards,
      ThreadUse threadUse) {
    return new RunActors(
        system,
        2,
        null,
        thrown -> {},
        (actors, guardian) ->
            actors.spawnControl(
                guardian,
                controller,
                clock ->
                    shards.stream()
                        .map(
                            shard ->
                                actors.<MediumActor.Input>spawn(
                                    clock,
                                    context -> shard.create(clock.getSelf(), actors::fail),
                                    actors.threads.boundTo(0)))
                        .toList(),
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
    RunActors share =
        new RunActors(
            system,
            1,
            services.watchdog(),
            onFailure,
            (actors, guardian) ->
                actors.<ClockActor.Input>spawn(
                    guardian,
                    context ->
                        clock.create(
                            actors.spawnShard(context, config, index, 0, services), actors::fail),
                    actors.threads.boundTo(0)));
    Thread patrol = new Thread(share::patrolUntilStopped, "hoplab-watchdog");
    patrol.setDaemon(true);
    patrol.start();
    return share;
  }

  /** The controller is the parent of the clock, and that of the shards. */
  private void spawnControl(
      ActorContext<Close> parent,
      Controller decisions,
      Function<ActorContext<ClockActor.Input>, List<ActorRef<MediumActor.Input>>> shards,
      Consumer<List<ShardReport>> meter,
      LongSupplier nextExternalAt) {
    controller.complete(
        spawn(
            parent,
            context -> {
              ActorRef<ControllerActor.Input> self = context.getSelf();
              ActorRef<ClockActor.Input> clock =
                  spawn(
                      context,
                      own -> new ClockActor(self, shards.apply(own), threads, nextExternalAt),
                      pool.callingThread());
              return new ControllerActor(decisions, clock, meter, nextExternalAt);
            },
            threads.whicheverIsIdle()));
  }

  private ActorRef<MediumActor.Input> spawnShard(
      ActorContext<ClockActor.Input> parent,
      EngineConfig config,
      int index,
      int thread,
      RunServices services) {
    Props nodes = config.realClock() ? DispatcherSelector.defaultDispatcher() : pool.nodes();
    ActorRef<ClockActor.Input> clock = parent.getSelf();
    Consumer<ShardReport> reportTo = report -> clock.tell(new ClockActor.Reported(report));
    return spawn(
        parent,
        context -> new MediumActor(context, config, index, nodes, reportTo, services),
        threads.boundTo(thread));
  }

  private <T> ActorRef<T> spawn(
      ActorContext<?> parent,
      Function<ActorContext<T>, ExtensibleBehavior<T>> factory,
      Props props) {
    return parent.spawnAnonymous(FailureReporting.setup(factory, this::fail), props);
  }

  private Behavior<Close> guardian(Consumer<ActorContext<Close>> spawnChildren) {
    return Behaviors.setup(
        context -> {
          spawnChildren.accept(context);
          context.getChildren().forEach(context::watch);
          return Behaviors.receive(Close.class)
              .onMessage(Close.class, close -> Behaviors.stopped())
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
    controller.completeExceptionally(thrown);
    onFailure.accept(thrown);
  }

  /** Runs the actors until the controller pauses. */
  public void resume() throws InterruptedException {
    CompletableFuture<Boolean> next = new CompletableFuture<>();
    paused = next;
    Throwable earlier = failure.get();
    if (earlier != null) {
      throw unchecked(earlier);
    }
    try {
      controller.get().tell(new ControllerActor.Resume(next));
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
        pause.get(Watchdog.LOOK_PERIOD, TimeUnit.NANOSECONDS);
        return;
      } catch (TimeoutException e) {
        patrol();
        Throwable failed = failure.get();
        if (failed != null) {
          throw unchecked(failed);
        }
      }
    }
  }

  private void patrol() {
    if (watchdog != null) {
      watchdog.patrol(this::fail);
    }
  }

  /**
   * Where no thread waits in {@link #resume}, this one does the watchdog's rounds until the actors
   * stop.
   */
  private void patrolUntilStopped() {
    while (!stopped.isDone() && !isStuck()) {
      Waits.briefly(stopped, Watchdog.LOOK_PERIOD);
      patrol();
    }
  }

  private boolean isStuck() {
    return watchdog != null && watchdog.gaveUp();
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

    guardian.tell(new Close());
    for (long waited = 0;
        waited < Waits.PATIENCE && !isStuck() && !Waits.briefly(stopped, Watchdog.LOOK_PERIOD);
        waited += Watchdog.LOOK_PERIOD) {
      patrol();
    }

    pool.giveBack(threads, stopped.isDone());
  }
}
