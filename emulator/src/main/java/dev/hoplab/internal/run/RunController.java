package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.actor.control.WindowPlanner;
import dev.hoplab.internal.actor.medium.ThreadUse;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.medium.DeployedApplication;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.metrics.Ending;
import dev.hoplab.internal.metrics.Measurements;
import dev.hoplab.internal.metrics.ResultBuilder;
import dev.hoplab.internal.scenario.RecordedCall;
import dev.hoplab.internal.scenario.RecordedCalls;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides each window of a run, when what waits for convergence happens, and when to stop. */
final class RunController implements WindowPlanner {

  /** What to go on for, at most until the given time. */
  enum Aim {
    TIME,
    /** Like {@link #TIME}, but it stops right after the events of the last instant before that. */
    INSTANT,
    CONVERGENCE,
    END
  }

  /** A call that takes effect between two windows. */
  private record Request(RecordedCall call, Runnable effect) {}

  private static final Logger LOG = LoggerFactory.getLogger(RunController.class);

  private final ResolvedScenario scenario;
  private final Measurements measured;
  private final Workload workload;
  private final WorkloadInjector injector;
  private final Deadlines deadlines;
  private final RunawayCheck runaway;
  private final WallClock wallClock;
  private final CallLog calls;

  private final long lookahead;
  private final boolean virtualClock;

  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private final List<String> notes = new ArrayList<>();
  private Aim aim = Aim.TIME;
  private long stopAt;
  private Ending ending = Ending.UNTIL;
  private boolean booted;
  private boolean silent;
  private boolean justResumed;
  private boolean stopping;
  private boolean radioTimesAsked;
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
    runaway =
        new RunawayCheck(
            scenario.topology(), scenario.oracleSettings().mostBacklog(), measured.violations);
    virtualClock = scenario.oracleSettings().virtual();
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
    stopping = false;
    justResumed = true;
    radioTimesAsked = false;
    wallClock.resumeAt(measured.now);
  }

  @Override
  public Step next(long nextAt) {
    thread = Thread.currentThread();
    while (!stopping && !cancelled) {
      Step step = step(nextAt);
      if (step != null) {
        return step;
      }
    }
    measured.oracle.catchUp();
    show();
    if (radioTimesAsked || cancelled || !booted) {
      thread = null;
      return new Pause();
    }
    radioTimesAsked = true;
    measured.radioTimes.clear();
    return new Play(injector.window(measured.now, true));
  }

  /**
   * Moves on to the next time at which anything can happen. Null if the network has no part in it.
   */
  private @Nullable Step step(long nextAt) {
    takeRequests(nextAt);
    if (!endsEpochAt(measured.now)) {
      measured.enterInstant();
    }
    silent = isSilent(nextAt);
    if (silent && injector.nextAt() > measured.now && measured.ledger.nextExpiry() != Time.NEVER) {
      // No copy of a packet can move any more.
      measured.ledger.expireNext(measured.now);
      return null;
    }
    if (isInstantOver(nextAt)) {
      if (aim == Aim.INSTANT && measured.now >= stopAt - 1) {
        return stop(Ending.UNTIL);
      }
      measured.oracle.closeInstantNow();
      if (releaseWaiting() || stops()) {
        return null;
      }
    }
    measured.oracle.catchUp();
    if (measured.violations.any()) {
      return stop(Ending.VIOLATION);
    }
    long goal = aim == Aim.INSTANT && measured.now < stopAt - 1 ? stopAt - 1 : stopAt;
    long planned = Math.min(Math.min(injector.nextAt(), deadlines.next()), goal);
    long time =
        injector.hasPending()
            ? measured.now
            : Math.max(
                measured.now, Math.min(Math.min(nextAt, planned), measured.oracle.nextLapse()));
    if (!wallClock.reached(time)) {
      return new Wait();
    }
    moveTo(time);
    if (time >= stopAt && !injector.hasPending()) {
      return stop(Ending.UNTIL);
    }
    if (injector.nextAt() <= time) {
      injector.act(booted, silent);
    }
    if (nextAt > time && !injector.hasPending()) {
      return null;
    }
    booted = true;
    show();
    return new Play(injector.window(windowEnd(time), false));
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
    return time >= stopAt || workload.faults().nextAt() <= time;
  }

  private long windowEnd(long start) {
    long cut = Math.min(Math.min(injector.nextAt(), deadlines.next()), stopAt);
    // The real clock's windows stay as they are, since a recorded schedule names each of them.
    if (virtualClock) {
      cut = Math.min(cut, measured.intervals.endAfter(start));
    }
    return Math.max(start + 1, Math.min(start + lookahead, cut));
  }

  private boolean isInstantOver(long nextAt) {
    return nextAt > measured.now && injector.nextAt() > measured.now && !injector.hasPending();
  }

  /** What comes in while the run moves is recorded as if the run had stopped for it. */
  private void takeRequests(long nextAt) {
    if (!requests.isEmpty() && !justResumed) {
      calls.add(new RecordedCall.Advance(measured.now, isInstantOver(nextAt)));
    }
    justResumed = false;
    for (Request request = requests.poll(); request != null; request = requests.poll()) {
      calls.add(request.call);
      request.effect.run();
    }
  }

  private void show() {
    shownTime = measured.now;
    shownShare = measured.oracle.share();
  }

  private @Nullable Step stop(Ending why) {
    LOG.debug("stopped at {} ({})", Time.format(measured.now), Choices.name(why));
    ending = why;
    stopping = true;
    return null;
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
    return stopping;
  }

  @Override
  public void absorb(List<ShardReport> reports) {
    DeployedApplication application = scenario.application();
    if (application == null
        || runaway.admits(
            reports, application.budget(), measured.ledger.countInFlight(), measured.now)) {
      measured.absorb(reports);
      runaway.check(reports, measured.now);
    }
  }

  /** May be called from any thread; it takes effect between two windows. */
  void send(RecordedCall.Send call, CompletableFuture<Fate> fate) {
    Flow flow = new Flow(call.source(), call.target(), 0, 1, 0, call.bytes());
    int source = scenario.address(flow.source());
    int target = FlowTable.target(flow.target(), scenario.topology());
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

  Result result(EngineConfig config, ThreadUse threadUse, double wallSeconds) {
    threadUse.describeWindows(wallSeconds).ifPresent(LOG::debug);
    List<String> all = new ArrayList<>(notes);
    if (wallClock.schedule().wasAbandoned()) {
      all.add("the run left or outlasted the schedule that it was to replay, and went on freely");
    }
    if (scenario.plan().runsInRealTime()) {
      all.addAll(scenario.plan().notes());
      wallClock.lagNote().ifPresent(all::add);
    }
    String digest = ResultBuilder.digest(scenario.seed(), measured);
    calls.mismatch(digest).ifPresent(all::add);
    return new ResultBuilder(scenario, config, measured, workload, ending, silent)
        .result(
            RecordedCalls.put(scenario.resolved(), calls.stepsTo(digest)),
            all,
            new Result.Host(
                wallSeconds,
                threadUse.mostThreads(),
                Time.seconds(wallClock.maxLag()),
                config.realClock() && wallClock.schedule().replayedShards().isEmpty()
                    ? Time.seconds(wallClock.medianLag())
                    : null,
                threadUse.parallelShare()));
  }
}
