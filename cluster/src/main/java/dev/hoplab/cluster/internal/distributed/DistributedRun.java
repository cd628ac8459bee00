package dev.hoplab.cluster.internal.distributed;

import dev.hoplab.internal.actor.RunActors;
import dev.hoplab.internal.actor.control.ClockActor;
import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ShardMap;
import dev.hoplab.internal.oracle.Sections;
import dev.hoplab.internal.oracle.section.Observation;
import dev.hoplab.internal.oracle.section.OracleConfig;
import dev.hoplab.internal.run.RemoteWorkers;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The client's side of one run across workers. */
public final class DistributedRun implements RemoteWorkers {
  private final int workers;
  private final Supplier<List<RunChannels>> start;
  private List<RunChannels> channels = List.of();
  private boolean closed;

  /** {@code start} has each worker call {@link ShardHost#serve}. */
  public DistributedRun(int workers, Supplier<List<RunChannels>> start) {
    this.workers = workers;
    this.start = start;
  }

  /** One band each, since a frame that crosses to another JVM is dear. */
  static ShardMap slices(Topology topology, int shards) {
    return ShardMap.bands(topology, shards, 1);
  }

  @Override
  public int count() {
    return workers;
  }

  @Override
  public ShardMap shardMap(Topology topology) {
    return slices(topology, workers);
  }

  @Override
  public List<RunActors.Proxy<MediumActor.Input, ClockActor.Input>> shards(EngineConfig config) {
    return channels().stream().map(each -> RemoteActorProxy.ofShard(each.shard(), config)).toList();
  }

  @Override
  public Sections create(OracleConfig config, Consumer<Observation> observer) {
    return new RemoteSections(
        config.topology().nodeCount(),
        workers,
        () -> channels().stream().map(RunChannels::section).toList(),
        observer);
  }

  private synchronized List<RunChannels> channels() {
    if (closed) {
      throw new CancellationException("the emulation has been closed");
    }
    if (channels.isEmpty()) {
      channels = start.get();
    }
    return channels;
  }

  @Override
  public synchronized void close() {
    closed = true;
    for (RunChannels each : channels) {
      each.shard().close();
      each.section().close();
    }
  }
}
