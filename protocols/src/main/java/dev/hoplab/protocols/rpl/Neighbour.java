package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;

/**
 * What a node knows of one neighbour: the link's statistics, as in link-stats.c, and its last DIO.
 */
final class Neighbour {
  /** ETX is a fixed-point number with this unit. */
  static final int ETX_ONE = 128;

  private static final int FRESH_FROM = 4;
  private static final int MOST_FRESHNESS = 16;
  private static final long FRESH_FOR = 10 * Time.MINUTE;
  private static final int WEIGHT_PERCENT = 10;
  private static final int WEIGHT_PERCENT_UNTIL_FRESH = 25;
  private static final int TRIES_ADDED_FOR_A_LOSS = 12;
  private static final double WEAK_DBM = -90;
  private static final double STRONG_DBM = -60;

  final int address;
  int etx;
  long lastSentAt;

  /** Whether a DIO has made it a candidate for parent. */
  boolean candidate;

  int rank = Objective.INFINITE_RANK;
  int dtsn;

  /** Since when it has offered a lower rank than the parent does. */
  long betterSince = Time.NEVER;

  private int freshness;

  Neighbour(int address, int etx) {
    this.address = address;
    this.etx = etx;
  }

  /** From 2 on a weak signal to 3 on a strong one. Contiki-NG 5.0 has it this way round. */
  static int guessEtx(double rssi) {
    double strength = (rssi - WEAK_DBM) / (STRONG_DBM - WEAK_DBM);
    return 2 * ETX_ONE + (int) (ETX_ONE * Math.max(0, Math.min(1, strength)));
  }

  /** Whether enough has been sent to it, lately enough, to trust the ETX. */
  boolean isFresh(long now) {
    return freshness >= FRESH_FROM && now - lastSentAt < FRESH_FOR;
  }

  void transmitted(int tries, boolean acknowledged, long now) {
    lastSentAt = now;
    freshness = Math.min(MOST_FRESHNESS, freshness + tries);
    int weight = isFresh(now) ? WEIGHT_PERCENT : WEIGHT_PERCENT_UNTIL_FRESH;
    int sample = (tries + (acknowledged ? 0 : TRIES_ADDED_FOR_A_LOSS)) * ETX_ONE;
    etx = (etx * (100 - weight) + sample * weight) / 100;
  }

  void halveFreshness() {
    freshness /= 2;
  }
}
