package dev.hoplab.studies.internal.whatif;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.radio.energy.PowerSupply;
import dev.hoplab.internal.scenario.SurveySettings;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.sweep.Axis;
import dev.hoplab.studies.internal.sweep.SweepDesign;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import dev.hoplab.studies.internal.sweep.SweepPlan;
import dev.hoplab.topology.Topology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A what-if as a sweep. The first run stops just before the change, and gives the loads. Then come
 * the baselines, of which the first has the cases' seed, and then the cases.
 */
public final class WhatIfDesign implements SweepDesign {
  public static final int BEFORE = 0;
  public static final int FIRST_BASELINE = 1;

  private final Premise premise;
  private final Timetable timetable;
  private final int baselines;
  private final @Nullable Sites sites;
  private final List<Change> changes;
  private final Timing timing;
  private final Scenario common;
  private final SweepPlan plan;

  /** Reads the network and finds when it is ready, unless the folder knows. */
  public WhatIfDesign(
      Scenario base,
      Changes wanted,
      Timetable timetable,
      int baselines,
      Path folder,
      Feedback listener) {
    this.timetable = timetable;
    premise = new Premise(base, listener);
    Path table = wanted.sites();
    sites = table == null ? null : new Sites(table, premise, listener);
    changes = sites == null ? wanted.failuresOf(premise) : sites.changes();
    this.baselines = baselines > 0 ? baselines : usualBaselines(changes.size());
    timing =
        SweepFolder.storedIdentity(folder)
            .flatMap(Timing::in)
            .orElseGet(() -> timetable.timingOf(premise));
    if (timetable.endsAt() == 0 && base.option("until").isPresent()) {
      listener.note(
          "each case ends at "
              + timing.endsAt()
              + " s, and not at the scenario's until; --window or --until sets another end");
    }
    common =
        premise
            .withoutTraffic()
            .flows(timing.flows(premise, listener))
            .until(Duration.ofSeconds(timing.endsAt()))
            .with(PowerSupply.FROM.key(), timing.drawFrom() + "s");
    List<String> labels = new ArrayList<>(List.of("before"));
    IntStream.rangeClosed(1, this.baselines).forEach(number -> labels.add("baseline " + number));
    changes.forEach(change -> labels.add(change.label()));
    plan = new SweepPlan(premise.given, List.of(new Axis("case", labels)), 1, this);
  }

  /** Many cases need the noise known well, and can afford a tenth more runs. */
  private static int usualBaselines(int cases) {
    return Math.max(8, Math.min(30, cases / 10));
  }

  @Override
  public long seed(int run, long usual) {
    return run > FIRST_BASELINE && run < firstCase() ? usual + run - FIRST_BASELINE : usual;
  }

  @Override
  public Scenario complete(int run, Scenario varied) {
    return scenario(run).with(SurveySettings.FROM.key(), timing.changeAt() + "s");
  }

  private Scenario scenario(int run) {
    long time = timing.changeAt() * Time.SECOND;
    if (run == BEFORE) {
      return common.until(Duration.ofNanos(time)).with(SurveySettings.LINKS.key(), "true");
    }
    if (run < firstCase()) {
      return premise.placebo(time).map(common::fault).orElse(common).seed(plan.seed(run));
    }
    Change change = changes.get(run - firstCase());
    return switch (change.kind()) {
      case NODE -> common.fault(Fault.nodeDown(time, change.node()));
      case LINK -> common.fault(Fault.linkDown(time, change.node(), change.peer()));
      case SITE -> common.topology(networkOf(change));
    };
  }

  /** The text of a scenario file that repeats a run on any machine's cores. */
  public String scenarioText(int run) {
    Scenario scenario = scenario(run);
    for (String key : List.of("threads", "json", "cluster", "require-convergence")) {
      scenario = scenario.reset(key);
    }
    return scenario.toHocon();
  }

  private Topology networkOf(Change site) {
    return Objects.requireNonNull(sites).networkWith(site.node());
  }

  /** The names of the nodes that a new site has a two-way link with, on the study's radio. */
  public List<String> neighboursOf(Change site, String radio) {
    Topology network = Hoplab.network(common.topology(networkOf(site)).radio(radio), note -> {});
    int node = network.nodeCount() - 1;
    return IntStream.range(network.firstArc(node), network.firstArc(node + 1))
        .filter(network::isTwoWay)
        .mapToObj(arc -> network.name(network.target(arc)))
        .toList();
  }

  /** The network's nodes in their order, and then any sites. */
  public Topology allPlaces() {
    return sites == null ? premise.network : sites.networkWithAll();
  }

  @Override
  public String identity() {
    return "what-if " + Json.compact(timetable) + timing.identity();
  }

  @Override
  public List<Path> inputFiles() {
    return sites == null ? List.of() : List.of(sites.file());
  }

  @Override
  public boolean runsAlone(Scenario completed) {
    return premise.realTime;
  }

  @Override
  public boolean keepsResults() {
    return true;
  }

  public int firstCase() {
    return FIRST_BASELINE + baselines;
  }

  public boolean adds() {
    return sites != null;
  }

  public List<Change> changes() {
    return changes;
  }

  public Premise premise() {
    return premise;
  }

  public Timing timing() {
    return timing;
  }

  public SweepPlan plan() {
    return plan;
  }
}
