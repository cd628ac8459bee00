package dev.hoplab.internal.run;

import dev.hoplab.internal.actor.RunActors;
import dev.hoplab.internal.actor.control.ClockActor;
import dev.hoplab.internal.actor.medium.MediumActor;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ShardMap;
import dev.hoplab.internal.oracle.Sections;
import dev.hoplab.topology.Topology;
import java.util.List;

/**
 * All that a run knows of a cluster: JVMs that each have one shard and one section of the oracle.
 */
public interface RemoteWorkers extends Sections.Factory {
  int count();

  ShardMap shardMap(Topology topology);

  /** A stand-in for each one's Medium actor. */
  List<RunActors.Proxy<MediumActor.Input, ClockActor.Input>> shards(EngineConfig config);

  void close();
}
