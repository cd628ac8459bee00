package dev.hoplab.studies;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.sweep.RunRow;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import dev.hoplab.studies.internal.whatif.Change;
import dev.hoplab.studies.internal.whatif.Outcome;
import dev.hoplab.studies.internal.whatif.Premise;
import dev.hoplab.studies.internal.whatif.Timetable;
import dev.hoplab.studies.internal.whatif.Timing;
import dev.hoplab.studies.internal.whatif.WhatIfDesign;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** Sets each case of a what-if beside the baselines, saves its scenario, and ranks them. */
final class WhatIfSummariser {
  private static final String CASES = "cases";
  private static final int LONGEST_FILE_STEM = 60;

  /** Sums that are equal but for their rounding differ by less than this. */
  private static final double ROUNDING = 1e-9;

  private static final double RISK_OF_FALSE_EFFECT = 0.05;

  private final WhatIfDesign design;
  private final Premise premise;
  private final SweepFolder files;
  private final Path folder;
  private final List<RunRow> rows;

  /** The first has the cases' seed. Empty if one that the cases need has failed. */
  private final List<Outcome> baselines;

  private final String repairPercent;

  WhatIfSummariser(WhatIfDesign design, SweepFolder files, Path folder) {
    this.design = design;
    this.files = files;
    this.folder = folder;
    premise = design.premise();
    rows = files.rows();
    List<Outcome> sound =
        IntStream.range(WhatIfDesign.FIRST_BASELINE, design.firstCase())
            .filter(this::isSound)
            .mapToObj(this::outcome)
            .toList();
    baselines =
        isSound(WhatIfDesign.BEFORE) && isSound(WhatIfDesign.FIRST_BASELINE) ? sound : List.of();
    repairPercent =
        Stream.of("100", "99", "95", "90")
            .filter(percent -> slowestBaseline(percent) == 0)
            .findFirst()
            .orElse(Double.isFinite(slowestBaseline("90")) ? "90" : "50");
  }

  private boolean isSound(int run) {
    return rows.get(run).failure().isEmpty();
  }

  private Outcome outcome(int run) {
    return new Outcome(premise, files.result(run));
  }

  /**
   * How long a baseline took at most to have this percentage after a fault that changed nothing.
   */
  private double slowestBaseline(String percent) {
    return baselines.stream()
        .flatMap(each -> each.epochAt(design.timing().changeAt()).stream())
        .filter(epoch -> !epoch.untested())
        .mapToDouble(epoch -> orNever(epoch.repairTo().get(percent)))
        .max()
        .orElse(0);
  }

  private static double orNever(@Nullable Double time) {
    return time == null ? Double.POSITIVE_INFINITY : time;
  }

  WhatIfResult summarise() {
    OutputFile.folder(folder.resolve(CASES));
    Outcome before = baselines.isEmpty() ? null : outcome(WhatIfDesign.BEFORE);
    List<WhatIfResult.Case> cases = new ArrayList<>();
    for (int run = design.firstCase(); run < rows.size(); run++) {
      Change change = design.changes().get(run - design.firstCase());
      String scenario = save(run, change);
      cases.add(
          before != null && isSound(run)
              ? measure(change, outcome(run), before, scenario)
              : unmeasured(
                  change,
                  isSound(run) ? "the run without a change failed" : rows.get(run).failure(),
                  scenario));
    }
    cases.sort(ranking());
    WhatIfResult.Baseline baseline = before == null ? null : baseline(before);
    return new WhatIfResult(
        design.adds(),
        premise.keepsRoutes(),
        (double) design.timing().changeAt(),
        (double) design.timing().endsAt(),
        repairPercent,
        baseline,
        List.copyOf(cases),
        baseline == null ? List.of() : caveats(baseline, cases),
        rows.stream()
            .filter(row -> !row.failure().isEmpty())
            .map(row -> row.get("case") + ": " + row.failure())
            .toList());
  }

  private String save(int run, Change change) {
    String stem = change.label().replaceAll("[^A-Za-z0-9_.]+", "-");
    // The run's number tells names apart that differ only in case, or in what a file's name lacks.
    String name =
        CASES
            + "/run-"
            + run
            + "-"
            + stem.substring(0, Math.min(stem.length(), LONGEST_FILE_STEM))
            + ".conf";
    files.write(name, design.scenarioText(run));
    return folder.resolve(name).toString();
  }

  private WhatIfResult.Baseline baseline(Outcome before) {
    Outcome first = baselines.get(0);
    return new WhatIfResult.Baseline(
        first.result().protocol(),
        first.result().radio(),
        first.result().nodes(),
        baselines.size(),
        before.result().routesCorrect(),
        first.delivery(Optional.empty(), first),
        first.packets(Optional.empty()),
        first.packetsLost(Optional.empty()),
        first.lifetimeDays(Optional.empty()));
  }

