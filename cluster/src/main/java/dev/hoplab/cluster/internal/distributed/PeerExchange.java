package dev.hoplab.cluster.internal.distributed;

import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.EventBatch;
import dev.hoplab.internal.medium.ShardReport;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends a shard's frames straight to the other workers. The clock hears only that a batch exists
 * and when it is due, and a window waits here until the batches that it names have come.
 */
final class PeerExchange {
  /** One other shard. Its two directions are used by different threads. */
  private static final class Peer {
    final RecordCodec codec;
    final ArrayDeque<byte[]> arrived = new ArrayDeque<>();
    @Nullable ByteChannel channel;

    Peer(RecordCodec codec) {
      this.codec = codec;
    }
  }

  private final PeerChannels channels;
  private final List<Peer> peers;
  private final Consumer<MediumActor.Advance> shard;
  private final Consumer<Throwable> onFailure;
  private final List<EventBatch> filled = new ArrayList<>();
  private MediumActor.@Nullable Advance waiting;

  PeerExchange(
      PeerChannels channels,
      EngineConfig config,
      Consumer<MediumActor.Advance> shard,
      Consumer<Throwable> onFailure) {
    this.channels = channels;
    this.shard = shard;
    this.onFailure = onFailure;
    peers =
        Stream.generate(() -> new Peer(RemoteActorProxy.codec(config)))
            .limit(config.shards())
            .toList();
    channels.listen(this::take);
  }

  /** Sends the report's batches, and returns it without their events. */
  ShardReport sendBatches(ShardReport report) {
    for (EventBatch batch : report.outgoing()) {
      Peer peer = peers.get(batch.to());
      if (peer.channel == null) {
        peer.channel = channels.to(batch.to());
        peer.channel.listen(bytes -> {}, onFailure);
      }
      peer.channel.send(peer.codec.encode(batch));
    }
    return report.withOutgoing(
        report.outgoing().stream().map(batch -> batch.with(List.of())).toList());
  }

  synchronized void complete(MediumActor.Advance advance) {
    waiting = advance;
    passOnIfWhole();
  }

  private synchronized void take(byte[] batch, int from) {
    try {
      peers.get(from).arrived.add(batch);
      passOnIfWhole();
    } catch (RuntimeException e) {
      onFailure.accept(e);
    }
  }

  private void passOnIfWhole() {
    if (waiting == null) {
      return;
    }
    while (filled.size() < waiting.incoming().size()) {
      Peer sender = peers.get(waiting.incoming().get(filled.size()).from());
      if (sender.arrived.isEmpty()) {
        return;
      }
      filled.add(sender.codec.decode(sender.arrived.remove(), EventBatch.class));
    }
    shard.accept(new MediumActor.Advance(waiting.window(), waiting.horizon(), List.copyOf(filled)));
    filled.clear();
    waiting = null;
  }
}
