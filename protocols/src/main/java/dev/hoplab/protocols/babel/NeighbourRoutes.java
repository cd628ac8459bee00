package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.protocols.babel.Tlv.Update;

/**
 * The entries of the route table (3.2.6) that one neighbour advertised. They lie in one array, in
 * the order in which updates list them, since a large mesh has tens of millions. Times are ticks.
 */
final class NeighbourRoutes {
  /** The source's index plus 1, so that 0 marks a destination without an entry. */
  private static final int SOURCE = 0;

  private static final int SEQNO_AND_METRIC = 1;
  private static final int EXPIRES_AT = 2;
  private static final int SMOOTHED = 3;
  private static final int SMOOTHED_AT = 4;
  private static final int FIELDS = 5;
  static final int BYTES_PER_ROUTE = FIELDS * Integer.BYTES;

  private static final int[] NONE = {};

  private final BabelPlan plan;
  private int[] entries = NONE;
  private int bound;
  private int cost = INFINITY;

  NeighbourRoutes(BabelPlan plan) {
    this.plan = plan;
  }

  /** Every destination with an entry is below this. */
  int bound() {
    return bound;
  }

  boolean has(int destination) {
    return destination < bound() && entries[destination * FIELDS + SOURCE] != 0;
  }

  int source(int destination) {
    return entries[destination * FIELDS + SOURCE] - 1;
  }

  int seqno(int destination) {
    return entries[destination * FIELDS + SEQNO_AND_METRIC] >>> Character.SIZE;
  }

  int advertisedMetric(int destination) {
    return (char) entries[destination * FIELDS + SEQNO_AND_METRIC];
  }

  int expiresAt(int destination) {
    return entries[destination * FIELDS + EXPIRES_AT];
  }

  /** The link cost that the metrics include. */
  int cost() {
    return cost;
  }

  /** 3.5.2. Infinite if there is no entry. */
  int metric(int destination) {
    return metricAt(cost, destination);
  }

  int metricAt(int linkCost, int destination) {
    return has(destination)
        ? Math.min(INFINITY, advertisedMetric(destination) + linkCost)
        : INFINITY;
  }

  /** A.3. It is stored as of the metric's last change, and has decayed towards the metric since. */
  int smoothedMetric(int destination, int now) {
    int metric = metric(destination);
    int gap = entries[destination * FIELDS + SMOOTHED] - metric;
    if (gap == 0 || metric == INFINITY) {
      return metric;
    }
    return metric + plan.smoothing.decay(gap, now - entries[destination * FIELDS + SMOOTHED_AT]);
  }

  private void storeSmoothed(int destination, int smoothed, int now) {
    entries[destination * FIELDS + SMOOTHED] = smoothed;
    entries[destination * FIELDS + SMOOTHED_AT] = now;
  }

  void setCost(int newCost, int now) {
    for (int destination = 0; destination < bound(); destination++) {
      if (has(destination)) {
        storeSmoothed(destination, smoothedMetric(destination, now), now);
      }
    }
    cost = newCost;
  }

  /** A new route starts with a poor smoothed metric, so that it must prove itself first. */
  void put(Update update, int source, int now) {
    int destination = update.destination();
    if (entries.length == 0) {
      entries = new int[plan.nodes * FIELDS];
      bound = plan.nodes;
    }
    if (!has(destination)) {
      storeSmoothed(
          destination, Math.max(INFINITY / 2, Math.min(INFINITY, update.metric() + cost)), now);
    } else if (update.metric() != advertisedMetric(destination)) {
      storeSmoothed(destination, smoothedMetric(destination, now), now);
    }
    int at = destination * FIELDS;
    entries[at + SOURCE] = source + 1;
    entries[at + SEQNO_AND_METRIC] = update.seqno() << Character.SIZE | update.metric();
    entries[at + EXPIRES_AT] =
        now + plan.ticks(update.interval() * Tlv.CENTISECOND * BabelPlan.ROUTE_HOLD);
  }

  /** 3.5.3: a retraction leaves the expiry timer running. */
  void retract(int destination) {
    entries[destination * FIELDS + SEQNO_AND_METRIC] |= INFINITY;
  }

  void remove(int destination) {
    entries[destination * FIELDS + SOURCE] = 0;
  }
}
