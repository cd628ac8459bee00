package dev.hoplab.internal.profile;

import dev.hoplab.Rng;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An even sample of each kind of moment, so that a rare kind is not crowded out by a common one.
 */
final class MomentSample {

  private record Stratum(Moment.Kind kind, String type, int pace) {}

  private static final class Reservoir {
    final List<Moment> kept = new ArrayList<>();
    long seen;
  }

  /** A protocol may name each of its messages differently. */
  private static final int MOST_STRATA = 200;

  private final Map<Stratum, Reservoir> strata = new LinkedHashMap<>();
  private final int size;
  private final Rng random;

  MomentSample(int size, long seed) {
    this.size = size;
    random = new Rng(seed, "moments", 0);
  }

  /** Timers are of different kinds if their paces differ. */
  void add(Moment moment, int pace) {
    if (size == 0) {
      return;
    }
    Stratum stratum = new Stratum(moment.kind(), moment.type(), pace);
    if (strata.size() >= MOST_STRATA && !strata.containsKey(stratum)) {
      stratum = new Stratum(moment.kind(), "", 0);
    }
    Reservoir reservoir = strata.computeIfAbsent(stratum, key -> new Reservoir());
    long place = reservoir.seen < size ? reservoir.seen : random.between(0, reservoir.seen);
    reservoir.seen++;
    if (place < reservoir.kept.size()) {
      reservoir.kept.set((int) place, moment);
    } else if (place < size) {
      reservoir.kept.add(moment);
    }
  }

  boolean isPartial() {
    return size == 0 || strata.values().stream().anyMatch(reservoir -> reservoir.seen > size);
  }

  /** In the order of time. */
  List<Moment> all() {
    List<Moment> all = new ArrayList<>();
    strata.values().forEach(reservoir -> all.addAll(reservoir.kept));
    all.sort(Comparator.comparingLong(Moment::time));
    return all;
  }
}
