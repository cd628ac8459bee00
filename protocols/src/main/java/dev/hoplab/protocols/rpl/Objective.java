package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import org.jspecify.annotations.Nullable;

/** The objective functions, with the constants of RPL Lite. */
enum Objective {
  /** RFC 6552, with a step of rank that follows from the ETX (RFC 8180, 5.1.1). */
  OF0(0, 256) {
    private static final int LONGEST_STEP = 9;

    private int step(Neighbour neighbour) {
      return 3 * neighbour.etx / Neighbour.ETX_ONE - 2;
    }

    @Override
    int rankIncrease(Neighbour neighbour) {
      return step(neighbour) * minHopRankIncrease;
    }

    @Override
    boolean accepts(Neighbour neighbour) {
      return step(neighbour) <= LONGEST_STEP;
    }

    @Override
    Neighbour better(Neighbour first, Neighbour second, @Nullable Neighbour parent, long now) {
      if (pathCost(first) != pathCost(second)) {
        return pathCost(first) < pathCost(second) ? first : second;
      }
      return first.equals(parent) || (!second.equals(parent) && first.etx < second.etx)
          ? first
          : second;
    }
  },

  /** RFC 6719, on ETX and without a metric container. */
  MRHOF(1, 128) {
    private static final int MAX_LINK_METRIC = 4 * Neighbour.ETX_ONE;
    private static final int MAX_PATH_COST = 32_768;
    private static final int PARENT_SWITCH_THRESHOLD = 192;

    /** A smaller gain is taken once it has lasted this long. */
    private static final long PARENT_SWITCH_TIME = 10 * Time.MINUTE;

    @Override
    int rankIncrease(Neighbour neighbour) {
      return Math.max(minHopRankIncrease, neighbour.etx);
    }

    @Override
    boolean accepts(Neighbour neighbour) {
      return neighbour.etx <= MAX_LINK_METRIC && pathCost(neighbour) <= MAX_PATH_COST;
    }

    @Override
    Neighbour better(Neighbour first, Neighbour second, @Nullable Neighbour parent, long now) {
      if (first.equals(parent) && !isWorthSwitching(second, first, now)) {
        return first;
      } else if (second.equals(parent) && !isWorthSwitching(first, second, now)) {
        return second;
      }
      return pathCost(first) < pathCost(second) ? first : second;
    }

    private boolean isWorthSwitching(Neighbour other, Neighbour parent, long now) {
      return pathCost(other) + PARENT_SWITCH_THRESHOLD <= pathCost(parent)
          || other.betterSince < now - PARENT_SWITCH_TIME;
    }
  };

  static final int INFINITE_RANK = 0xffff;

  final int codePoint;

  /** It is also the root's rank. */
  final int minHopRankIncrease;

  Objective(int codePoint, int minHopRankIncrease) {
    this.codePoint = codePoint;
    this.minHopRankIncrease = minHopRankIncrease;
  }

  /** How far a node's rank may rise above its lowest (8.2.2.4). */
  int maxRankIncrease() {
    return 8 * minHopRankIncrease;
  }

  /** A rank that has moved further from the one last advertised resets the DIO timer. */
  int significantChange() {
    return 4 * minHopRankIncrease;
  }

  int rankVia(@Nullable Neighbour neighbour) {
    return neighbour == null
        ? INFINITE_RANK
        : Math.min(INFINITE_RANK, neighbour.rank + rankIncrease(neighbour));
  }

  static int pathCost(Neighbour neighbour) {
    return neighbour.rank + neighbour.etx;
  }

  abstract int rankIncrease(Neighbour neighbour);

  /** Whether it may be a parent at all. */
  abstract boolean accepts(Neighbour neighbour);

  /** Of two that are accepted. */
  abstract Neighbour better(
      Neighbour first, Neighbour second, @Nullable Neighbour parent, long now);
}