  private static WhatIfResult.Case unmeasured(Change change, String reason, String scenario) {
    return new WhatIfResult.Case(
        change.node(),
        change.peer().isEmpty() ? null : change.peer(),
        null,
        null,
        null,
        List.of(),
        List.of(),
        Map.of(),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        Map.of(),
        List.of(),
        reason,
        scenario);
  }

  private WhatIfResult.Case measure(
      Change change, Outcome outcome, Outcome before, String scenario) {
    Outcome baseline = baselines.get(0);
    Optional<String> own = change.ownNode();
    Differences differences = new Differences(outcome);
    Double delivery =
        differences.of(WhatIfResult.Case.DELIVERY, run -> run.delivery(own, baseline));
    Double best = outcome.bestDelivery(own, baseline);
    Double bestBefore = baseline.bestDelivery(own, baseline);
    Double packets =
        differences.of(
            WhatIfResult.Case.PACKETS,
            run -> run.packets(own) == 0 ? null : Double.valueOf((double) run.packetsLost(own)));
    // A site that takes over the load is no gain if its own battery is then the first to be empty.
    Double lifetime =
        differences.of(
            WhatIfResult.Case.LIFETIME,
            run -> run.lifetimeDays(own.filter(node -> !design.adds())));
    Optional<Result.Epoch> epoch =
        outcome
            .epochAt(design.timing().changeAt())
            .filter(each -> !design.adds() && !each.untested());
    epoch
        .map(each -> orNever(each.repairTo().get(repairPercent)))
        .filter(time -> time > 0 && time <= slowestBaseline(repairPercent))
        .ifPresent(time -> differences.withinNoise.add(WhatIfResult.Case.REPAIR));
    List<String> cutOff = outcome.partedFromLargest(baseline);
    Optional<List<String>> rootless =
        premise.treeRoot().map(root -> outcome.partedFrom(root, baseline));
    List<String> affected =
        design.adds()
            ? premise
                .treeRoot()
                .map(root -> baseline.partedFrom(root, outcome))
                .orElseGet(() -> baseline.partedFromLargest(outcome))
            : rootless.orElse(cutOff);
    List<String> neighbours =
        design.adds() ? design.neighboursOf(change, outcome.result().radio()) : List.of();
    return new WhatIfResult.Case(
        change.node(),
        change.peer().isEmpty() ? null : change.peer(),
        cutOff.size(),
        rootless.map(List::size).orElse(null),
        design.adds() ? affected.size() : null,
        affected,
        neighbours,
        epoch.map(Result.Epoch::repairTo).orElse(Map.of()),
        epoch.map(each -> lengthOf(each, outcome.result())).orElse(null),
        outcome.packetsLost(own),
        (design.adds() ? outcome : before).load(change),
        delivery,
        best == null || bestBefore == null ? null : difference(best, bestBefore),
        packets,
        lifetime,
        Collections.unmodifiableMap(differences.noise),
        List.copyOf(differences.withinNoise),
        Optional.ofNullable(remark(change, before, neighbours))
            .or(() -> epoch.filter(this::brokeAgain).map(each -> "the repair did not hold"))
            .orElse(null),
        scenario);
  }

  /** Where packets are judged, the time of a repair is that of the first route, however brief. */
  private boolean brokeAgain(Result.Epoch epoch) {
    return !premise.keepsRoutes()
        && epoch.repairTo().get(repairPercent) != null
        && 100 * epoch.routesCorrect() < Integer.parseInt(repairPercent);
  }

  /** An empty battery or a fault of the scenario may end it before the run does. */
  private static double lengthOf(Result.Epoch epoch, Result result) {
    return result.epochs().stream()
            .mapToDouble(Result.Epoch::startedAt)
            .filter(start -> start > epoch.startedAt())
            .findFirst()
            .orElse(result.endedAt())
        - epoch.startedAt();
  }

  private @Nullable String remark(Change change, Outcome before, List<String> neighbours) {
    return switch (change.kind()) {
      case SITE -> neighbours.isEmpty() ? "out of reach" : null;
      case LINK -> before.isUp(change.node()) && before.isUp(change.peer()) ? null : "down already";
      case NODE ->
          !before.isUp(change.node())
              ? "down already"
              : !premise.isSink(change.node())
                  ? null
                  : premise.isTree() ? "the root" : "the flows' target";
    };
  }

  /** One case's figures less the baseline's, and which of those the baselines' spread explains. */
  private final class Differences {
    final Map<String, Double> noise = new LinkedHashMap<>();
    final List<String> withinNoise = new ArrayList<>();
    private final Outcome outcome;

