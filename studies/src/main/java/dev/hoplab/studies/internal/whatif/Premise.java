package dev.hoplab.studies.internal.whatif;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.internal.run.Internals;
import dev.hoplab.internal.scenario.JvmRole;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.scenario.StartingNetwork;
import dev.hoplab.internal.scenario.SurveySettings;
import dev.hoplab.internal.workload.PlannedFlow;
import dev.hoplab.internal.workload.RandomFlows;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.sweep.SweepRunner;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What all runs of a what-if share: the user's scenario, read once and without what cannot stay.
 */
public final class Premise {
  private static final int DEFAULT_FLOWS = 20;
  private static final String ENDS = "random-flows.ends";

  /** As it was given, less what a what-if leaves out. */
  final Scenario given;

  final Topology network;
  final GoalDefinition.Pairs pairs;
  final String root;
  final boolean realTime;
  final long settleTime;
  final long flowInterval;

  /** The scenario's own, which every run has. */
  final List<Fault> faults;

  final List<Flow> listedFlows;
  final List<PlannedFlow> randomFlows;

  /** Reads and checks the scenario. */
  Premise(Scenario scenario, Feedback listener) {
    given = withoutRepeats(scenario, listener);
    ResolvedScenario run = resolve(given);
    run.notes().forEach(listener::note);
    network = run.topology();
    pairs = run.oracleSettings().criteria().scope().pairs();
    root = network.name(run.root());
    realTime = run.speed() > 0;
    settleTime = run.oracleSettings().settleTime();
    flowInterval = run.plan().flowInterval();
    long until = scenario.option("until").map(Time::parse).orElse(Time.NEVER);
    faults =
        run.faults().stream()
            .filter(fault -> fault.time() != Fault.CONVERGED && fault.time() < until)
            .toList();
    if (faults.size() < run.faults().size()) {
      listener.note(
          "left out "
              + Text.count(run.faults().size() - faults.size(), "fault")
              + " of the scenario; a what-if keeps only those with a time before its end");
    }
    listedFlows = run.resolved().flows();
    boolean hasTraffic =
        given.option("flows").isPresent() || !listedFlows.isEmpty() || run.application() != null;
    List<PlannedFlow> flows = hasTraffic ? run.flows() : resolve(withDefaultFlows()).flows();
    randomFlows = flows.subList(listedFlows.size(), flows.size());
    if (flows.isEmpty() && run.application() == null && !keepsRoutes()) {
      throw new InputException("this protocol is judged by its packets, so a what-if needs flows");
    }
  }

  /** These would differ from run to run, or repeat one run that has no case's change in it. */
  private static Scenario withoutRepeats(Scenario scenario, Feedback listener) {
    Scenario kept = SweepRunner.withoutOutputs(scenario, listener);
    for (String key : List.of("churn.count", "steps", "replay")) {
      if (kept.option(key).isPresent()
          || !kept.settings().given().getOrDefault(key, "0").equals("0")) {
        listener.note("a what-if leaves out the scenario's " + key);
      }
      kept = kept.reset(key);
    }
    return kept;
  }

  private static ResolvedScenario resolve(Scenario scenario) {
    return PluginFailure.guard(
        () -> {
          ResolvedScenario run =
              new ResolvedScenario(Internals.specOf(scenario.reset("cluster")), JvmRole.ALONE);
          run.plan().close();
          return run;
        });
  }

  private Scenario withDefaultFlows() {
    Scenario scenario =
        given.with("flows", RandomFlows.PREFIX + Math.min(DEFAULT_FLOWS, network.nodeCount() - 1));
    return isTree() && !given.settings().given().containsKey(ENDS)
        ? scenario.with(ENDS, "to-root")
        : scenario;
  }

  long seed() {
    return Long.parseLong(given.option("seed").orElse("1"));
  }

  long networkSeed() {
    return given.settings().get(StartingNetwork.SEED).orElse(seed());
  }

  /** With its faults, without flows or an end, and on the same network under any seed. */
  Scenario withoutTraffic() {
    return given
        .reset("until")
        .reset("faults")
        .faults(faults)
        .with("root", root)
        .with("flows", RandomFlows.PREFIX + 0)
        .reset(SurveySettings.FROM.key())
        .reset(SurveySettings.LINKS.key())
        .with(StartingNetwork.SEED.key(), Long.toString(networkSeed()));
  }

  /** When the last node has booted, and the last of the scenario's own faults has happened. */
  long undisturbedFrom() {
    return Math.max(
        Time.parse(given.settings().given().getOrDefault("boot.spread", "0")),
        faults.stream().mapToLong(Fault::time).max().orElse(0));
  }

  /**
   * A fault that changes nothing but begins an epoch, which gives a baseline its times of repair.
   */
  Optional<Fault> placebo(long time) {
    Set<String> switchedOff =
        faults.stream()
            .filter(fault -> fault.action() == Fault.Action.NODE_DOWN)
            .map(Fault::node)
            .collect(Collectors.toSet());
    return IntStream.range(0, network.nodeCount())
        .mapToObj(network::name)
        .filter(name -> !switchedOff.contains(name))
        .findFirst()
        .map(name -> Fault.nodeUp(time, name));
  }

  public Topology network() {
    return network;
  }

  public boolean moves() {
    return given.option("mobility").isPresent();
  }

  /** Whether it has routes to judge before any packet is sent. */
  public boolean keepsRoutes() {
    return pairs == GoalDefinition.Pairs.ALL || isTree();
  }

  public boolean isTree() {
    return pairs == GoalDefinition.Pairs.ROOT;
  }

  /** The root of a tree, whose routes are the whole network's and not its own. */
  public Optional<String> treeRoot() {
    return Optional.of(root).filter(name -> isTree());
  }

  /** Whether a node is a tree's root, or the one target of several nodes' flows. */
  public boolean isSink(String node) {
    List<Flow> flows =
        Stream.concat(listedFlows.stream(), randomFlows.stream().map(PlannedFlow::flow)).toList();
    return treeRoot().equals(Optional.of(node))
        || (flows.stream().allMatch(flow -> flow.target().equals(node))
            && flows.stream().map(Flow::source).distinct().count() > 1);
  }
}
