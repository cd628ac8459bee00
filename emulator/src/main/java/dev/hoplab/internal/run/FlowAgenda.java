package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.scenario.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The packets that are still to be offered. */
final class FlowAgenda {
  /** One flow and how far it has come. */
  static final class Cursor {
    final int number;
    final Setup.Traffic traffic;
    final @Nullable CompletableFuture<Fate> fate;
    long nextAt;
    long offered;
    long delivered;

    private Cursor(int number, Setup.Traffic traffic, @Nullable CompletableFuture<Fate> fate) {
      this.number = number;
      this.traffic = traffic;
      this.fate = fate;
    }

    boolean isDone() {
      return offered == traffic.flow().count();
    }
  }

  private final List<Cursor> flows = new ArrayList<>();
  private final List<Cursor> waiting = new ArrayList<>();
  private final PriorityQueue<Cursor> timed =
      new PriorityQueue<>(
          Comparator.<Cursor>comparingLong(flow -> flow.nextAt)
              .thenComparingInt(flow -> flow.number));
  private int unstarted;

  void add(Setup.Traffic traffic, @Nullable CompletableFuture<Fate> fate) {
    Cursor flow = new Cursor(flows.size(), traffic, fate);
    flows.add(flow);
    unstarted++;
    if (traffic.flow().start() == Flow.CONVERGED) {
      waiting.add(flow);
    } else {
      schedule(flow, traffic.flow().start());
    }
  }

  private void schedule(Cursor flow, long start) {
    flow.nextAt = start + flow.traffic.offset();
    timed.add(flow);
  }

  boolean awaitsConvergence() {
    return !waiting.isEmpty();
  }

  void startWaiting(long now) {
    waiting.forEach(flow -> schedule(flow, now));
    waiting.clear();
  }

  long nextAt() {
    return timed.isEmpty() ? Time.NEVER : timed.element().nextAt;
  }

  /** Counts the next packet as offered, and returns its flow. */
  Cursor takeNext() {
    Cursor flow = timed.remove();
    unstarted -= flow.offered++ == 0 ? 1 : 0;
    if (!flow.isDone()) {
      flow.nextAt += flow.traffic.flow().interval();
      timed.add(flow);
    }
    return flow;
  }

  int unstarted() {
    return unstarted;
  }

  List<Cursor> all() {
    return flows;
  }
}
