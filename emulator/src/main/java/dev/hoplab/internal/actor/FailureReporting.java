package dev.hoplab.internal.actor;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Passes an actor's failure to whoever waits for the run, who would otherwise wait for ever. */
final class FailureReporting<T> extends ExtensibleBehavior<T> {
  private @Nullable ExtensibleBehavior<T> inner;
  private final Consumer<Throwable> onFailure;

  private FailureReporting(ExtensibleBehavior<T> inner, Consumer<Throwable> onFailure) {
    this.inner = inner;
    this.onFailure = onFailure;
  }

  static <T> Behavior<T> setup(
      Function<ActorContext<T>, ExtensibleBehavior<T>> factory, Consumer<Throwable> onFailure) {
    return Behaviors.setup(
        context -> {
          try {
            return new FailureReporting<>(factory.apply(context), onFailure);
          } catch (Throwable thrown) {
            onFailure.accept(thrown);
            return Behaviors.ignore();
          }
        });
  }

  @Override
  public Behavior<T> receive(TypedActorContext<T> context, T message) {
    try {
      return inner == null ? Behaviors.same() : inner.receive(context, message);
    } catch (Throwable thrown) {
      // If the heap is exhausted, what the actor holds is the room in which the run is closed.
      inner = null;
      onFailure.accept(thrown);
      return Behaviors.same();
    }
  }

  @Override
  public Behavior<T> receiveSignal(TypedActorContext<T> context, Signal signal) {
    return Behaviors.same();
  }
}
