package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.internal.engine.Blueprint;
import dev.hoplab.internal.engine.Pace;
import dev.hoplab.internal.engine.Pipe;
import dev.hoplab.internal.engine.Report;
import dev.hoplab.internal.engine.Script;
import dev.hoplab.internal.oracle.Audience;
import dev.hoplab.internal.scenario.Setup;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides each window of a run, when what waits for convergence happens, and when to stop. */
public final class Director implements Script {
  /** Why a run stands still. */
  enum Ending {
    SILENCE(""),
    SETTLED(""),
    NO_PROGRESS("it had stopped making progress"),
    UNTIL("the run was stopped there"),
    VIOLATION("a violation ended the run");

    /** Added to the reason of a last epoch that did not converge. */
    final String remark;

    Ending(String remark) {
      this.remark = remark;
    }
  }

  /** What to go on for, at most until the given time. */
  public enum Aim {
    TIME,
    CONVERGENCE,
    END
  }

  private final Setup setup;
  private final Books books;
  private final Outside outside;
  private final Pace pace;
  private final Plan plan;
  private final long lookahead;
  private final long settleTime;
  private final long patience;
  private final Queue<Runnable> requests = new ConcurrentLinkedQueue<>();
  private final List<String> notes = new ArrayList<>();
  private Aim aim = Aim.TIME;
  private long stopAt;
  private Ending ending = Ending.UNTIL;
  private boolean booted;
  private boolean silent;
  private boolean wantsCensus;
  private boolean censusTaken;
  private volatile boolean cancelled;
  private volatile long shownTime;
  private volatile double shownShare;
  private volatile @Nullable Thread thread;

  public Director(Setup setup, Blueprint blueprint, Pace pace, Supplier<List<Pipe>> sections) {
    this.setup = setup;
    this.pace = pace;
    plan = setup.plan();
    books = new Books(setup, blueprint, sections);
    outside = new Outside(setup, books);
    lookahead = blueprint.radio().lookahead();
    settleTime = setup.judging().settleTime();
    patience = setup.judging().patience();
    if (plan.goal() == Goal.ON_DEMAND) {
      outside.flows.startWaiting(0);
    } else if (!plan.announcesRouting()) {
      books.epochs.beginFirst(0);
    }
  }

  /** Call only while the engine stands still. */
  public void aimFor(Aim next, long latest) {
    aim = next;
    stopAt = latest;
    wantsCensus = false;
    censusTaken = false;
    pace.resumeAt(books.now);
  }

  @Override
  public Cue next(long nextAt) {
    thread = Thread.currentThread();
    while (!wantsCensus && !cancelled) {
      Cue cue = step(nextAt);
      if (cue != null) {
        return cue;
      }
    }
    books.oracle.catchUp();
    show();
    if (censusTaken || cancelled || !booted) {
      thread = null;
      return new Pause();
    }
    censusTaken = true;
    books.census.clear();
    return new Play(outside.window(books.now, true));
  }

  /**
   * Moves on to the next time at which anything can happen. Null if the network has no part in it.
   */
  private @Nullable Cue step(long nextAt) {
    for (Runnable request = requests.poll(); request != null; request = requests.poll()) {
      request.run();
    }
    silent = nextAt == Time.NEVER && !outside.hasOrders();
    if (nextAt > books.now && outside.nextAt() > books.now && !outside.hasOrders()) {
      books.oracle.takeStock();
      if (releaseWaiting() || stops()) {
        return null;
      }
    }
    books.oracle.catchUp();
    if (books.audience.anyViolation()) {
      return stop(Ending.VIOLATION);
    }
    long planned = Math.min(Math.min(outside.nextAt(), nextDeadline()), stopAt);
    long time =
        outside.hasOrders()
            ? books.now
            : Math.max(books.now, Math.min(Math.min(nextAt, planned), books.oracle.nextLapse()));
    if (!pace.reached(time)) {
      return new Wait();
    }
    books.advanceTo(time);
    if (time >= stopAt && !outside.hasOrders()) {
      return stop(Ending.UNTIL);
    }
    if (outside.nextAt() <= time) {
      outside.act(booted, silent);
    }
    if (nextAt > time && !outside.hasOrders()) {
      return null;
    }
    booted = true;
    show();
    long cut = Math.min(Math.min(outside.nextAt(), nextDeadline()), stopAt);
    return new Play(outside.window(Math.max(time + 1, Math.min(time + lookahead, cut)), false));
  }

