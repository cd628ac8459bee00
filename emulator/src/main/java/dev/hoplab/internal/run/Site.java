package dev.hoplab.internal.run;

import akka.actor.typed.ActorSystem;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RunListener;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.engine.Pipe;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Where runs happen: in this JVM, unless the cluster module says otherwise. */
public interface Site {
  /** The shards of one run in other JVMs. */
  interface Remote {
    int shards();

    List<Pipe> start(Scenario scenario, Set<Detail> details);
  }

  ActorSystem<?> system();

  default Optional<Remote> remote() {
    return Optional.empty();
  }

  /** Whether its runs come from another JVM, and so may not reach beyond themselves. */
  default boolean servesClient() {
    return false;
  }

  default void runAll(
      List<Scenario> scenarios,
      int atOnce,
      Function<Scenario, Result> local,
      RunListener listener) {
    Batch.run(scenarios, atOnce, local, listener);
  }

  default void close() {}
}
