package dev.hoplab.studies.internal.whatif;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * When a network has its routes. A lossy one never has all, and one that has just passed 90 % is
 * still gaining some, which would count as repair. So it is ready once it has as many as it goes on
 * to have over the protocol's settle time, and those are 90 % or more.
 *
 * @param endsAt in seconds from power-on
 * @param ready false if it never was; it then ends when the network first had what it had later on
 */
record WarmUp(long endsAt, boolean ready) {
  /** A gain of less than this share of the routes is not waited for. */
  private static final double SLACK = 0.005;

  private static final int MOST_SAMPLES_AHEAD = 100;

  /** It ends at {@code from} or within {@code limit} after it. Both are seconds. */
  static WarmUp of(Premise premise, long from, long limit) {
    if (!premise.keepsRoutes()) {
      return new WarmUp(from, true);
    }
    long settle = Math.min(limit, Timetable.seconds(premise.settleTime));
    long step = 1 + (settle - 1) / MOST_SAMPLES_AHEAD;
    int ahead = (int) Math.max(1, settle / step);
    List<Double> shares = new ArrayList<>();
    try (Hoplab local = Hoplab.start();
        Emulation emulation =
            local.open(premise.withoutTraffic().threads(1).reset("cluster"), Set.of())) {
      emulation.advance(Duration.ofSeconds(from));
      for (int sample = -ahead; (sample + 1) * step <= limit; sample++) {
        emulation.advance(Duration.ofSeconds(step));
        shares.add(emulation.routesCorrect());
        if (sample >= 0) {
          double later = mean(shares.subList(sample + 1, shares.size()));
          if (later >= Timetable.READY_SHARE && shares.get(sample) >= later - SLACK) {
            return new WarmUp(from + (sample + 1) * step, true);
          }
        }
      }
    }
    double plateau = mean(shares.subList(shares.size() / 2, shares.size()));
    long rising = shares.stream().takeWhile(share -> share < plateau - SLACK).count();
    return new WarmUp(from + Math.min(limit, (rising + 1) * step), false);
  }

  private static double mean(List<Double> shares) {
    return shares.stream().mapToDouble(Double::doubleValue).average().orElse(0);
  }
}
