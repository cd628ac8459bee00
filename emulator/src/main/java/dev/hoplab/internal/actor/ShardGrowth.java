package dev.hoplab.internal.actor;

import akka.actor.typed.ActorRef;
import dev.hoplab.internal.dispatch.SplitPolicy;
import dev.hoplab.internal.medium.ShardReport;
import java.util.List;
import java.util.function.Function;

/**
 * How a run's shards multiply.
 *
 * @param spawner starts the actor of an heir, on the dispatcher that belongs to its shard
 */
record ShardGrowth(
    int mostShards,
    SplitPolicy policy,
    Function<ClockActor.Heir, ActorRef<MediumActor.Input>> spawner) {

  static ShardGrowth none() {
    return new ShardGrowth(
        0,
        new SplitPolicy(0),
        heir -> {
          throw new IllegalStateException("these shards cannot split");
        });
  }

  /** How many shards there are to be after the window that these reports tell of. */
  int shardsAfter(int shards, List<ShardReport> reports) {
    if (shards >= mostShards) {
      return shards;
    }
    for (ShardReport report : reports) {
      policy.played(report.effort().events(), report.effort().nanos());
    }
    return policy.splits() ? Math.min(mostShards, 2 * shards) : shards;
  }
}
