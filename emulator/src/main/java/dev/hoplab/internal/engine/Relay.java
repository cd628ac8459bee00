package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Consumer;

/** Stands in for an actor at the other end of a pipe: a shard, or the conductor. */
final class Relay<T> extends ExtensibleBehavior<T> {
  private final Pipe pipe;
  private final Wire wire;

  /** What comes back through the pipe is told to {@code local}. */
  <R> Relay(
      Pipe pipe,
      Blueprint blueprint,
      Class<? extends R> answers,
      ActorRef<R> local,
      Consumer<Throwable> onFailure) {
    this.pipe = pipe;
    wire = new Wire(blueprint.plan().codec().orElseThrow());
    pipe.listen(
        bytes -> {
          try {
            local.tell(wire.decode(bytes, answers));
          } catch (RuntimeException e) {
            onFailure.accept(e);
          }
        },
        onFailure);
  }

  @Override
  public Behavior<T> receive(TypedActorContext<T> context, T message) {
    pipe.send(wire.encode(message));
    return Behaviors.same();
  }

  @Override
  public Behavior<T> receiveSignal(TypedActorContext<T> context, Signal signal) {
    return Behaviors.same();
  }
}
