package dev.hoplab.bench.stress;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.bench.io.OutputFile;
import dev.hoplab.bench.io.Wording;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Recorder;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.Text;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.ProtocolProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs drawn cases on several threads, and saves a shrunk failure of each invariant that breaks.
 */
public final class Stress {
  private static final int EVENTS_KEPT = 40;

  /** Shrinking can get stuck, so this many failures of an invariant are tried. */
  private static final int CANDIDATES = 4;

  private static final Comparator<Found> SMALLEST_FIRST =
      Comparator.<Found>comparingInt(each -> each.failing.nodes().size())
          .thenComparingLong(Found::run);

  /**
   * An invariant that broke, in {@code run} among others. {@code scenario} is a file that fails the
   * same way.
   */
  public record Failure(
      String invariant,
      String scenario,
      long run,
      long occurrences,
      int nodes,
      int faults,
      String detail) {}

  /** {@code livenessRuns} are the runs in which not converging would have been a failure too. */
  public record Outcome(long runs, long livenessRuns, List<Failure> failures) {}

  private record Found(long run, Case failing, Result.Violation violation, String schedule) {}

  private final Hoplab hoplab;
  private final Scenario given;
  private final ProtocolProvider protocol;
  private final long seed;
  private final boolean realClock;
  private final boolean onDemand;
  private final boolean recovers;
  private final AtomicLong started = new AtomicLong();
  private final AtomicLong finished = new AtomicLong();
  private final AtomicLong livenessRuns = new AtomicLong();
  private final SortedMap<String, List<Found>> found = new TreeMap<>();
  private final Map<String, Long> occurrences = new HashMap<>();

  /** What {@code given} sets is the same in every run. */
  public Stress(Hoplab hoplab, Scenario given, long seed) {
    this.hoplab = hoplab;
    this.seed = seed;
    realClock = given.option("clock").equals(Optional.of("real"));
    try (Emulation emulation = hoplab.open(given)) {
      protocol = emulation.scenario().givenProtocol().orElseThrow();
      onDemand = emulation.goal() == Goal.ON_DEMAND;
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

  public long finished() {
    return finished.get();
  }

  /** Starts runs until there have been {@code most}, or until {@code goOn} says no. */
  public Outcome run(long most, BooleanSupplier goOn, int threads, Path folder)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Callable<Boolean> worker =
          () -> {
            for (long run = started.getAndIncrement();
                run < most;
                run = goOn.getAsBoolean() ? started.getAndIncrement() : most) {
              attempt(run);
              finished.incrementAndGet();
            }
            return true;
          };
      for (Future<Boolean> each : pool.invokeAll(Collections.nCopies(threads, worker))) {
        each.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof InputException refused
          ? refused
          : new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
    return new Outcome(
        finished.get(),
        livenessRuns.get(),
        found.values().stream().map(each -> save(each, folder)).toList());
  }

  private void attempt(long run) {
    CaseGenerator generator = new CaseGenerator(given, protocol, seed, run);
    Case calm = generator.calm();
    Result result = check(run, calm);
    if (result.violations().isEmpty()) {
      double converged =
          result.epochs().get(0).startedAt()
              + Objects.requireNonNullElse(result.timeToConvergence(), result.endedAt() / 10);
      Case stormy = generator.stormy(calm, Time.ofSeconds(1.5 * converged), onDemand);
      boolean allFaultsHappened =
          check(run, stormy).notes().stream().noneMatch(note -> note.contains("never happened"));
      livenessRuns.addAndGet(
          recovers
                  && allFaultsHappened
                  && stormy.rest().settings().given().containsKey(CaseGenerator.LIVENESS)
              ? 1
              : 0);
    }
  }

  private Result check(long run, Case drawn) {
    try (Emulation emulation = hoplab.open(drawn.scenario(), Set.of(Detail.SCHEDULE))) {
      Result result = emulation.finish();
      result
          .violations()
          .forEach(violation -> note(new Found(run, drawn, violation, emulation.schedule())));
      return result;
    }
  }

  private synchronized void note(Found failure) {
    found.merge(
        failure.violation.invariant(),
        List.of(failure),
        (known, one) ->
            Stream.concat(known.stream(), one.stream())
                .sorted(SMALLEST_FIRST)
                .limit(CANDIDATES)
                .toList());
    occurrences.merge(failure.violation.invariant(), 1L, Long::sum);
  }

  private boolean fails(Case candidate, String invariant) {
    if (invariant.equals("converges") && !candidate.endsConnected()) {
      return false;
    }
    return hoplab.run(candidate.scenario()).violations().stream()
        .anyMatch(violation -> violation.invariant().equals(invariant));
  }

  /** Empty for a failure that needs a real race. */
  private Optional<Found> shrunk(Found failure) {
    Predicate<Case> stillFails = candidate -> fails(candidate, failure.violation.invariant());
    Case virtual =
        failure.failing.with(
            failure.failing.rest().reset("clock").reset("speed").reset("medium.stall-max"));
    if (realClock && !stillFails.test(virtual)) {
      return Optional.empty();
    }
    Set<String> fixed = new HashSet<>(given.settings().given().keySet());
    Stream.of("loss", "radio").filter(key -> given.option(key).isPresent()).forEach(fixed::add);
    return Optional.of(
        new Found(
            failure.run, new Shrinker(stillFails, fixed).shrink(virtual), failure.violation, ""));
  }

  /** A failure that cannot be shrunk is saved with its schedule instead. */
  private Failure save(List<Found> candidates, Path folder) {
    Optional<Found> smallest =
        candidates.stream().flatMap(each -> shrunk(each).stream()).min(SMALLEST_FIRST);
    Found failure = smallest.orElse(candidates.get(0));
    String invariant = failure.violation.invariant();
    String name =
        protocol.name()
            + "-"
            + invariant.replaceAll("[^\\w-]", "_")
            + "-seed"
            + seed
            + "-run"
            + failure.run;
    Case saved = failure.failing;
    if (smallest.isEmpty()) {
      Path schedule = folder.resolve(name + ".schedule");
      OutputFile.write(schedule, failure.schedule);
      saved = saved.with(saved.rest().with("replay", schedule.toString()));
    }
    Tail events = new Tail(EVENTS_KEPT);
    String detail =
        Wording.violation(
            replay(saved, events).violations().stream().findFirst().orElse(failure.violation));
    Path file = folder.resolve(name + ".conf");
    String scenario =
        saved
            .scenario()
            .toHocon()
            .replace(
                Json.compact(
                    folder.resolve(name + ".schedule").toAbsolutePath().normalize().toString()),
                Json.compact(name + ".schedule"));
    OutputFile.write(
        file,
        "# "
            + Text.printable(detail)
            + "\n\n"
            + scenario
            + "\n# The last events:\n"
            + events.lines().stream()
                .map(line -> "# " + line + "\n")
                .collect(Collectors.joining()));
    return new Failure(
        invariant,
        file.toAbsolutePath().normalize().toString(),
        failure.run,
        Objects.requireNonNull(occurrences.get(invariant)),
        saved.nodes().size(),
        saved.rest().givenFaults().size(),
        detail);
  }

  private Result replay(Case saved, Tail events) {
    try (Emulation emulation = hoplab.open(saved.scenario())) {
      Recorder trace = Recorder.trace(emulation, events);
      try (trace) {
        return emulation.finish();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
