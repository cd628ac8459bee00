package dev.hoplab.internal.actor.control;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.internal.medium.ShardReport;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Runs the controller, and with it the oracle and the accounts. It trails the shards, which wait
 * for it only at a horizon.
 */
public final class ControllerActor extends ExtensibleBehavior<ControllerActor.Input> {
  /** What the controller is told. */
  public sealed interface Input {}

  /** Goes on until the controller pauses, and then completes the future. */
  public record Resume(CompletableFuture<Boolean> paused) implements Input {}

  /** The shards have played this, and go on. */
  record Played(List<ShardReport> reports, long volume) implements Input {}

  /** The shards have played this, and wait for the next grant. */
  record Halted(List<ShardReport> reports, long nextAt) implements Input {}

  private record AskAgain() implements Input {}

  private final Controller controller;
  private final ActorRef<ClockActor.Input> clock;
  private final Consumer<List<ShardReport>> meter;
  private final LongSupplier nextExternalAt;
  private CompletableFuture<Boolean> paused = new CompletableFuture<>();
  private long nextAt;

  public ControllerActor(
      Controller controller,
      ActorRef<ClockActor.Input> clock,
      Consumer<List<ShardReport>> meter,
      LongSupplier nextExternalAt) {
    this.controller = controller;
    this.clock = clock;
    this.meter = meter;
    this.nextExternalAt = nextExternalAt;
  }

  @Override
  public Behavior<Input> receive(TypedActorContext<Input> context, Input input) {
    if (input instanceof Played played) {
      clock.tell(new ClockActor.Absorbed(played.volume, absorb(played.reports)));
      return Behaviors.same();
    } else if (input instanceof Halted halted) {
      absorb(halted.reports);
      nextAt = halted.nextAt;
    } else if (input instanceof Resume resume) {
      paused = resume.paused;
    }
    Controller.Step step = controller.next(Math.min(nextAt, nextExternalAt.getAsLong()));
    if (step instanceof Controller.Grant grant) {
      clock.tell(grant);
    } else if (step instanceof Controller.Wait) {
      context.asJava().getSelf().tell(new AskAgain());
    } else {
      paused.complete(true);
    }
    return Behaviors.same();
  }

  private boolean absorb(List<ShardReport> reports) {
    if (reports.isEmpty()) {
      return true;
    }
    meter.accept(reports);
    return controller.absorb(reports);
  }

  @Override
  public Behavior<Input> receiveSignal(TypedActorContext<Input> context, Signal signal) {
    return Behaviors.same();
  }
}
