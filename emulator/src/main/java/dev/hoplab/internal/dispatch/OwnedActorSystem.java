package dev.hoplab.internal.dispatch;

import akka.actor.ActorSystemImpl;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * An actor system of hoplab's own. It reads none of the caller's configuration and logs nothing.
 */
public final class OwnedActorSystem implements AutoCloseable {
  private static final Pattern REMOTING =
      Pattern.compile(
          "/(akka-(remote|stream|cluster|distributed|coordination)|ssl-config)[^/]*\\.jar!");
  private static final AtomicLong NUMBER = new AtomicLong();

  private final String name;
  private final Config extra;
  private CompletableFuture<ActorSystem<Void>> system = new CompletableFuture<>();
  private boolean closed;

  /** Starts in the background, since that takes as long as reading a large network. */
  public OwnedActorSystem() {
    this("hoplab" + NUMBER.incrementAndGet(), ConfigFactory.empty());
  }

  public OwnedActorSystem(String name, Config extra) {
    this.name = name;
    this.extra = extra;
    // SLF4J warns if one thread logs while another is initialising it, so that is done first.
    LoggerFactory.getLogger(OwnedActorSystem.class).trace("starting the actor system {}", name);
    CompletableFuture<ActorSystem<Void>> first = system;
    Thread starter = new Thread(() -> start(first), name + "-start");
    starter.setDaemon(true);
    starter.start();
  }

  private void start(CompletableFuture<ActorSystem<Void>> started) {
    try {
      ClassLoader loader = OwnedActorSystem.class.getClassLoader();
      Config config =
          extra
              .withFallback(ConfigFactory.parseResources(OwnedActorSystem.class, "akka.conf"))
              .withFallback(references(loader))
              .resolve();
      BootstrapSetup bootstrap = BootstrapSetup.create(config).withClassloader(loader);
      // A classic system with typed actors in it, since a typed one would log through SLF4J.
      started.complete(
          akka.actor.typed.javadsl.Adapter.toTyped(
              akka.actor.ActorSystem.create(name, ActorSystemSetup.create(bootstrap))));
    } catch (Throwable thrown) {
      started.completeExceptionally(thrown);
    }
  }

  /** Parsing the defaults of Akka's remoting takes a tenth of a second, so only a cluster does. */
  private Config references(ClassLoader loader) {
    return loader
        .resources("reference.conf")
        .filter(url -> !extra.isEmpty() || !REMOTING.matcher(url.getPath()).find())
        .map(ConfigFactory::parseURL)
        .reduce(Config::withFallback)
        .orElseThrow();
  }

  public synchronized ActorSystem<Void> get() {
    return system.join();
  }

  /** Akka ends a system when one of its threads runs out of memory, so this starts another. */
  public synchronized ActorSystem<Void> running() {
    if (!closed && ((ActorSystemImpl) get().classicSystem()).isTerminating()) {
      system = new CompletableFuture<>();
      start(system);
    }
    return get();
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    get().terminate();
    Waits.forCompletion(get().getWhenTerminated().toCompletableFuture());
    // The members of a cluster share one name, so there the threads cannot be told apart.
    Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> extra.isEmpty() && thread.getName().startsWith(name + "-"))
        .forEach(Waits::forEnd);
  }
}
