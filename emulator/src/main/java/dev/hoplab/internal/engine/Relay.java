package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.radio.AirSignal;
import dev.hoplab.internal.radio.Request;
import dev.hoplab.protocol.Packet;
import java.util.List;
import java.util.function.Consumer;

/** Stands in for an actor at the other end of a pipe: a shard, or the conductor. */
final class Relay<T> extends ExtensibleBehavior<T> {
  private static final List<Class<?>> CROSSING =
      List.of(
          AirSignal.class,
          Fact.class,
          Fact.Logged.class,
          Change.class,
          Event.class,
          Event.Wifi.Step.class,
          Request.Send.class,
          Packet.class,
          Window.class,
          Report.class,
          Report.RadioTime.class,
          Medium.Advance.class);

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
    wire = new Wire(CROSSING, blueprint.plan().codec().orElseThrow());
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
