package dev.hoplab.internal.radio.lora;

import java.util.ArrayDeque;

/** Keeps one node to its duty cycle: by a wait after each frame, or within every window of time. */
final class AirtimeBudget {
  private record Spent(long start, long airtime) {}

  private final double dutyCycle;
  private final long window;
  private final ArrayDeque<Spent> recent = new ArrayDeque<>(0);
  private long recentAirtime;
  private long allowedAt;

  /** A window of 0 is none. */
  AirtimeBudget(double dutyCycle, long window) {
    this.dutyCycle = dutyCycle;
    this.window = window;
  }

  private long budget() {
    return (long) (dutyCycle * window);
  }

  boolean everAllows(long airtime) {
    return window == 0 || airtime <= budget();
  }

  /** The first time at which a frame may begin. The window that ends with it is the fullest. */
  long allows(long airtime) {
    if (window == 0) {
      return allowedAt;
    }
    long excess = recentAirtime + airtime - budget();
    for (Spent spent : recent) {
      if (excess <= spent.airtime) {
        return excess <= 0 ? 0 : spent.start + excess + window - airtime;
      }
      excess -= spent.airtime;
    }
    return 0;
  }

  void spend(long now, long airtime) {
    if (window == 0) {
      allowedAt = now + Math.round(airtime / dutyCycle);
      return;
    }
    recent.add(new Spent(now, airtime));
    recentAirtime += airtime;
    while (recent.element().start + recent.element().airtime <= now - window) {
      recentAirtime -= recent.remove().airtime;
    }
  }
}
