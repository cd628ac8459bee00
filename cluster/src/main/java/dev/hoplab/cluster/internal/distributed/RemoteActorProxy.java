package dev.hoplab.cluster.internal.distributed;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.LossReason;
import dev.hoplab.internal.actor.RunActors;
import dev.hoplab.internal.actor.control.ClockActor;
import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.EventBatch;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.Facts;
import dev.hoplab.internal.medium.Horizon;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.internal.medium.PlayedWindows;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Packet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Stands in for an actor at the other end of a channel: a shard, or the clock. */
public final class RemoteActorProxy<T> extends ExtensibleBehavior<T> {
  private static final List<Class<?>> CROSSING =
      List.of(
          RadioSignal.class,
          Fact.class,
          Facts.class,
          PlayedWindows.class,
          Horizon.class,
          NetworkChange.class,
          Event.class,
          Event.Wifi.Step.class,
          LossReason.class,
          Failure.class,
          RadioRequest.Send.class,
          Packet.class,
          Payload.class,
          Payload.Expected.class,
          Window.class,
          EventBatch.class,
          ClockActor.Reported.class,
          ShardReport.class,
          ShardReport.RadioTime.class,
          ShardReport.Effort.class,
          MediumActor.Advance.class);

  private final ByteChannel channel;
  private final RecordCodec codec;
  private final UnaryOperator<T> beforeSending;

  static RecordCodec codec(EngineConfig config) {
    return new RecordCodec(CROSSING, config.plan().codec().orElseThrow());
  }

  /** For the client. */
  static RunActors.Proxy<MediumActor.Input, ClockActor.Input> ofShard(
      ByteChannel channel, EngineConfig config) {
    return (clock, onFailure) ->
        new RemoteActorProxy<>(
            channel,
            config,
            UnaryOperator.identity(),
            ClockActor.Reported.class,
            clock::tell,
            onFailure);
  }

  /** For a worker. */
  static RunActors.Proxy<ClockActor.Input, MediumActor.Input> ofClock(
      ByteChannel channel, PeerChannels peers, EngineConfig config) {
    return (shard, onFailure) -> {
      PeerExchange exchange = new PeerExchange(peers, config, shard::tell, onFailure);
      return new RemoteActorProxy<ClockActor.Input>(
          channel,
          config,
          input ->
              new ClockActor.Reported(exchange.sendBatches(((ClockActor.Reported) input).report())),
          MediumActor.Advance.class,
          exchange::complete,
          onFailure);
    };
  }

  /** What comes back through the channel is given to {@code local}. */
  private <R> RemoteActorProxy(
      ByteChannel channel,
      EngineConfig config,
      UnaryOperator<T> beforeSending,
      Class<R> answers,
      Consumer<R> local,
      Consumer<Throwable> onFailure) {
    this.channel = channel;
    this.beforeSending = beforeSending;
    codec = codec(config);
    channel.listen(
        bytes -> {
          try {
            local.accept(codec.decode(bytes, answers));
          } catch (RuntimeException e) {
            onFailure.accept(e);
          }
        },
        onFailure);
  }

  @Override
  public Behavior<T> receive(TypedActorContext<T> context, T message) {
    channel.send(codec.encode(beforeSending.apply(message)));
    return Behaviors.same();
  }

  @Override
  public Behavior<T> receiveSignal(TypedActorContext<T> context, Signal signal) {
    return Behaviors.same();
  }
}
