package dev.hoplab.internal.radio;

import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Hashes;
import java.util.List;

/**
 * What chance does on a link, under every radio: loss, bad spells and noisy readings. It has no
 * state, so each answer is the same in whichever shard and order it is asked for.
 */
public final class LinkModel {
  public static final Setting<Long> BURST =
      Setting.duration(
          "link.burst", "0s", "mean length of a spell in which a lossy link loses all; 0 is none");
  private static final Setting<Double> RSSI_NOISE =
      Setting.number("link.rssi-noise", 0, 0, 30, "deviation of each signal reading, dB");
  public static final List<Setting<?>> SETTINGS = List.of(BURST, RSSI_NOISE);

  private final long seed;
  private final double survival;
  private final long meanBadSpell;
  private final double rssiNoise;

  /** The extra loss comes on top of each link's own. */
  public LinkModel(Settings settings, long runSeed, double extraLoss) {
    seed = new Rng(runSeed, "links", 0).nextLong();
    survival = 1 - extraLoss;
    meanBadSpell = settings.get(BURST);
    rssiNoise = settings.get(RSSI_NOISE);
  }

  /** Whether one try of one transmission arrives. */
  public boolean survives(int from, int to, double quality, long serial, int attempt, long time) {
    double chance = quality * survival;
    if (chance >= 1 || chance <= 0) {
      return chance > 0;
    }
    long link = hashOf(from, to);
    return meanBadSpell > 0
        ? isGood(link, chance, time)
        : Hashes.unit(Hashes.combine(Hashes.combine(link, serial), attempt)) < chance;
  }

  /**
   * The state of a Gilbert-Elliott chain. Such a chain is the same as drawing the state afresh at
   * the points of a Poisson process, so only the last point matters. Time is cut into cells that
   * hold one point on average and have a stream each, and the search goes back cell by cell.
   */
  private boolean isGood(long link, double goodShare, long time) {
    double position = time / Math.max(1, goodShare * meanBadSpell);
    for (long cell = (long) position; ; cell--) {
      Rng points = new Rng(link, "burst", cell);
      double reach = Math.min(1, position - cell);
      double lastDraw = -1;
      for (double at = points.exponential(1); at < reach; at += points.exponential(1)) {
        lastDraw = points.nextDouble();
      }
      if (lastDraw >= 0) {
        return lastDraw < goodShare;
      }
    }
  }

  /** The error in dB of a reading of signal strength or SNR. */
  public double readingError(int from, int to, long time) {
    return rssiNoise == 0 ? 0 : rssiNoise * new Rng(hashOf(from, to), "rssi", time).gaussian();
  }

  public long chanceKey(int from, int to, long time, int purpose) {
    return Hashes.combine(Hashes.combine(~hashOf(from, to), time), purpose);
  }

  private long hashOf(int from, int to) {
    return Hashes.combine(seed, (long) from << 32 | to);
  }
}
