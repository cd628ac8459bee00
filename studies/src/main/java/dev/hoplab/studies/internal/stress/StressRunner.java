package dev.hoplab.studies.internal.stress;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.Text;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.text.Wording;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs drawn cases on several threads, and saves a shrunk failure of each invariant that breaks.
 */
public final class StressRunner {

  /** Shrinking can get stuck, so this many failures of an invariant are tried. */
  private static final int CANDIDATES = 4;

  private static final int MOST_SHARDS = 3;

  private static final Logger LOG = LoggerFactory.getLogger(StressRunner.class);

  /** No run starts after this many, or after this many nanoseconds of wall time. */
  public record Budget(long runs, long wallTime) {}

  private final Hoplab hoplab;
  private final Scenario given;
  private final ProtocolProvider protocol;
  private final long seed;

  private final Goal goal;
  private final boolean recovers;
  private final AtomicLong started = new AtomicLong();
  private final AtomicLong finished = new AtomicLong();
  private final AtomicLong livenessRuns = new AtomicLong();
  private final SortedMap<String, List<FailingCase>> found = new TreeMap<>();
  private final Map<String, Long> occurrences = new HashMap<>();

  /** What {@code given} sets is the same in every run. */
  public StressRunner(Hoplab hoplab, Scenario given, long seed) {
    this.hoplab = hoplab;
    this.seed = seed;
    boolean realClock = given.option("clock").equals(Optional.of("real"));
    try (Emulation emulation = hoplab.open(given)) {
      protocol = emulation.scenario().givenProtocol().orElseThrow();
      goal = emulation.goal();
      recovers = emulation.claimsToRecover();
    }
    Scenario named = given.protocol(protocol);
    // As fast as the host can go, which keeps as many nodes racing as there can be.
    this.given =
        realClock
            ? named
                .with("speed", "1e9")
                .with(
                    "medium.stall-max",
                    given.settings().given().getOrDefault("medium.stall-max", "200us"))
            : named;
  }

  public Findings run(Budget budget, Path folder, Feedback listener) {
    OutputFile.folder(folder);
    int threads = Runtime.getRuntime().availableProcessors();
    LOG.debug(
        "stress test of {} from seed {}, on {}",
        protocol.name(),
        seed,
        Text.count(threads, "thread"));
    long start = System.nanoTime();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Callable<Boolean> worker = () -> work(budget, start, listener);
      for (Future<Boolean> each : pool.invokeAll(Collections.nCopies(threads, worker))) {
        each.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the stress test was interrupted");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof InputException refused
          ? refused
          : new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
    LOG.debug(
        "{} done, and {} broke",
        Text.count(finished.get(), "run"),
        Text.count(found.size(), "invariant"));
    FailureFiles files = new FailureFiles(hoplab, given, seed, folder);
    return new Findings(
        finished.get(),
        livenessRuns.get(),
        found.entrySet().stream()
            .map(each -> files.save(each.getValue(), occurrences.getOrDefault(each.getKey(), 0L)))
            .toList());
  }

  private boolean work(Budget budget, long start, Feedback listener) {
    double timeUsed = 0;
    while (timeUsed < 1) {
      long run = started.getAndIncrement();
      if (run >= budget.runs) {
        break;
      }
      attempt(run);
      long done = finished.incrementAndGet();
      timeUsed = (double) (System.nanoTime() - start) / Math.max(1, budget.wallTime);
      listener.progress(done, Math.min(1, Math.max(timeUsed, (double) done / budget.runs)));
    }
    return true;
  }

  private void attempt(long run) {
    CaseGenerator generator = new CaseGenerator(given, protocol, seed, run);
    StressCase calm = generator.calm();
    Result result = check(run, calm);
    if (result.violations().isEmpty()) {
      double converged =
          result.epochs().get(0).startedAt()
              + Objects.requireNonNullElse(result.timeToConvergence(), result.endedAt() / 10);
      StressCase stormy = generator.stormy(calm, Time.ofSeconds(1.5 * converged), goal);
      boolean allFaultsHappened = check(run, stormy).faultsLeft() == 0;
      livenessRuns.addAndGet(
          recovers
                  && allFaultsHappened
                  && stormy.rest().settings().given().containsKey(CaseGenerator.LIVENESS)
              ? 1
              : 0);
    }
  }

  private Result check(long run, StressCase drawn) {
    LOG.trace(
        "stress run {}: {} nodes, {} flows, {} faults",
        run,
        drawn.nodes().size(),
        drawn.rest().givenFlows().size(),
        drawn.rest().givenFaults().size());
    try (Emulation emulation =
        hoplab.open(sharded(drawn.scenario(), run), Set.of(Detail.SCHEDULE))) {
      Result result = emulation.finish();
      result
          .violations()
          .forEach(violation -> note(new FailingCase(run, drawn, violation, emulation.schedule())));
      return result;
    }
  }

  /** Under the real clock, the Medium's shards race too. */
  private static Scenario sharded(Scenario scenario, long run) {
    return scenario.option("clock").equals(Optional.of("real"))
            && scenario.option("threads").isEmpty()
        ? scenario.threads(1 + (int) (run % MOST_SHARDS))
        : scenario;
  }

  private synchronized void note(FailingCase failure) {
    LOG.debug("stress run {} broke {}", failure.run(), Wording.violation(failure.violation()));
    found.merge(
        failure.violation().invariant(),
        List.of(failure),
        (known, one) ->
            Stream.concat(known.stream(), one.stream())
                .sorted(FailingCase.SMALLEST_FIRST)
                .limit(CANDIDATES)
                .toList());
    occurrences.merge(failure.violation().invariant(), 1L, Long::sum);
  }
}
