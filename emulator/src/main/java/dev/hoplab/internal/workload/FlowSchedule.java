package dev.hoplab.internal.workload;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The packets that are still to be offered. */
public final class FlowSchedule {
  /** One flow and how far it has come. */
  public static final class FlowProgress {
    public final int number;
    public final PlannedFlow planned;
    public final @Nullable CompletableFuture<Fate> fate;
    public final @Nullable Payload payload;
    long nextAt;
    public long offered;
    public long delivered;

    /** Offered, and neither delivered nor dropped yet. */
    public long unsettled;

    private int left;
    private long lastRound = -1;

    private FlowProgress(
        int number,
        PlannedFlow planned,
        @Nullable Payload payload,
        @Nullable CompletableFuture<Fate> fate) {
      this.payload = payload;
      this.number = number;
      this.planned = planned;
      this.fate = fate;
      left = planned.flow().count();
    }

    public boolean isDone() {
      return left == 0;
    }
  }

  private final List<FlowProgress> flows = new ArrayList<>();
  private final List<FlowProgress> waiting = new ArrayList<>();
  private final PriorityQueue<FlowProgress> timed =
      new PriorityQueue<>(
          Comparator.<FlowProgress>comparingLong(flow -> flow.nextAt)
              .thenComparingInt(flow -> flow.number));

  /** The flows that no schedule has, by their ends and whether a result lists them. */
  private final Map<List<Object>, FlowProgress> unscheduled = new HashMap<>();

  private final IntToLongFunction bootTime;
  private int numbered;
  private int unstarted;

  /** A round is the time from one fault to the next. */
  private long round;

  private int yetToOffer;

  /** No flow starts before its source has booted. */
  FlowSchedule(IntToLongFunction bootTime) {
    this.bootTime = bootTime;
  }

  /**
   * Counts a packet as offered in the flow of what an application sends to one node, or if not
   * {@code listed} of what is sent to all. It ends whenever it has no packet under way.
   */
  public FlowProgress between(int source, int target, boolean listed, Topology topology) {
    FlowProgress flow =
        unscheduled.computeIfAbsent(
            List.of(source, target, listed),
            key -> {
              Flow ends =
                  Flow.of(
                      topology.name(source),
                      target < 0 ? Flow.ALL : topology.name(target),
                      0,
                      1,
                      0);
              FlowProgress made =
                  new FlowProgress(
                      numbered++, new PlannedFlow(ends, source, target, 0, false), null, null);
              made.left = 0;
              if (listed) {
                flows.add(made);
              }
              return made;
            });
    flow.offered++;
    return flow;
  }

  public void add(
      PlannedFlow planned, @Nullable Payload payload, @Nullable CompletableFuture<Fate> fate) {
    FlowProgress flow = new FlowProgress(numbered++, planned, payload, fate);
    flows.add(flow);
    unstarted++;
    yetToOffer++;
    if (planned.flow().start() == Flow.CONVERGED) {
      waiting.add(flow);
    } else {
      schedule(flow, planned.flow().start());
    }
  }

  private void schedule(FlowProgress flow, long start) {
    flow.nextAt =
        Math.max(start + flow.planned.offset(), bootTime.applyAsLong(flow.planned.source()));
    timed.add(flow);
  }

  public boolean awaitsConvergence() {
    return !waiting.isEmpty();
  }

  public int awaitingConvergence() {
    return waiting.size();
  }

  public void startWaiting(long now) {
    waiting.forEach(flow -> schedule(flow, now));
    waiting.clear();
  }

  public long nextAt() {
    return timed.isEmpty() ? Time.NEVER : timed.element().nextAt;
  }

  /** Counts the next packet as offered, and returns its flow. */
  public FlowProgress takeNext(boolean changesToCome) {
    FlowProgress flow = timed.remove();
    unstarted -= flow.offered++ == 0 ? 1 : 0;
    yetToOffer -= flow.lastRound < round ? 1 : 0;
    flow.lastRound = round;
    flow.left =
        flow.planned.openEnded() && changesToCome ? flow.planned.flow().count() : flow.left - 1;
    if (!flow.isDone()) {
      flow.nextAt += flow.planned.flow().interval();
      timed.add(flow);
    }
    return flow;
  }

  /** A fault has happened. */
  public void beginRound() {
    round++;
    yetToOffer = timed.size() + waiting.size();
  }

  /** Whether a flow has a packet to come, and has offered none since the last fault. */
  public boolean anyYetToOffer() {
    return yetToOffer > 0;
  }

  /** Whether a flow has begun and has a packet to come, so that a silence is only a pause. */
  public boolean anyBetweenPackets() {
    return timed.stream().anyMatch(flow -> flow.offered > 0);
  }

  /** Call only before any has started. */
  public void clear() {
    flows.clear();
    numbered = 0;
    waiting.clear();
    timed.clear();
    unstarted = 0;
    yetToOffer = 0;
  }

  public int unstarted() {
    return unstarted;
  }

  public List<FlowProgress> all() {
    return flows;
  }
}
