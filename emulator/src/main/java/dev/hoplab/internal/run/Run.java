package dev.hoplab.internal.run;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.actor.RunActors;
import dev.hoplab.internal.actor.medium.ThreadUse;
import dev.hoplab.internal.actor.realclock.RaceSchedule;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.event.EventBus;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.metrics.Measurements;
import dev.hoplab.internal.metrics.ResultBuilder;
import dev.hoplab.internal.oracle.Oracle;
import dev.hoplab.internal.oracle.Sections;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.internal.scenario.JvmRole;
import dev.hoplab.internal.scenario.NeededRoutes;
import dev.hoplab.internal.scenario.OracleSettings;
import dev.hoplab.internal.scenario.RecordedCall;
import dev.hoplab.internal.scenario.RecordedCalls;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.scenario.ScenarioKey;
import dev.hoplab.internal.scenario.ScenarioSpec;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.workload.FaultTable;
import dev.hoplab.internal.workload.FlowTable;
import dev.hoplab.protocol.Packet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run from its scenario to its result: starts the actors, moves them on, and stops them. */
public final class Run implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Run.class);

  private final long openedAt = System.nanoTime();
  private final Backend backend;
  private final Set<Detail> details;
  private final @Nullable RemoteWorkers workers;
  private final ResolvedScenario scenario;
  private final WallClock wallClock;
  private final ThreadUse threadUse = new ThreadUse();
  private final Measurements measured;
  private final RunController controller;
  private final CallLog calls;
  private final Queue<CompletableFuture<Fate>> fates = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean moving = new AtomicBoolean();
  private final Set<String> checkNotes = new LinkedHashSet<>();
  private EngineConfig config;
  private @Nullable RunActors actors;
  private @Nullable List<ShardReport.RadioTime> radioTimesAtViolation;
  private boolean closed;
  private volatile boolean injected;

  public Run(ScenarioSpec spec, Set<Detail> details, Backend backend) {
    this(spec, details, backend, null);
  }

  Run(ScenarioSpec spec, Set<Detail> details, Backend backend, @Nullable ProfileRequest profile) {
    this.backend = backend;
    this.details = Set.copyOf(details);
    workers = backend.workersFor(spec, details).orElse(null);
    scenario =
        new ResolvedScenario(
            spec, new JvmRole(workers == null ? 0 : workers.count(), backend.servesClient()));
    RaceSchedule schedule = new RaceSchedule(details.contains(Detail.SCHEDULE));
    spec.option("replay")
        .ifPresent(file -> schedule.replay(new TextFile(TextFile.path(file), Settings.DEFAULTS)));
    config =
        workers == null
            ? EngineSetup.inThisJvm(scenario, details, schedule.replayedShards(), profile != null)
            : EngineSetup.acrossJvms(
                scenario, details, workers.count(), workers.shardMap(scenario.topology()));
    wallClock = new WallClock(config.speed(), schedule);
    measured =
        new Measurements(scenario, config, workers == null ? Sections::local : workers, profile);
    calls = new CallLog(scenario.steps(), scenario.until());
    controller = new RunController(scenario, measured, wallClock, calls);
    LOG.debug(
        "opened a run of {} over {} on {} nodes, seed {}; {}: {}",
        scenario.option(ScenarioKey.PROTOCOL),
        scenario.option(ScenarioKey.RADIO),
        scenario.nodeCount(),
        scenario.seed(),
        workers == null ? "shards" : "workers",
        config.shards());
  }

  public ResolvedScenario scenario() {
    return scenario;
  }

  public EventBus events() {
    return measured.events;
  }

  public String raceSchedule() {
    requireStill();
    return wallClock.schedule().text();
  }

  public long now() {
    return controller.now();
  }

  public double routesCorrect() {
    return controller.routesCorrect();
  }

  /** The resolved scenario, with the calls that were made so far as its steps. */
  public ScenarioSpec repeatable() {
    return RecordedCalls.put(scenario.resolved(), calls.steps(controller.waitingCalls()));
  }

  public void advanceTo(long time) {
    replayUntil(time);
    perform(new RecordedCall.Advance(time, false), Time.NEVER);
    calls.leaveReplay();
  }

  public boolean advanceUntilConverged() {
    replayUntil(Time.NEVER);
    perform(new RecordedCall.Converge(), Time.NEVER);
    calls.leaveReplay();
    return controller.isSettled();
  }

  public Result finish() {
    boolean endsByItself = calls.replayEndsRun();
    replayUntil(calls.replayLimit());
    if (!endsByItself) {
      perform(new RecordedCall.Finish(), Time.NEVER);
      calls.leaveReplay();
    }
    return result();
  }

  /** Goes on as {@link #finish} would, but no further than this time. Returns whether it ended. */
  public boolean finishBy(long time) {
    boolean endsByItself = calls.replayEndsRun();
    replayUntil(Math.min(time, calls.replayLimit()));
    return calls.nextToReplay().isPresent()
        ? calls.replayLimit() <= time
        : endsByItself || perform(new RecordedCall.Finish(), time);
  }

  /** Keeps the history of the entries for this destination. Call it before the run first moves. */
  public void follow(int destination) {
    config = config.following(destination);
  }

  public Measurements measured() {
    return measured;
  }

  /** Makes the calls of the scenario's steps again, as far as this time. */
  private void replayUntil(long limit) {
    while (calls.nextToReplay().filter(call -> perform(call, limit)).isPresent()) {
      calls.replayed();
    }
  }

  /** Returns false if the limit cut the call short. */
  private boolean perform(RecordedCall call, long limit) {
    if (call instanceof RecordedCall.Send send) {
      offer(send, new CompletableFuture<>());
    } else if (call instanceof RecordedCall.Inject inject) {
      add(inject.fault());
    } else if (call instanceof RecordedCall.Advance advance) {
      return advance.through()
          ? move(call, RunController.Aim.INSTANT, advance.time() + 1, limit)
          : move(call, RunController.Aim.TIME, advance.time(), limit);
    } else if (call instanceof RecordedCall.Converge) {
      return move(call, RunController.Aim.CONVERGENCE, scenario.until(), limit);
    } else if (call instanceof RecordedCall.Finish) {
      return moveToEnd(limit);
    }
    return true;
  }

  private boolean moveToEnd(long limit) {
    if (isUntouched()) {
      NeededRoutes.requireAny(scenario);
    }
    RunController.Aim aim =
        scenario.until() == Time.NEVER ? RunController.Aim.END : RunController.Aim.TIME;
    if (!move(new RecordedCall.Finish(), aim, scenario.until(), limit)) {
      return false;
    }
    if (scenario.oracleSettings().checksByRerun() && !measured.violations.any()) {
      reruns().check(result(), measured.violations, checkNotes::add);
    }
    return true;
  }

  private boolean move(RecordedCall call, RunController.Aim aim, long latest, long limit) {
    move(aim, Math.min(latest, limit));
    boolean whole = latest <= limit || now() < limit;
    calls.add(whole ? call : new RecordedCall.Advance(limit, false));
    if (controller.shardsOverran() && config.radio().sharesChannel()) {
      measured.radioTimes.clear();
      measured.radioTimes.addAll(radioTimesAtViolation());
    }
    return whole;
  }

  private List<ShardReport.RadioTime> radioTimesAtViolation() {
    if (radioTimesAtViolation == null) {
      radioTimesAtViolation = reruns().radioTimes();
    }
    return radioTimesAtViolation;
  }

  /** Runs to the end without ever playing past this time before the oracle has seen it. */
  List<ShardReport.RadioTime> radioTimesInStepFrom(long time) {
    controller.keepInStepFrom(time);
    finish();
    return List.copyOf(measured.radioTimes);
  }

  private Reruns reruns() {
    ScenarioSpec soFar =
        RecordedCalls.put(
            scenario.resolved(), calls.stepsTo(ResultBuilder.digest(scenario.seed(), measured)));
    return new Reruns(
        OracleSettings.withoutReruns(soFar),
        now(),
        config,
        scenario.oracleSettings(),
        details,
        backend);
  }

  /** Whether it has not moved, and its caller has added no fault. */
  private synchronized boolean isUntouched() {
    return actors == null && !injected;
  }

  private void move(RunController.Aim aim, long latest) {
    if (!moving.compareAndSet(false, true)) {
      throw new IllegalStateException(
          "the emulation is advancing already; a listener cannot advance it");
    }
    try {
      PluginFailure.guard(() -> resume(aim, latest));
    } finally {
      moving.set(false);
    }
  }

  private boolean resume(RunController.Aim aim, long latest) {
    RunActors running = actors();
    controller.aimFor(aim, latest);
    try {
      running.resume();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new CancellationException("the emulation was interrupted, and has been closed");
    }
    requireOpen();
    return true;
  }

  private synchronized RunActors actors() {
    requireOpen();
    if (actors == null) {
      actors =
          workers == null
              ? RunActors.local(backend.system(), config, controller, wallClock, threadUse)
              : RunActors.clockOnly(
                  backend.system(), controller, workers.shards(config), threadUse);
    }
    return actors;
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  private synchronized void requireOpen() {
    if (closed) {
      throw new CancellationException("the emulation has been closed");
    }
  }

  private void requireStill() {
    if (moving.get() && !controller.isOwnThread()) {
      throw new IllegalStateException("the emulation is advancing on another thread");
    }
  }

  public Result result() {
    requireStill();
    return PluginFailure.guard(this::buildResult);
  }

  private Result buildResult() {
    double wallSeconds = Time.seconds(System.nanoTime() - openedAt);
    threadUse.describeWindows(wallSeconds).ifPresent(LOG::debug);
    List<String> notes = new ArrayList<>(controller.notes());
    notes.addAll(checkNotes);
    if (wallClock.schedule().wasAbandoned()) {
      notes.add("the run left or outlasted the schedule that it was to replay, and went on freely");
    }
    if (scenario.plan().runsInRealTime()) {
      notes.addAll(scenario.plan().notes());
      wallClock.lagNote().ifPresent(notes::add);
    }
    String digest = ResultBuilder.digest(scenario.seed(), measured);
    calls.mismatch(digest).ifPresent(notes::add);
    boolean raced = config.realClock() && wallClock.schedule().replayedShards().isEmpty();
    return controller
        .resultBuilder(config)
        .result(
            RecordedCalls.put(scenario.resolved(), calls.stepsTo(digest)),
            notes,
            new Result.Host(
                wallSeconds,
                threadUse.mostThreads(),
                Time.seconds(wallClock.maxLag()),
                raced ? Time.seconds(wallClock.medianLag()) : null,
                threadUse.parallelShare()));
  }

  /** Of a profiled run that has ended with this result. */
  RunProfile profile(Result result, List<Long> probes) {
    boolean raced = config.realClock() && !result.violations().isEmpty();
    return Objects.requireNonNull(measured.profiler)
        .profile(result, scenario.usesRoot(), probes, raced ? raceSchedule() : "");
  }

  public Optional<byte[]> payload(Packet packet) {
    requireStill();
    return measured.ledger.payload(packet).map(Payload::bytes);
  }

  public CompletionStage<Fate> send(RecordedCall.Send call) {
    CompletableFuture<Fate> fate = new CompletableFuture<>();
    offer(call, fate);
    return fate;
  }

  private void offer(RecordedCall.Send call, CompletableFuture<Fate> fate) {
    requireOpen();
    int target = FlowTable.target(call.target(), scenario.topology());
    if (scenario.address(call.source()) == target
        || !(target < 0 ? IntStream.range(0, scenario.nodeCount()) : IntStream.of(target))
            .allMatch(config.watched())) {
      throw new InputException(
          "a packet needs a target other than its source, and one whose routes are followed; see"
              + " Detail.ALL_ROUTES");
    }
    dropDefaultFlowsBeforeStart();
    controller.send(call, fate);
    fates.add(fate);
  }

  /** A caller who sends before the run first moves brings their own traffic. */
  private synchronized void dropDefaultFlowsBeforeStart() {
    if (actors == null && scenario.dropDefaultFlows()) {
      controller.dropFlows();
    }
  }

  public void inject(Fault fault) {
    if (fault.time() > Fault.NOW && fault.time() < now()) {
      throw new InputException(
          fault.describe()
              + " at "
              + Time.format(fault.time())
              + " is in the past, since the run is at "
              + Time.format(now())
              + "; a fault's time counts from the start of the run, and Fault.NOW is the present");
    }
    add(fault);
  }

  private void add(Fault fault) {
    requireOpen();
    injected = true;
    controller.inject(FaultTable.resolve(fault, scenario.topology()));
  }

  /** The oracle, while nothing moves or to a listener. */
  public Oracle oracle() {
    requireStill();
    return measured.oracle;
  }

  @Override
  public void close() {
    if (controller.isOwnThread()) {
      throw new IllegalStateException("a listener cannot close its emulation");
    }
    RunActors running;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      running = actors;
    }
    controller.cancel();
    if (workers != null) {
      workers.close();
    }
    if (running != null) {
      running.close();
    }
    fates.forEach(fate -> fate.cancel(false));
    PluginFailure.guard(
        () -> {
          scenario.plan().close();
          return true;
        });
  }
}
