package dev.hoplab.internal.medium;

import dev.hoplab.internal.history.FollowedDestination;
import dev.hoplab.internal.radio.Air;
import dev.hoplab.internal.radio.LinkModel;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All that the actors of one run are built from.
 *
 * @param air null if nodes sense just those that they have a link to
 * @param rssiByQuality whether readings follow the quality even by gain
 * @param watched the destinations whose routes the oracle wants to hear of
 * @param followed null unless a route is being explained
 * @param profiled whether arrivals and timers are logged, for a search
 * @param speed emulated seconds per real one, or 0 for the virtual clock
 * @param threads one for each shard, and perhaps one more that only the controller uses
 */
public record EngineConfig(
    Topology topology,
    Plan plan,
    @Nullable DeployedApplication application,
    RadioModel radio,
    @Nullable Air air,
    boolean rssiByQuality,
    long seed,
    LinkModel links,
    Disturbance disturbance,
    Checks checks,
    IntPredicate watched,
    @Nullable FollowedDestination followed,
    boolean acrossJvms,
    boolean framesAreEncoded,
    boolean profiled,
    double speed,
    int shards,
    int threads,
    ShardMap partition) {
  public boolean realClock() {
    return speed > 0;
  }

  /** The same run, which also keeps the history of the entries for this destination. */
  public EngineConfig following(int destination) {
    return new EngineConfig(
        topology,
        plan,
        application,
        radio,
        air,
        rssiByQuality,
        seed,
        links,
        disturbance,
        checks,
        watched.or(node -> node == destination),
        new FollowedDestination(destination, plan.claimsIds()),
        acrossJvms,
        framesAreEncoded,
        profiled,
        speed,
        shards,
        threads,
        partition);
  }
}
