package dev.hoplab.internal.dispatch;

import org.jspecify.annotations.Nullable;

/** Decides on which threads the shards play a window. Only the clock calls it. */
public final class ShardThreads {
  private final RunThreads threads;
  private final int shards;
  private final @Nullable ThreadPolicy policy;
  private boolean spread = true;

  /** Without a policy each shard always has its own thread. */
  public ShardThreads(RunThreads threads, int shards, @Nullable ThreadPolicy policy) {
    this.threads = threads;
    this.shards = shards;
    this.policy = policy;
  }

  public void beforeWindow(int busyShards) {
    if (policy != null && policy.spreads(busyShards) != spread) {
      spread = !spread;
      threads.gather(shards, !spread);
    }
  }

  public void afterWindow(long totalNanos, long longestNanos) {
    if (policy != null) {
      policy.played(totalNanos, longestNanos);
    }
  }

  /** The shards go on, so the controller's work should not wait for one of them to be idle. */
  public void wakeForController() {
    threads.wakeLast();
  }
}
