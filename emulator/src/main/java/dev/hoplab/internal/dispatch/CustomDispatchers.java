package dev.hoplab.internal.dispatch;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.dispatch.Dispatcher;
import akka.dispatch.Dispatchers;
import akka.dispatch.MessageDispatcher;
import akka.dispatch.MessageDispatcherConfigurator;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import scala.concurrent.duration.FiniteDuration;

/**
 * Adds dispatchers to an actor system without touching its configuration, which may be a user's.
 */
final class CustomDispatchers {
  private CustomDispatchers() {}

  /** A dispatcher whose mailboxes the executor runs, each for up to {@code throughput} messages. */
  static Props register(ActorSystem<?> system, String id, int throughput, Executor executor) {
    ExecutorService service = new EndlessExecutor(executor);
    return register(
        system,
        id,
        configurator ->
            new Dispatcher(
                configurator,
                id,
                throughput,
                FiniteDuration.Zero(),
                (name, threads) -> () -> service,
                FiniteDuration.apply(1, TimeUnit.SECONDS)));
  }

  static Props register(
      ActorSystem<?> system,
      String id,
      Function<MessageDispatcherConfigurator, MessageDispatcher> factory) {
    Dispatchers dispatchers = system.classicSystem().dispatchers();
    Config config =
        dispatchers.defaultDispatcherConfig().withValue("id", ConfigValueFactory.fromAnyRef(id));
    dispatchers.registerConfigurator(
        id,
        new MessageDispatcherConfigurator(config, dispatchers.prerequisites()) {
          private final MessageDispatcher only = factory.apply(this);

          @Override
          public MessageDispatcher dispatcher() {
            return only;
          }
        });
    return DispatcherSelector.fromConfig(id);
  }

  /** Akka shuts down the executor of an idle dispatcher, but ours are used again by later runs. */
  static final class EndlessExecutor extends AbstractExecutorService {
    private final Executor executor;

    EndlessExecutor(Executor executor) {
      this.executor = executor;
    }

    @Override
    public void execute(Runnable mailbox) {
      executor.execute(mailbox);
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
