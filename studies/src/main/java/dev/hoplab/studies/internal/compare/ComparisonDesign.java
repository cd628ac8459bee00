package dev.hoplab.studies.internal.compare;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.PhaseFigures;
import dev.hoplab.studies.internal.figure.Phases;
import dev.hoplab.studies.internal.sweep.Axis;
import dev.hoplab.studies.internal.sweep.SweepDesign;
import dev.hoplab.studies.internal.sweep.SweepPlan;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;

/** A comparison as a sweep over its rows, each of which gets the same trial under the same seed. */
public final class ComparisonDesign implements SweepDesign {
  private static final String BOOT_SPREAD = "boot.spread";
  private static final int MOST_SEEDS = 1_000;

  private final Scenario base;
  private final Lineup lineup;
  private final Schedule schedule;
  private final List<String> failing;
  private final List<Entrant> entrants;

  private final SweepPlan plan;
  private final List<Trial> trials = new ArrayList<>();

  /** By run, where the schedule waits for readiness. */
  private final Map<Integer, Long> warmUps = new ConcurrentHashMap<>();

  /** Reads the network, and refuses a comparison of which nothing could run. */
  public ComparisonDesign(
      Scenario base,
      Lineup lineup,
      Schedule schedule,
      List<String> failing,
      int seeds,
      Feedback listener) {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new InputException(
          "a comparison has from 1 to " + Text.count(MOST_SEEDS, "seed") + ", not " + seeds);
    }
    this.base = base;
    this.lineup = lineup;
    this.schedule = schedule;
    this.failing = failing;

    try (Hoplab local = Hoplab.start()) {
      entrants =
          lineup.entrants(
              booting().until(Duration.ofSeconds(schedule.latestEnd() + Schedule.TAIL)), local);
      plan =
          new SweepPlan(
              base,
              List.of(new Axis("protocol", entrants.stream().map(Entrant::label).toList())),
              seeds,
              this);
      for (int run = 0; run < seeds; run++) {
        try (Emulation emulation = openAny(local, plan.seed(run))) {
          if (run == 0) {
            emulation.inputNotes().forEach(listener::note);
          }
          trials.add(Trial.of(emulation, base, schedule, failing));
        }
      }
    }
  }

  private Emulation openAny(Hoplab local, long seed) {
    List<InputException> refusals = new ArrayList<>();
    for (Entrant entrant :
        entrants.stream()
            // By gain, a row on another radio has other links.
            .sorted(
                Comparator.comparing((Entrant each) -> !each.otherRadio().isEmpty())
                    .thenComparing(Entrant::realTime))
            .toList()) {
      try {
        return local.open(entrant.scenario().seed(seed), Set.of());
      } catch (InputException e) {
        refusals.add(e);
      }
    }
    throw refusals.get(0);
  }

  /** Timers that all start in one instant would flatter or hurt a protocol by accident. */
  private Scenario booting() {
    return schedule.bootsTogether() || base.settings().given().containsKey(BOOT_SPREAD)
        ? base
        : base.with(BOOT_SPREAD, "1s");
  }

  /** The nanoseconds within which the nodes power on. */
  public long bootSpread() {
    return Time.parse(booting().settings().given().getOrDefault(BOOT_SPREAD, "0"));
  }

  /** Where the schedule waits for readiness, finds how long the warm-ups of these runs are. */
  public void findWarmUps(List<Integer> runs, int atOnce) {
    if (!schedule.untilReady()) {
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(atOnce);
    try (Hoplab local = Hoplab.start()) {
      Map<Boolean, List<Integer>> byClock =
          runs.stream().collect(Collectors.partitioningBy(run -> entrantOf(run).realTime()));
      List<Future<?>> found = new ArrayList<>();
      Objects.requireNonNull(byClock.get(false))
          .forEach(run -> found.add(pool.submit(() -> findWarmUp(local, run))));
      for (Future<?> each : found) {
        each.get();
      }
      Objects.requireNonNull(byClock.get(true)).forEach(run -> findWarmUp(local, run));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the comparison was interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  /** Until its warm-up is known, a run has the longest. */
  private void findWarmUp(Hoplab local, int run) {
    warmUps.put(
        run,
        Readiness.secondsUntilReady(
            local, plan.scenario(run), entrantOf(run), schedule, bootSpread()));
  }

  private Entrant entrantOf(int run) {
    return entrants.get(run / plan.seeds());
  }

  private Trial trialOf(int run) {
    return trials.get(run % plan.seeds());
  }

  @Override
  public List<Figure> figures() {
    return PhaseFigures.ALL;
  }

  @Override
  public Phases phases(int run) {
    return schedule.phases(
        warmUps.getOrDefault(run, schedule.warmUp()), trialOf(run).faultOffset());
  }

  @Override
  public Scenario complete(int run, Scenario varied) {
    Phases phases = phases(run);
    Scenario own = entrantOf(run).scenario();
    // Warm-ups differ in length, so each row's draw is measured from when its flows begin.
    return (trialOf(run).onBatteries() ? own.with("energy.from", phases.opensAt() + "s") : own)
        .seed(plan.seed(run))
        .until(Duration.ofSeconds(phases.closesAt() + Schedule.TAIL))
        .with("timeline.step", schedule.step(phases) + "s")
        .with("flows", "random:0")
        .flows(trialOf(run).flows(phases))
        .fault(trialOf(run).fault(phases));
  }

  @Override
  public String identity() {
    return "comparison " + schedule.identity() + Json.compact(failing);
  }

  @Override
  public List<Path> inputFiles() {
    return lineup.plugins();
  }

  @Override
  public boolean runsAlone(Scenario completed) {
    return entrants.stream()
        .anyMatch(
            each ->
                each.realTime()
                    && each.scenario().option("protocol").equals(completed.option("protocol")));
  }

  @Override
  public boolean keepsResults() {
    return true;
  }

  public SweepPlan plan() {
    return plan;
  }

  public Schedule schedule() {
    return schedule;
  }

  public List<Entrant> entrants() {
    return entrants;
  }

  public List<Trial> trials() {
    return List.copyOf(trials);
  }

  public boolean choosesFault() {
    return failing.isEmpty();
  }

  /** The command that makes this comparison. */
  public String command() {
    List<String> words =
        new ArrayList<>(
            List.of(
                "--protocols", String.join(",", entrants.stream().map(Entrant::label).toList())));
    lineup.plugins().forEach(file -> words.addAll(List.of("--plugin", file.toString())));
    if (!failing.isEmpty()) {
      words.add(failing.size() == 1 ? "--fail-node" : "--fail-link");
      words.addAll(failing);
    }
    if (schedule.untilReady()) {
      words.addAll(List.of("--warm-up", "ready"));
    }
    if (schedule.bootsTogether()) {
      words.addAll(List.of("--set", BOOT_SPREAD + "=0"));
    }
    words.addAll(
        List.of(
            schedule.untilReady() ? "--warm-up-limit" : "--warm-up",
            schedule.warmUp() + "s",
            "--fault-spread",
            schedule.faultSpread() + "s",
            "--window",
            schedule.firstWindow() + "s",
            "--second-window",
            schedule.secondWindow() + "s",
            "--seeds",
            Integer.toString(plan.seeds()),
            "--out",
            "DIR"));
    return ShellCommands.command(
        "compare",
        base,
        words.stream().map(word -> " " + ShellCommands.quote(word)).collect(Collectors.joining()));
  }
}
