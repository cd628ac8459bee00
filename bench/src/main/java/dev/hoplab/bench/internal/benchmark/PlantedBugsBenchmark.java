package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.JsonRecords;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.Exploration;
import dev.hoplab.studies.ExplorationResult;
import dev.hoplab.studies.StressResult;
import dev.hoplab.studies.StressTest;
import dev.hoplab.studies.StressTest.Technique;
import dev.hoplab.studies.StudyListener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** How soon the two searches show the bugs that are planted in the protocols. */
final class PlantedBugsBenchmark {

  private static final int SECONDS = 30;
  private static final int RUNS = 1000;
  private static final double SHARE_WITHIN_RUNS = 0.9;
  private static final int SECONDS_FOR_AODV = 15;
  private static final int SEEDS_FOR_TECHNIQUES = 2;

  /** For each size of network. */
  private static final Duration EXPLORING = Duration.ofSeconds(8);

  /** What a stress test of one bug came to. */
  private record Found(PlantedBug bug, OptionalLong runs, double seconds) {}

  private final Hoplab hoplab;
  private final Path folder;
  private final List<PlantedBug> bugs;

  PlantedBugsBenchmark(Hoplab hoplab, Path folder) {
    this.hoplab = hoplab;
    this.folder = folder;
    bugs =
        Stream.iterate(
                Path.of(System.getProperty("hoplab.launcher", "")).toAbsolutePath(),
                Objects::nonNull,
                Path::getParent)
            .filter(checkout -> Files.isDirectory(checkout.resolve("bench/src/planted")))
            .findFirst()
            .map(PlantedBug::all)
            .orElse(List.of());
  }

  private static List<Measurement> withoutSource() {
    return List.of(
        new Measurement(
            "Planted bugs",
            "not run, since there is no source to plant them in",
            "a checkout of hoplab",
            false));
  }

  /** Each bug gets a process of its own, as a user would start it. */
  List<Measurement> stress() {
    if (bugs.isEmpty()) {
      return withoutSource();
    }
    List<Found> all = bugs.stream().map(this::stress).toList();
    List<Measurement> lines = new ArrayList<>();
    for (Found found : all) {
      lines.add(
          new Measurement(
              found.bug.name(),
              found.runs.isEmpty()
                  ? "not found"
                  : "found in run "
                      + Text.grouped(found.runs.getAsLong())
                      + ", and shrunk after "
                      + Format.seconds(found.seconds),
              "within " + SECONDS + " s",
              found.runs.isPresent()));
    }
    for (boolean later : List.of(false, true)) {
      List<Found> some = all.stream().filter(found -> found.bug.later() == later).toList();
      String name = later ? "Bugs written after the search" : "Bugs written before the search";
      lines.add(share(name + ", found within " + SECONDS + " s", some, Long.MAX_VALUE, 1));
      lines.add(
          share(name + ", found within " + Text.count(RUNS, "run"), some, RUNS, SHARE_WITHIN_RUNS));
    }
    lines.add(soundAodv());
    return lines;
  }

  private Found stress(PlantedBug bug) {
    Scenario scenario = bug.build(folder);
    List<String> options =
        new ArrayList<>(
            List.of(
                "--fail-fast",
                "--for=" + SECONDS + "s",
                "--plugin",
                scenario.options("plugin").get(0)));
    bug.settings().forEach(pair -> options.add("--set=" + pair));
    TimedProcess process =
        TimedProcess.search("stress", TimedProcess.intoNewFolder(folder, options));
    StressResult result = JsonRecords.read(process.output(), StressResult.class);
    return new Found(
        bug,
        isShownBy(bug, result.failures()) ? OptionalLong.of(result.runs()) : OptionalLong.empty(),
        process.seconds());
  }

