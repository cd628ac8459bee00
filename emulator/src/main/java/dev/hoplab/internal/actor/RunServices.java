package dev.hoplab.internal.actor;

import dev.hoplab.internal.medium.EngineConfig;

/** What the actors of one run share within a JVM. All of it is safe for any thread. */
record RunServices(
    WallClock wallClock, ExternalEvents external, ThreadUse threadUse, Watchdog watchdog) {
  /** For a shard whose clock is in another JVM. */
  static RunServices ofShard(EngineConfig config) {
    WallClock wallClock = new WallClock(0, new RaceSchedule(false));
    return new RunServices(
        wallClock, new ExternalEvents(wallClock, false), new ThreadUse(), new Watchdog(config));
  }
}