  private void show() {
    shownTime = books.now;
    shownShare = books.oracle.share();
  }

  private @Nullable Cue stop(Ending why) {
    ending = why;
    wantsCensus = true;
    return null;
  }

  private long settlesAt() {
    boolean flowsToCome = plan.goal() == Goal.ON_DEMAND && outside.flows.unstarted() > 0;
    return books.oracle.heldSince() == Time.NEVER || flowsToCome
        ? Time.NEVER
        : books.oracle.heldSince() + settleTime;
  }

  public boolean isSettled() {
    return settlesAt() != Time.NEVER && (silent || books.now >= settlesAt());
  }

  private long givesUpAt() {
    return Math.max(books.oracle.progressAt(), outside.lastActedAt()) + patience;
  }

  /** Packets that are under way get as long as the routes do. */
  private long drainedAt() {
    return outside.lastActedAt() + (books.ledger.anyInFlight() ? settleTime : 0);
  }

  /** The next time at which the mere passing of time may change a decision. */
  private long nextDeadline() {
    return Math.min(ahead(settlesAt()), Math.min(ahead(givesUpAt()), ahead(drainedAt())));
  }

  private long ahead(long time) {
    return time > books.now ? time : Time.NEVER;
  }

  /**
   * Starts what waits for convergence. Flows start even if it never comes, so that delivery is
   * known.
   */
  private boolean releaseWaiting() {
    boolean settled = isSettled();
    if (outside.flows.awaitsConvergence() && (settled || silent || books.now >= givesUpAt())) {
      if (!settled) {
        notes.add(
            "the flows started at "
                + Time.format(books.now)
                + ", when it was clear that the network would not settle");
      }
      outside.flows.startWaiting(books.now);
      if (!settled || outside.faults.awaitingConvergence() == 0) {
        return true;
      }
    }
    int before = outside.faults.awaitingConvergence();
    if (settled && before > 0) {
      outside.inflict(outside.faults.takeConverged(books.now), true, silent);
    }
    return outside.faults.awaitingConvergence() < before || outside.nextAt() <= books.now;
  }

  private boolean stops() {
    boolean nothingToCome = outside.nextAt() == Time.NEVER;
    if (aim == Aim.TIME || books.audience.anyViolation()) {
      return false;
    } else if (silent && nothingToCome) {
      stop(Ending.SILENCE);
    } else if (isSettled()
        && (aim == Aim.CONVERGENCE
            || (nothingToCome && !plan.fallsSilent() && books.now >= drainedAt()))) {
      stop(Ending.SETTLED);
    } else if (nothingToCome && books.now >= givesUpAt()) {
      stop(Ending.NO_PROGRESS);
    }
    return wantsCensus;
  }

  @Override
  public void absorb(List<Report> reports) {
    books.absorb(reports);
  }

  /** May be called from any thread; it takes effect between two windows. */
  public void send(Flow flow, CompletableFuture<Fate> fate) {
    int source = setup.address(flow.source());
    int target = setup.address(flow.target());
    requests.add(() -> outside.flows.add(new Setup.Traffic(flow, source, target, books.now), fate));
  }

  /** May be called from any thread; it takes effect between two windows. */
  public void inject(Fault fault) {
    requests.add(() -> outside.faults.add(fault));
  }

  public void cancel() {
    cancelled = true;
  }

  /** Whether the caller is a listener, which would wait for itself if it waited for the run. */
  public boolean isOwnThread() {
    return Thread.currentThread().equals(thread);
  }

  public long now() {
    return shownTime;
  }

  public double routesCorrect() {
    return shownShare;
  }

  public Audience audience() {
    return books.audience;
  }

  public List<Route> table(int node) {
    return books.oracle.table(node);
  }

  public Result result(Blueprint blueprint, double wallSeconds) {
    List<String> all = new ArrayList<>(notes);
    if (pace.schedule().wasAbandoned()) {
      all.add("the run left the schedule that it was to replay, and went on freely");
    }
    return new Verdict(setup, blueprint, books, outside, ending, silent)
        .result(all, new Result.Host(wallSeconds, blueprint.shards(), Time.seconds(pace.maxLag())));
  }
}
