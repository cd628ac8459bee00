package dev.hoplab.internal.actor.medium;

import dev.hoplab.internal.actor.node.Watchdog;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.actor.realclock.RaceSchedule;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.medium.EngineConfig;

/** What the actors of one run share within a JVM. All of it is safe for any thread. */
public record RunServices(
    WallClock wallClock, ExternalEvents external, ThreadUse threadUse, Watchdog watchdog) {
  /** For a shard whose clock is in another JVM. */
  public static RunServices ofShard(EngineConfig config) {
    WallClock wallClock = new WallClock(0, new RaceSchedule(false));
    return new RunServices(
        wallClock, new ExternalEvents(wallClock, false), new ThreadUse(), new Watchdog(config));
  }
}
