package dev.hoplab.internal.actor.medium;

import dev.hoplab.Time;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.medium.ShardReport;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Measures how many threads really ran nodes at once, and for what share of the events. */
public final class ThreadUse {
  private final AtomicInteger running = new AtomicInteger();
  private final AtomicInteger most = new AtomicInteger(1);
  private final LongAdder turns = new LongAdder();
  private final LongAdder parallelTurns = new LongAdder();
  private long events;
  private double parallelEvents;
  private long windows;
  private long spannedNanos;
  private long totalNanos;
  private long longestNanos;

  /**
   * Virtual clock: a shard's events count as parallel for the part of its time that another
   * overlapped.
   */
  public void addWindow(List<ShardReport> reports, boolean sameJvm) {
    if (sameJvm) {
      addTimes(reports);
    }
    for (int i = 0; i < reports.size(); i++) {
      ShardReport.Effort own = reports.get(i).effort();
      long longest = 0;
      int atOnce = 1;
      for (int j = 0; j < reports.size(); j++) {
        ShardReport.Effort other = reports.get(j).effort();
        // The clocks of two JVMs cannot be compared, but both were sent the window at once.
        long lead = sameJvm ? other.startedAt() - own.startedAt() : 0;
        long overlap =
            j == i || own.events() == 0 || other.events() == 0
                ? 0
                : Math.min(own.nanos(), lead + other.nanos()) - Math.max(0, lead);
        longest = Math.max(longest, overlap);
        atOnce += overlap > 0 && lead <= 0 ? 1 : 0;
      }
      events += own.events();
      if (longest > 0) {
        parallelEvents += own.events() * (double) longest / own.nanos();
        sawAtOnce(atOnce);
      }
    }
  }

  private void addTimes(List<ShardReport> reports) {
    long origin = reports.get(0).effort().startedAt();
    long first = 0;
    long last = 0;
    long longest = 0;
    for (int i = 0; i < reports.size(); i++) {
      ShardReport.Effort effort = reports.get(i).effort();
      first = Math.min(first, effort.startedAt() - origin);
      last = Math.max(last, effort.startedAt() - origin + effort.nanos());
      longest = Math.max(longest, effort.nanos());
      totalNanos += effort.nanos();
    }
    windows += reports.get(0).windows().count();
    spannedNanos += last - first;
    longestNanos += longest;
  }

  /**
   * What limits the gain from more cores. A run with one shard is not timed, and has nothing to
   * say.
   */
  public Optional<String> describeWindows(double wallSeconds) {
    return totalNanos == 0
        ? Optional.empty()
        : Optional.of(
            Text.grouped(windows)
                + " windows with "
                + Text.grouped(events)
                + " events: the shards worked for "
                + Format.seconds(Time.seconds(totalNanos))
                + ", the busiest of each window for "
                + Format.seconds(Time.seconds(longestNanos))
                + ", and "
                + Format.seconds(wallSeconds - Time.seconds(spannedNanos))
                + " passed outside the windows");
  }

  /** Real clock: any thread may call it. Returns whether another node is at work. */
  boolean beginTurn() {
    int atOnce = running.incrementAndGet();
    sawAtOnce(atOnce);
    return atOnce > 1;
  }

  void endTurn(boolean beganBesideAnother) {
    turns.increment();
    if (running.getAndDecrement() > 1 || beganBesideAnother) {
      parallelTurns.increment();
    }
  }

  private void sawAtOnce(int threads) {
    if (threads > most.get()) {
      most.accumulateAndGet(threads, Math::max);
    }
  }

  public int mostThreads() {
    return most.get();
  }

  public double parallelShare() {
    return turns.sum() > 0
        ? (double) parallelTurns.sum() / turns.sum()
        : parallelEvents / Math.max(1, events);
  }
}