    Differences(Outcome outcome) {
      this.outcome = outcome;
    }

    @Nullable Double of(String name, Function<Outcome, @Nullable Double> figure) {
      Double with = figure.apply(outcome);
      Double without = figure.apply(baselines.get(0));
      if (with == null || without == null) {
        return null;
      }
      double change = difference(with, without);
      double[] values =
          baselines.stream()
              .map(figure)
              .filter(Objects::nonNull)
              .mapToDouble(Double::doubleValue)
              .toArray();
      if (values.length > 1) {
        double margin = difference(marginOf(values), 0);
        noise.put(name, margin);
        if (change != 0 && Math.abs(change) <= margin) {
          withinNoise.add(name);
        }
      }
      return change;
    }

    /**
     * Of the difference between two runs. Among hundreds of cases some would pass a margin that is
     * meant for one, so the risk is shared out among them, as Bonferroni does.
     */
    private double marginOf(double[] values) {
      double mean = Arrays.stream(values).average().orElseThrow();
      double variance =
          Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
              / (values.length - 1);
      return TDistribution.of(values.length - 1.0)
              .inverseSurvivalProbability(RISK_OF_FALSE_EFFECT / 2 / design.changes().size())
          * Math.sqrt(2 * (variance < ROUNDING * ROUNDING ? 0 : variance));
    }
  }

  private static double difference(double with, double without) {
    return Math.abs(with - without) < ROUNDING ? 0 : with - without;
  }

  /** By harm, or for sites by gain. A change within the noise counts as none. */
  private Comparator<WhatIfResult.Case> ranking() {
    double sign = design.adds() ? -1 : 1;
    return Comparator.comparing((WhatIfResult.Case each) -> !each.measured())
        .thenComparingDouble(each -> sign * rounded(each.deliveryEffect()))
        .thenComparingInt(each -> -each.affectedNodes().size())
        .thenComparingDouble(
            each -> sign * effect(each, WhatIfResult.Case.LIFETIME, each.lifetimeDaysChange()))
        .thenComparingDouble(
            each -> -sign * effect(each, WhatIfResult.Case.PACKETS, each.packetsLostChange()))
        .thenComparingDouble(each -> -Objects.requireNonNullElse(each.load(), 0.0));
  }

  private static double effect(WhatIfResult.Case each, String name, @Nullable Double change) {
    return change == null || each.withinNoise().contains(name) ? 0 : rounded(change);
  }

  /** So that equal changes tie, also -0 and 0. */
  private static double rounded(double change) {
    return Math.rint(change / ROUNDING) + 0.0;
  }

  private List<String> caveats(WhatIfResult.Baseline baseline, List<WhatIfResult.Case> cases) {
    List<String> caveats = new ArrayList<>();
    Timing timing = design.timing();
    if (timing.neverReady()
        || (premise.keepsRoutes() && baseline.routesCorrect() < Timetable.READY_SHARE)) {
      caveats.add(
          "The network was not ready: "
              + (timing.neverReady()
                  ? "it never kept "
                      + Format.percent(Timetable.READY_SHARE)
                      + " of its routes, and "
                  : "")
              + Format.percent(baseline.routesCorrect())
              + " were right at "
              + timing.changeAt()
              + " s. --at sets a later time.");
    }
    long unfinished =
        cases.stream()
            .filter(
                each ->
                    !each.repairTo().isEmpty()
                        && each.repairTo().get(repairPercent) == null
                        && !each.withinNoise().contains(WhatIfResult.Case.REPAIR))
            .count();
    if (unfinished > 0) {
      caveats.add(
          "The repair had not ended in "
              + Text.count(unfinished, "case")
              + ", whose loss of delivery may not last. --window waits longer.");
    }
    Result.Energy energy = baselines.get(0).result().energy();
    if (energy != null && energy.firstDeath() != null) {
      caveats.add(
          "Even without a change, the battery of "
              + energy.firstToDie()
              + " is empty at "
              + Format.seconds(energy.firstDeath())
              + ". Cases are set against the network at the end, so what that death cuts off is in"
              + " no row. A shorter --window or larger batteries show it.");
    }
    if (baselines.size() < 2) {
      caveats.add("Only one run without a change succeeded, so the noise is unknown.");
    }
    if (premise.moves()) {
      caveats.add(
          "The nodes move, so the figures of routes and of who is cut off hold for one moment.");
    }
    if (!premise.keepsRoutes()) {
      caveats.add(
          "This protocol is judged by its packets, so a case counts only as far as the flows pass"
              + " it.");
    }
    return List.copyOf(caveats);
  }
}
