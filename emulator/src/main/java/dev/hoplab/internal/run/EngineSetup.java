package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Detail;
import dev.hoplab.internal.medium.Checks;
import dev.hoplab.internal.medium.Disturbance;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ShardMap;
import dev.hoplab.internal.radio.LinkModel;
import dev.hoplab.internal.scenario.ResolvedScenario;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Decides how a scenario's nodes are divided among threads or JVMs, and what the actors keep. */
public final class EngineSetup {
  /** With fewer nodes, a shard's part of a window of one millisecond is not worth a handover. */
  private static final int NODES_PER_SHARD = 4096;

  /** Fewer leave a shard idle while a flood is elsewhere, and more make more frames cross. */
  private static final int BANDS_PER_SHARD = 8;

  /** Under the real clock, a shard with fewer nodes would hardly ever keep a thread busy. */
  private static final int NODES_PER_REAL_SHARD = 256;

  /** Windows as short as a channel's hold a few events, so there each shard needs more. */
  private static final int NODES_PER_REAL_SHARD_IN_SHORT_WINDOWS = 8192;

  /** Each shard keeps arrays over all nodes, of about this many bytes for each. */
  private static final int SHARD_BYTES_PER_NODE = 64;

  private static final double HEAP_SHARE_FOR_SHARDS = 0.1;

  private EngineSetup() {}

  /** {@code replayedShards} is the number that a schedule was recorded with, if one is replayed. */
  public static EngineConfig inThisJvm(
      ResolvedScenario scenario,
      Set<Detail> details,
      OptionalInt replayedShards,
      boolean profiled) {
    int shards =
        scenario.plan().runsInRealTime()
            ? 1
            : replayedShards.orElseGet(
                () -> askedThreads(scenario).orElseGet(() -> usualShards(scenario)));
    return config(
        scenario,
        details,
        false,
        profiled,
        shards,
        scenario.speed() > 0
            ? ShardMap.roundRobin(scenario.nodeCount(), shards)
            : ShardMap.bands(scenario.topology(), shards, BANDS_PER_SHARD));
  }

  public static EngineConfig acrossJvms(
      ResolvedScenario scenario, Set<Detail> details, int jvms, ShardMap owners) {
    return config(scenario, details, true, false, jvms, owners);
  }

  private static EngineConfig config(
      ResolvedScenario scenario,
      Set<Detail> details,
      boolean acrossJvms,
      boolean profiled,
      int shards,
      ShardMap owners) {
    Checks checks = Checks.of(scenario.settings());
    boolean automatic = !acrossJvms && scenario.speed() == 0 && askedThreads(scenario).isEmpty();
    return new EngineConfig(
        scenario.topology(),
        scenario.plan(),
        scenario.application(),
        scenario.radio(),
        scenario.air(),
        scenario.rssiByQuality(),
        scenario.seed(),
        new LinkModel(scenario.settings(), scenario.seed(), scenario.loss()),
        Disturbance.of(scenario.settings()),
        checks,
        // Recorded steps may send to any node.
        details.contains(Detail.ALL_ROUTES) || scenario.spec().option("steps").isPresent()
            ? node -> true
            : scenario.judgedDestinations(),
        null,
        acrossJvms,
        details.contains(Detail.FRAME_BYTES) || checks.medium() || acrossJvms,
        profiled,
        scenario.speed(),
        shards,
        automatic && shards < Runtime.getRuntime().availableProcessors() ? shards + 1 : shards,
        owners);
  }

  private static Optional<Integer> askedThreads(ResolvedScenario scenario) {
    return scenario
        .spec()
        .option("threads")
        .filter(value -> !value.equals("auto"))
        .map(Integer::parseInt);
  }

  private static int usualShards(ResolvedScenario scenario) {
    if (scenario.speed() > 0) {
      return realClockShards(scenario);
    }
    double windowShare = Math.min(1, (double) scenario.radio().lookahead() / Time.MILLISECOND);
    return affordable(
        scenario,
        Math.min(
            Runtime.getRuntime().availableProcessors(),
            (int) (windowShare * scenario.nodeCount() / NODES_PER_SHARD)));
  }

  /** The nodes have threads of their own, which get half of the cores. */
  private static int realClockShards(ResolvedScenario scenario) {
    int nodesEach =
        scenario.radio().lookahead() < Time.MILLISECOND
            ? NODES_PER_REAL_SHARD_IN_SHORT_WINDOWS
            : NODES_PER_REAL_SHARD;
    return affordable(
        scenario,
        Math.min(Runtime.getRuntime().availableProcessors() / 2, scenario.nodeCount() / nodesEach));
  }

  private static int affordable(ResolvedScenario scenario, int wanted) {
    int nodes = scenario.nodeCount();
    double fitting =
        HEAP_SHARE_FOR_SHARDS * Runtime.getRuntime().maxMemory() / SHARD_BYTES_PER_NODE / nodes;
    return (int)
        Math.max(1, Math.min(Math.min(wanted, ShardMap.MOST_SHARDS), Math.min(nodes, fitting)));
  }
}
