package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.actor.control.Controller;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.medium.Checks;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Horizon;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import dev.hoplab.internal.metrics.Ending;
import dev.hoplab.internal.metrics.Measurements;
import dev.hoplab.internal.metrics.ResultBuilder;
import dev.hoplab.internal.scenario.RecordedCall;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.workload.BootSchedule;
import dev.hoplab.internal.workload.FaultSchedule;
import dev.hoplab.internal.workload.FlowTable;
import dev.hoplab.internal.workload.PlannedFlow;
import dev.hoplab.internal.workload.Workload;
import dev.hoplab.protocol.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides how far the shards may go, when what waits for convergence happens, and when to stop. */
final class RunController implements Controller {

  /** What to go on for, at most until the given time. */
  enum Aim {
    TIME,
    /** Like {@link #TIME}, but it stops right after the events of the last instant before that. */
    INSTANT,
    CONVERGENCE,
    END
  }

  /** How far a move has come. */
  private enum Phase {
    RESUMED,
    MOVING,
    STOPPED,
    ASKED_RADIO_TIMES
  }

  /** A call that takes effect between two windows. */
  private record Request(RecordedCall call, Runnable effect) {}

  private static final Logger LOG = LoggerFactory.getLogger(RunController.class);

  private final ResolvedScenario scenario;
  private final Measurements measured;
  private final Workload workload;
  private final WorkloadInjector injector;
  private final Deadlines deadlines;
  private final ReportReader reader;
  private final WallClock wallClock;
  private final CallLog calls;

  private final long lookahead;
  private final boolean virtualClock;
  private final boolean mayRunAhead;

  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private final AtomicInteger awaitedFates = new AtomicInteger();
  private final List<String> notes = new ArrayList<>();
  private Aim aim = Aim.TIME;
  private long stopAt;
  private Ending ending = Ending.UNTIL;
  private boolean booted;
  private boolean silent;
  private Phase phase = Phase.RESUMED;
  private long runAheadLimit = Time.NEVER;
  private volatile boolean cancelled;
  private volatile long shownTime;
  private volatile double shownShare;
  private volatile @Nullable Thread thread;

  RunController(
      ResolvedScenario scenario, Measurements measured, WallClock wallClock, CallLog calls) {
    this.calls = calls;
    this.scenario = scenario;
    this.measured = measured;
    this.wallClock = wallClock;
    workload =
        new Workload(
            new BootSchedule(scenario.settings(), scenario.nodeCount(), scenario.seed()),
            scenario.flows(),
            new FaultSchedule(scenario.faults(), scenario.churn()),
            scenario.mobility().orElse(null));
    injector = new WorkloadInjector(scenario, workload, measured);
    deadlines = new Deadlines(scenario, measured, workload, injector);
    reader = new ReportReader(scenario, measured);
    virtualClock = scenario.oracleSettings().virtual();
    // With no limit, a callback that hangs after a violation would keep that from being reported.
    mayRunAhead = virtualClock && Checks.of(scenario.settings()).callbackTime() > 0;
    lookahead = scenario.radio().lookahead();
    Plan plan = scenario.plan();
    if (plan.goal().needsTraffic()) {
      workload.flows().startWaiting(workload.boots().lastAt());
    } else if (!plan.announcesRouting()) {
      measured.epochs.beginFirst(0);
    }
  }

  /** Call only while the actors stand still. */
  void aimFor(Aim next, long latest) {
    aim = next;
    stopAt = latest;
    phase = Phase.RESUMED;
    wallClock.resumeAt(measured.now);
  }

  @Override
  public Step next(long shardsNextAt) {
    thread = Thread.currentThread();
    long nextAt = Math.min(shardsNextAt, reader.discardedFrom());
    while (isMoving()) {
      takeRequests(nextAt);
      injector.failEmptyBatteries();
      if (actsOnPresent(nextAt)) {
        continue;
      }
      long time = nextTime(nextAt);
      if (!wallClock.reached(time)) {
        return new Wait();
      }
      moveTo(time);
      if (time >= stopAt && !injector.hasPending()) {
        stop(Ending.UNTIL);
        break;
      }
      if (booted && measured.batteries.nextAt() <= time) {
        measured.radioTimes.clear();
        return grant(Window.reading(time, measured.batteries.takeDue(time)), Horizon.NONE);
      }
      if (injector.nextAt() <= time) {
        injector.act(booted, silent);
      }
      if (nextAt <= time || injector.hasPending()) {
        booted = true;
        return grant(injector.window(windowEnd(time), false), horizon(time));
      }
    }
    return afterStop();
  }

  private boolean isMoving() {
    return (phase == Phase.RESUMED || phase == Phase.MOVING) && !cancelled;
  }

