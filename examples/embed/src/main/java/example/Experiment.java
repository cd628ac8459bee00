package example;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Sends packets across a ring with AODV, and cuts the short way after the first. */
public final class Experiment {
  private Experiment() {}

  public static void main(String[] args) {
    Scenario ring =
        Scenario.defaults().topology("ring:8").protocol("aodv").with("flows", "random:0");
    try (Hoplab hoplab = Hoplab.start();
        Emulation emulation = hoplab.open(ring)) {
      emulation.onFrame("rerr", frame -> System.out.println("RERR at node " + frame.node()));
      send(emulation);
      emulation.inject(Fault.linkDown(0, "1", "2"));
      send(emulation);
      send(emulation);
    }
  }

  private static void send(Emulation emulation) {
    CompletableFuture<Fate> future = emulation.send("0", "2", 64).toCompletableFuture();
    while (!future.isDone()) {
      emulation.advance(Duration.ofMillis(100));
    }
    Fate fate = future.join();
    System.out.println(
        fate.delivered() ? "delivered in " + fate.hops() + " hops" : "lost: " + fate.dropReason());
  }
}
