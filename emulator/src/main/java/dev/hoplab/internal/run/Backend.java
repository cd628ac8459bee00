package dev.hoplab.internal.run;

import akka.actor.typed.ActorSystem;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RunListener;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.dispatch.DispatcherPool;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Where runs happen: in this JVM, unless the cluster module says otherwise. */
public interface Backend {
  ActorSystem<?> system();

  /** The other JVMs that would share this run. They are set to work when they are first needed. */
  default Optional<RemoteWorkers> workersFor(ScenarioSpec scenario, Set<Detail> details) {
    return Optional.empty();
  }

  /** Whether its runs come from another JVM, and so may not reach beyond themselves. */
  default boolean servesClient() {
    return false;
  }

  default void runAll(
      List<ScenarioSpec> scenarios,
      int atOnce,
      Function<ScenarioSpec, Result> local,
      RunListener listener) {
    DispatcherPool.of(system())
        .duringBatch(() -> BatchRunner.run(scenarios, atOnce, local, BatchListener.of(listener)));
  }

  /** Like {@link #runAll}, for a search. */
  default void profileAll(
      List<ScenarioSpec> scenarios, ProfileRequest request, BatchListener<RunProfile> listener) {
    int cores = Runtime.getRuntime().availableProcessors();
    Function<ScenarioSpec, RunProfile> runner =
        scenario -> PluginFailure.guard(() -> ProfiledRun.of(scenario, request, this));
    DispatcherPool.of(system())
        .duringBatch(() -> BatchRunner.run(scenarios, cores, runner, listener));
  }

  /** This backend without any other JVM. */
  default Backend inThisJvm() {
    return this;
  }

  default void close() {}
}
