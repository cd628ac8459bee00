package dev.hoplab.emulation;

import akka.actor.typed.ActorSystem;
import dev.hoplab.Setting;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.dispatch.OwnedActorSystem;
import dev.hoplab.internal.radio.registry.RadioKind;
import dev.hoplab.internal.run.Backend;
import dev.hoplab.internal.run.Internals;
import dev.hoplab.internal.run.Run;
import dev.hoplab.internal.scenario.Catalogue;
import dev.hoplab.internal.scenario.PluginLoader;
import dev.hoplab.internal.scenario.StartingNetwork;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topology;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Runs emulations, any number at once, on one actor system. Safe to share between threads. */
public final class Hoplab implements AutoCloseable {
  private final Backend backend;
  private final Set<Emulation> open = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean closed = new AtomicBoolean();

  private Hoplab(Backend backend) {
    this.backend = backend;
  }

  /** Starts an actor system of its own, which reads no configuration and logs nothing. */
  public static Hoplab start() {
    OwnedActorSystem own = new OwnedActorSystem();
    return new Hoplab(
        new Backend() {
          @Override
          public ActorSystem<?> system() {
            return own.running();
          }

          @Override
          public void close() {
            own.close();
          }
        });
  }

  /** Uses the caller's actor system, which needs no configuration for it and is never stopped. */
  public static Hoplab in(ActorSystem<?> system) {
    return new Hoplab(() -> system);
  }

  /** The protocols on the class path. */
  public static List<ProtocolProvider> protocols() {
    return Catalogue.installed();
  }

  /** The protocols in a jar or a {@code .java} file. This runs the file's code. */
  public static List<ProtocolProvider> plugin(Path file) {
    return PluginLoader.load(file).protocols();
  }

  /** The applications on the class path. */
  public static List<ApplicationProvider> applications() {
    return Catalogue.installedApplications();
  }

  /** The applications in a jar or a {@code .java} file. This runs the file's code. */
  public static List<ApplicationProvider> pluginApplications(Path file) {
    return PluginLoader.load(file).applications();
  }

  /** The radios that a scenario can name. */
  public static List<RadioInfo> radios() {
    return Arrays.stream(RadioKind.values())
        .map(kind -> new RadioInfo(Choices.name(kind), kind.description(), kind.settings()))
        .toList();
  }

  /**
   * The network with which a scenario starts, without running it. Links by gain have their
   * qualities, losses and signal strengths on the scenario's radio, which here is {@code ideal} by
   * default.
   *
   * @param notes is told what was merged, dropped or ignored
   */
  public static Topology network(Scenario scenario, Consumer<String> notes) {
    return StartingNetwork.networkOf(Internals.specOf(scenario), notes);
  }

  /** The settings that belong to no protocol and no radio. */
  public static List<Setting<?>> generalSettings() {
    return Catalogue.general();
  }

  /**
   * Runs a scenario to its end.
   *
   * @throws dev.hoplab.InputException if it cannot be run as it is written
   * @throws CancellationException if the thread is interrupted
   */
  public Result run(Scenario scenario) {
    try (Emulation emulation = open(scenario, Set.of())) {
      return emulation.finish();
    }
  }

  /** Runs each scenario, {@code atOnce} at a time, and calls the listener on this thread. */
  public void runAll(List<Scenario> scenarios, int atOnce, RunListener listener) {
    backend.runAll(
        scenarios.stream().map(Scenario::spec).toList(),
        atOnce,
        spec -> run(new Scenario(spec)),
        listener);
  }

  /**
   * Reads and checks a scenario, and returns it standing at time zero, with all routes and bytes
   * kept.
   */
  public Emulation open(Scenario scenario) {
    return open(scenario, EnumSet.of(Detail.ALL_ROUTES, Detail.FRAME_BYTES));
  }

  /** Like {@link #open(Scenario)}, but it keeps only these details, which is faster. */
  public Emulation open(Scenario scenario, Set<Detail> details) {
    if (closed.get()) {
      throw new IllegalStateException("this Hoplab has been closed");
    }
    Run run = PluginFailure.guard(() -> new Run(scenario.spec(), details, backend));
    Emulation emulation = new Emulation(run, open::remove);
    open.add(emulation);
    return emulation;
  }

  /** Closes its emulations, and returns once their threads and its own have ended. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      List.copyOf(open).forEach(Emulation::close);
      backend.close();
    }
  }

  /** A kind of radio. */
  public record RadioInfo(String name, String description, List<Setting<?>> settings) {}
}