  /**
   * Does what the present state of the network calls for, and returns whether there was anything.
   */
  private boolean actsOnPresent(long nextAt) {
    if (!endsEpochAt(measured.now)) {
      measured.enterInstant();
    }
    silent = isSilent(nextAt);
    if (silent && injector.nextAt() > measured.now && measured.ledger.nextExpiry() != Time.NEVER) {
      // No copy of a packet can move any more.
      measured.ledger.expireNext(measured.now);
      return true;
    }
    if (isInstantOver(nextAt)) {
      if (aim == Aim.INSTANT && measured.now >= stopAt - 1) {
        stop(Ending.UNTIL);
        return true;
      }
      measured.oracle.closeInstantNow();
      if (booted && measured.batteries.awaitSettling() && isSettled()) {
        measured.batteries.settled(measured.now);
        return true;
      } else if (releaseWaiting() || stops()) {
        return true;
      }
    }
    measured.oracle.catchUp();
    if (measured.violations.any()) {
      stop(Ending.VIOLATION);
    }
    return phase == Phase.STOPPED;
  }

  /** The next time at which anything can happen. */
  private long nextTime(long nextAt) {
    if (injector.hasPending()) {
      return measured.now;
    }
    long goal = aim == Aim.INSTANT && measured.now < stopAt - 1 ? stopAt - 1 : stopAt;
    long planned = Math.min(Math.min(nextActAt(), deadlines.next()), goal);
    return Math.max(measured.now, Math.min(Math.min(nextAt, planned), measured.oracle.nextLapse()));
  }

  /** When the workload has something to do, or a battery may be empty. */
  private long nextActAt() {
    return Math.min(injector.nextAt(), measured.batteries.nextAt());
  }

  private Grant grant(Window first, Horizon horizon) {
    show();
    reader.beginGrant();
    return new Grant(first, horizon, reader.backlogRoom());
  }

  /** One more window, in which no time passes, fetches the radios' times for the result. */
  private Step afterStop() {
    measured.oracle.catchUp();
    show();
    if (phase == Phase.ASKED_RADIO_TIMES || cancelled || !booted) {
      thread = null;
      return new Pause();
    }
    phase = Phase.ASKED_RADIO_TIMES;
    measured.radioTimes.clear();
    return grant(injector.window(measured.now, true), Horizon.NONE);
  }

  private boolean isSilent(long nextAt) {
    return nextAt == Time.NEVER
        && !injector.hasPending()
        && workload.boots().nextAt() == Time.NEVER;
  }

  private void moveTo(long time) {
    if (endsEpochAt(time)) {
      measured.approach(time);
    } else {
      measured.advanceTo(time);
    }
  }

  private boolean endsEpochAt(long time) {
    return time >= stopAt
        || Math.min(workload.faults().nextAt(), measured.batteries.nextAt()) <= time;
  }

  private long windowEnd(long start) {
    return Math.max(
        start + 1, Math.min(start + lookahead, Math.min(plannedCut(start), deadlines.next())));
  }

  /** The next time that ends a window whatever the nodes do. */
  private long plannedCut(long start) {
    long cut = Math.min(nextActAt(), stopAt);
    // The real clock's windows stay as they are, since a recorded schedule names each of them.
    return virtualClock ? Math.min(cut, measured.intervals.endAfter(start)) : cut;
  }

  /** Before it, nothing that the nodes do but a violation can call for a decision. */
  private Horizon horizon(long start) {
    if (!mayRunAhead || measured.events.anyMayAct() || awaitedFates.get() > 0 || isAboutToAct()) {
      return Horizon.NONE;
    }
    long goal = aim == Aim.INSTANT ? stopAt - 1 : Time.NEVER;
    return new Horizon(
        lookahead,
        plannedCut(start),
        Math.min(deadlines.earliestPossible(), Math.min(goal, runAheadLimit)));
  }

  /** Whether a deadline has passed, so that any window may end in a release or a stop. */
  private boolean isAboutToAct() {
    boolean flowsWait = workload.flows().awaitsConvergence();
    boolean mayEnd = (aim == Aim.END || aim == Aim.CONVERGENCE) && injector.nextAt() == Time.NEVER;
    if (deadlines.isOutOfPatience() && (flowsWait || mayEnd)) {
      return true;
    }
    return deadlines.isSettled(false)
        && (flowsWait
            || measured.batteries.awaitSettling()
            || workload.faults().awaitingConvergence() > 0
            || aim == Aim.CONVERGENCE
            || (mayEnd && !scenario.plan().fallsSilent()));
  }

  /** From this time on, the shards never get ahead of the oracle. */
  void keepInStepFrom(long time) {
    runAheadLimit = time;
  }

