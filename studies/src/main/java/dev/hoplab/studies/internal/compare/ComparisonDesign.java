package dev.hoplab.studies.internal.compare;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.sweep.Axis;
import dev.hoplab.studies.internal.sweep.SweepDesign;
import dev.hoplab.studies.internal.sweep.SweepPlan;
import dev.hoplab.studies.internal.text.ShellCommands;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison as a sweep over its rows, each of which gets the same trial under the same seed. */
public final class ComparisonDesign implements SweepDesign {
  private static final int MOST_SEEDS = 1_000;

  private final Scenario base;
  private final Lineup lineup;
  private final Schedule schedule;
  private final List<String> failing;
  private final List<Entrant> entrants;
  private final List<Figure> figures;
  private final SweepPlan plan;
  private final Map<Long, Trial> trials = new LinkedHashMap<>();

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
    figures = columns();
    try (Hoplab local = Hoplab.start()) {
      entrants =
          lineup.entrants(
              base.until(Duration.ofSeconds(schedule.end() + Schedule.TAIL))
                  .with("timeline.step", schedule.step() + "s"),
              local);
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
          trials.put(plan.seed(run), Trial.of(emulation, base, schedule, failing));
        }
      }
    }
  }

  private Emulation openAny(Hoplab local, long seed) {
    List<InputException> refusals = new ArrayList<>();
    for (Entrant entrant :
        entrants.stream().sorted(Comparator.comparing(Entrant::realTime)).toList()) {
      try {
        return local.open(entrant.scenario().seed(seed), Set.of());
      } catch (InputException e) {
        refusals.add(e);
      }
    }
    throw refusals.get(0);
  }

  private List<Figure> columns() {
    ComparisonFigures readers = new ComparisonFigures(schedule);
    return Stream.of(
            List.of(
                Figure.plain("radio", Result::radio),
                Figures.named("goal"),
                Figure.plain("fault", result -> trial(result.seed()).fault().describe()),
                Figure.plain("ready", readers::isReady)),
            readers.measured(),
            List.of(
                Figure.plain("offered", result -> result.traffic().offered()),
                Figure.plain("inFlight", result -> result.traffic().inFlight()),
                Figure.plain("commonestDrop", ComparisonFigures::commonestDrop),
                Figures.named("violation"),
                Figures.named("digest"),
                Figures.named("error"),
                Figures.named("notes")))
        .flatMap(List::stream)
        .toList();
  }

  private Trial trial(long seed) {
    return Objects.requireNonNull(trials.get(seed));
  }

  @Override
  public List<Figure> figures() {
    return figures;
  }

  @Override
  public Scenario complete(Scenario varied) {
    String label = varied.option("protocol").orElseThrow();
    long seed = Long.parseLong(varied.option("seed").orElseThrow());
    Entrant entrant =
        entrants.stream().filter(each -> each.label().equals(label)).findFirst().orElseThrow();
    return entrant
        .scenario()
        .seed(seed)
        .with("flows", "random:0")
        .flows(trial(seed).flows())
        .fault(trial(seed).fault());
  }

  @Override
  public String identity() {
    return "comparison " + Json.compact(schedule) + Json.compact(failing);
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
    return List.copyOf(trials.values());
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
    words.addAll(
        List.of(
            "--warm-up",
            schedule.warmUp() + "s",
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