  /** A failure that the sound protocol has too says nothing of the bug. */
  private boolean isShownBy(PlantedBug bug, List<StressResult.Failure> failures) {
    return failures.stream()
        .map(failure -> bug.mended(Scenario.read(Path.of(failure.scenario()))))
        .anyMatch(scenario -> hoplab.run(scenario).violations().isEmpty());
  }

  private static Measurement share(String name, List<Found> all, long mostRuns, double target) {
    long found =
        all.stream()
            .filter(each -> each.runs.isPresent() && each.runs.getAsLong() <= mostRuns)
            .count();
    return new Measurement(
        name, found + " of " + all.size(), Format.percent(target), found >= target * all.size());
  }

  private Measurement soundAodv() {
    List<String> options = List.of("--protocol=aodv", "--runs=" + RUNS);
    TimedProcess median =
        TimedProcess.medians(
                3,
                List.of(
                    () ->
                        TimedProcess.launch(
                            "", "stress", TimedProcess.intoNewFolder(folder, options))))
            .get(0);
    return new Measurement(
        Text.count(RUNS, "run") + " of aodv",
        median.time(),
        "at most " + SECONDS_FOR_AODV + " s",
        median.seconds() <= SECONDS_FOR_AODV);
  }

  /** Counted in runs, so the figures are the same on any machine. */
  List<Measurement> techniques() {
    if (bugs.isEmpty()) {
      return withoutSource();
    }
    List<Long> withAll = runsToFailure(UnaryOperator.identity());
    List<Measurement> lines = new ArrayList<>();
    for (Technique technique : Technique.values()) {
      List<Long> without = runsToFailure(test -> test.without(technique));
      lines.add(
          new Measurement(
              "Without " + Choices.name(technique),
              describe(without) + "; with it " + describe(withAll),
              "more runs in all",
              total(without) > total(withAll)));
    }
    return lines;
  }

  /** For each bug and seed; one more than the limit where the bug was not found. */
  private List<Long> runsToFailure(UnaryOperator<StressTest> change) {
    List<Long> runs = new ArrayList<>();
    for (PlantedBug bug : bugs) {
      StressTest test = change.apply(StressTest.of(bug.build(folder)).runs(RUNS));
      for (int seed = 1; seed <= SEEDS_FOR_TECHNIQUES; seed++) {
        runs.add(test.seed(seed).runsToFailure(hoplab).orElse(RUNS + 1));
      }
    }
    return runs;
  }

  private static long total(List<Long> runs) {
    return runs.stream().mapToLong(each -> Math.min(RUNS, each)).sum();
  }

  private static String describe(List<Long> runs) {
    return runs.stream().filter(each -> each <= RUNS).count()
        + " of "
        + runs.size()
        + " searches found their bug within "
        + Text.count(RUNS, "run")
        + ", and all took "
        + Text.count(total(runs), "run");
  }

  List<Measurement> explore() {
    return bugs.isEmpty() ? withoutSource() : bugs.stream().map(this::explore).toList();
  }

  private Measurement explore(PlantedBug bug) {
    List<String> tried = new ArrayList<>();
    for (int nodes : List.of(3, 4)) {
      ExplorationResult result =
          Exploration.of(bug.build(folder))
              .nodes(nodes)
              .lasting(EXPLORING)
              .run(hoplab, folder.resolve("explored"), StudyListener.NONE);
      if (isShownBy(bug, result.failures())) {
        return new Measurement(
            bug.name(),
            "found with "
                + Text.count(result.failures().get(0).nodes(), "node")
                + " and "
                + Text.count(result.deviationsCovered() + 1, "deviation")
                + ", in schedule "
                + Text.grouped(result.schedules()),
            "found",
            true);
      }
      tried.add(
          nodes
              + " nodes "
              + (result.deviationsCovered() < 0
                  ? "not even calm"
                  : "and " + Text.count(result.deviationsCovered(), "deviation")));
    }
    return new Measurement(
        bug.name(), "not found; covered " + String.join(", ", tried), "found", false);
  }
}