  /** Whether the shards had played past the violation that ended the run. */
  boolean shardsOverran() {
    return reader.discardedFrom() != Time.NEVER;
  }

  private boolean isInstantOver(long nextAt) {
    return nextAt > measured.now && nextActAt() > measured.now && !injector.hasPending();
  }

  /** What comes in while the run moves is recorded as if the run had stopped for it. */
  private void takeRequests(long nextAt) {
    if (!requests.isEmpty() && phase == Phase.MOVING) {
      calls.add(new RecordedCall.Advance(measured.now, isInstantOver(nextAt)));
    }
    phase = Phase.MOVING;
    for (Request request = requests.poll(); request != null; request = requests.poll()) {
      calls.add(request.call);
      request.effect.run();
    }
  }

  private void show() {
    shownTime = measured.now;
    shownShare = measured.oracle.share();
  }

  private void stop(Ending why) {
    LOG.debug("stopped at {} ({})", Time.format(measured.now), Choices.name(why));
    ending = why;
    phase = Phase.STOPPED;
  }

  boolean isSettled() {
    return deadlines.isSettled(silent);
  }

  /**
   * Starts what waits for convergence. Flows start even if it never comes, so that delivery is
   * known.
   */
  private boolean releaseWaiting() {
    boolean settled = isSettled();
    if (workload.flows().awaitsConvergence()
        && (settled || silent || deadlines.isOutOfPatience())) {
      if (!settled) {
        notes.add(
            "the flows started at "
                + Time.format(measured.now)
                + ", when it was clear that the network would not settle");
      }
      LOG.trace("the flows that waited for convergence start at {}", Time.format(measured.now));
      workload.flows().startWaiting(measured.now);
      if (!settled || workload.faults().awaitingConvergence() == 0) {
        return true;
      }
    }
    int before = workload.faults().awaitingConvergence();
    if (settled && before > 0) {
      injector.applyConverged(silent);
    }
    return workload.faults().awaitingConvergence() < before || injector.nextAt() <= measured.now;
  }

  private boolean stops() {
    boolean nothingToCome = injector.nextAt() == Time.NEVER;
    if (aim == Aim.TIME || aim == Aim.INSTANT || measured.violations.any()) {
      return false;
    } else if (silent && nothingToCome) {
      stop(Ending.SILENCE);
    } else if (isSettled()
        && (aim == Aim.CONVERGENCE
            || (nothingToCome && !scenario.plan().fallsSilent() && deadlines.isDrained()))) {
      stop(Ending.SETTLED);
    } else if (nothingToCome && deadlines.isOutOfPatience()) {
      stop(Ending.NO_PROGRESS);
    }
    return phase == Phase.STOPPED;
  }

  @Override
  public boolean absorb(List<ShardReport> reports) {
    thread = Thread.currentThread();
    reader.read(reports);
    show();
    return !cancelled
        && requests.isEmpty()
        && !measured.violations.any()
        && !measured.events.anyMayAct();
  }

  /** May be called from any thread; it takes effect between two windows. */
  @SuppressWarnings("FutureReturnValueIgnored") // Counting down cannot fail.
  void send(RecordedCall.Send call, CompletableFuture<Fate> fate) {
    Flow flow = new Flow(call.source(), call.target(), 0, 1, 0, call.bytes());
    int source = scenario.address(flow.source());
    int target = FlowTable.target(flow.target(), scenario.topology());
    awaitedFates.incrementAndGet();
    fate.whenComplete((known, failure) -> awaitedFates.decrementAndGet());
    requests.add(
        new Request(
            call,
            () ->
                workload
                    .flows()
                    .add(
                        new PlannedFlow(flow, source, target, measured.now, false),
                        call.payload(),
                        fate)));
  }

  /** May be called from any thread; it takes effect between two windows. */
  void inject(Fault fault) {
    requests.add(new Request(new RecordedCall.Inject(fault), () -> workload.faults().add(fault)));
  }

  /** The calls that take effect when the run next moves. */
  List<RecordedCall> waitingCalls() {
    return requests.stream().map(Request::call).toList();
  }

  /** Call only before the run first moves. */
  void dropFlows() {
    workload.flows().clear();
  }

  void cancel() {
    cancelled = true;
  }

  /** Whether the caller is a listener, which would wait for itself if it waited for the run. */
  boolean isOwnThread() {
    return Thread.currentThread().equals(thread);
  }

  long now() {
    return shownTime;
  }

  double routesCorrect() {
    return shownShare;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  ResultBuilder resultBuilder(EngineConfig config) {
    return new ResultBuilder(scenario, config, measured, workload, ending, silent);
  }
}
