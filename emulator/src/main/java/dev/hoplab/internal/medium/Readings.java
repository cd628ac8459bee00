package dev.hoplab.internal.medium;

import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.radio.Air;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.gain.Decibels;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.protocol.Frame;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.jspecify.annotations.Nullable;

/** What one shard knows of the strength of its links, and what a receiver reads of it. */
final class Readings {
  private final EngineConfig config;
  private final LiveNetwork network;
  private final LiveNetwork air;
  private final @Nullable LinkBudget budget;

  /** By gain, the directions whose quality a fault has set. */
  private final LongOpenHashSet forced = new LongOpenHashSet(0);

  Readings(EngineConfig config, LiveNetwork network) {
    this.config = config;
    this.network = network;
    Air given = config.air();
    air = given == null ? network : new LiveNetwork(given.start());
    budget = given == null ? null : given.budget();
  }

  LiveNetwork air() {
    return air;
  }

  @Nullable LinkBudget budget() {
    return budget;
  }

  void apply(NetworkChange.Signal signal) {
    air.apply(signal.strengths());
    if (signal.forced()) {
      forced.add((long) signal.strengths().from() << 32 | signal.strengths().to());
      forced.add((long) signal.strengths().to() << 32 | signal.strengths().from());
    }
  }

  double forcedQuality(int from, int to) {
    return forced.isEmpty() || !forced.contains((long) from << 32 | to)
        ? 1
        : network.quality(from, to);
  }

  boolean reaches(int from, int to) {
    return network.quality(from, to) > 0 || air.quality(from, to) > 0;
  }

  /** The strength is the one that the radio has: on a shared channel by gain, the power. */
  Frame frame(int from, int to, double strength, RadioRequest.Send sent, long now) {
    double error = config.links().readingError(from, to, now);
    if (budget == null || config.topology().isWired(from, to) || config.rssiByQuality()) {
      double quality = budget == null ? strength : network.quality(from, to);
      return new Frame(
          from,
          sent.broadcast(),
          sent.message(),
          Frame.rssiAt(quality) + error,
          config.radio().snrAt(quality) + error);
    }
    double power = config.radio().sharesChannel() ? strength : air.quality(from, to);
    double rssi = Decibels.dbm(power) + error;
    return new Frame(from, sent.broadcast(), sent.message(), rssi, rssi - budget.noiseDbm);
  }

  double rssi(int from, int to, double quality, long now) {
    return config.links().readingError(from, to, now)
        + (budget == null || config.rssiByQuality()
            ? Frame.rssiAt(quality)
            : Decibels.dbm(air.quality(from, to)));
  }
}
