package dev.hoplab.internal.run;

import akka.actor.typed.ActorSystem;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.engine.Engine;
import dev.hoplab.internal.engine.Line;
import dev.hoplab.internal.oracle.RemoteSection;
import dev.hoplab.internal.scenario.Part;
import dev.hoplab.internal.scenario.Setup;
import java.util.Set;

/** One JVM's share of another's run: a shard with its nodes, and a section of the oracle. */
public final class Guest {
  private Guest() {}

  /**
   * Returns only by throwing: when the share fails, the pipes break or the thread is interrupted.
   */
  public static void serve(
      ActorSystem<?> system,
      Scenario scenario,
      Set<Detail> details,
      int index,
      int jvms,
      Site.Pipes pipes) {
    Setup setup = new Setup(scenario, new Part(jvms, true));
    Line oracle = RemoteSection.line(pipes.section());
    Engine engine =
        Engine.hosting(system, setup.blueprint(details), index, pipes.shard(), oracle::fail);
    try {
      new RemoteSection(setup.brief(), index, jvms).serve(oracle);
    } finally {
      engine.close();
      setup.plan().close();
    }
  }
}
