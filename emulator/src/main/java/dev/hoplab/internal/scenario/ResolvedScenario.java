package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.medium.DeployedApplication;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.section.OracleConfig;
import dev.hoplab.internal.radio.Air;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.energy.PowerSupply;
import dev.hoplab.internal.radio.registry.RadioKind;
import dev.hoplab.internal.workload.Churn;
import dev.hoplab.internal.workload.Mobility;
import dev.hoplab.internal.workload.PlannedFlow;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario with its files read, its names looked up and all of it checked. Good for one run. */
public final class ResolvedScenario {

  private static final int DEFAULT_BYTES = 64;

  private static final int BYTES_PER_ACTOR = 700;

  private ScenarioSpec scenario;
  private final JvmRole role;
  private final List<String> notes = new ArrayList<>();
  private final ProtocolProvider provider;
  private final RadioKind radioKind;
  private final Topology topology;
  private final @Nullable Mobility mobility;
  private final RadioModel radio;
  private final @Nullable Air air;
  private final @Nullable PowerSupply supply;
  private final int root;
  private final @Nullable DeployedApplication application;
  private final List<String> onlyInJava;
  private final List<RecordedCall> steps;
  private final RunDeployment deployment;
  private final DeployedPlan deployed;
  private final Plan plan;
  private TrafficPlan traffic;

  private final List<Fault> faults;
  private final Churn churn;

  public ResolvedScenario(ScenarioSpec given, JvmRole role) {
    this.role = role;
    role.requireFitting(given);
    List<ProtocolProvider> providers = Catalogue.providersFor(given);
    provider = Catalogue.protocolOf(given, providers);
    scenario = ScenarioDefaults.fillIn(given, provider);
    radioKind = Choices.parse(RadioKind.class, "radio", option(ScenarioKey.RADIO));
    StartingNetwork start = StartingNetwork.of(scenario, radioKind, seed(), until(), notes::add);
    mobility = start.mobility();
    topology = start.topology();
    radio = start.radio();
    air = start.air();
    root = scenario.option("root").map(this::rootNamed).orElse(0);
    supply = PowerSupply.of(settings(), radio.currents(), topology, root, notes::add).orElse(null);
    application = Plugins.deploy(scenario, topology, root);
    // A worker's objects are its plug-ins, and its client knows where they came from.
    onlyInJava = role.forClient() ? List.of() : Plugins.onlyInJava(given);
    steps = RecordedCalls.of(scenario);
    WorkloadReader reader = new WorkloadReader(scenario, topology, notes::add);
    faults = reader.faults(mobility != null);
    churn = Churn.of(settings(), topology, root, seed());
    FrameFault.requireNodes(settings(), topology);
    deployment =
        new RunDeployment(topology, root, settings(), radio, !role.forClient(), seed(), notes::add);
    deployed = DeployedPlan.of(provider, providers, deployment);
    plan = deployed.plan();
    try {
      if (plan.runsInRealTime()) {
        scenario = ScenarioDefaults.inRealTime(given, scenario, deployed.name());
        role.requireFitting(scenario);
      }
      ScenarioDefaults.requireFittingClock(scenario);
      requireFittingRadio();
      requireFitForJvms();

      traffic =
          TrafficPlan.of(
              scenario, reader.flows(), topology, root, plan, seed(), application != null);
      oracleConfig().requireRoom(BYTES_PER_ACTOR + plan.bytesPerNode(), role.share());
      traffic.requireRoom(plan.carriesBroadcasts() ? 1 : nodeCount() - 1, until(), lastChangeAt());
    } catch (InputException e) {
      plan.close();
      throw e;
    }
    noteUnusedSettings(providers);
    notes.addAll(oracleSettings().notes());
    if (supply != null
        && settings().get(PowerSupply.BATTERY) > 0
        && supply.battery(root) == 0
        && !usesRoot()) {
      notes.add(
          "node "
              + Text.quote(topology.name(root))
              + " is on mains, as the root, and is left out of the batteries' figures; --root names"
              + " another, and a battery in the network's file overrules that");
    }
    if (rssiByQuality()) {
      notes.add(
          "the protocol prices links by their RSSI, so that follows from each link's quality, by"
              + " which the oracle judges");
    }
  }

  /** Of the changes to the network whose time is known beforehand. */
  private long lastChangeAt() {
    long lastFault =
        faults.stream()
            .mapToLong(Fault::time)
            .filter(time -> time != Fault.CONVERGED)
            .max()
            .orElse(0);
    return Math.max(lastFault, mobility == null ? 0 : mobility.endsAt());
  }

  /** Returns whether there were any. */
  public boolean dropDefaultFlows() {
    boolean any = traffic.byDefault();
    traffic = traffic.withoutDefaultFlows();
    return any;
  }

  private int rootNamed(String name) {
    try {
      return topology.node(name);
    } catch (InputException e) {
      throw e.at("root");
    }
  }

  private void requireFittingRadio() {
    if (plan.usesAccessPoints() != radio.hasAccessPoints()) {
      throw new InputException(
          provider.name()
              + " needs "
              + (plan.usesAccessPoints() ? "access points" : "broadcast")
              + ", which the radio "
              + option(ScenarioKey.RADIO)
              + " lacks; use --radio "
              + (plan.usesAccessPoints() ? "wifi" : RadioKind.withBroadcast()));
    }
  }

  private void requireFitForJvms() {
    if (role.jvms() > 0 && plan.codec().isEmpty()) {
      throw new InputException("a run across JVMs needs a protocol with a codec");
    }
  }

  private List<Setting<?>> ownSettings() {
    return Stream.concat(
            deployed.settings(),
            Stream.concat(
                radioKind.settings().stream(),
                Stream.ofNullable(application)
                    .flatMap(each -> each.provider().settings().stream())))
        .toList();
  }

  /** Not an error, since a sweep may vary the protocol or the radio. */
  private void noteUnusedSettings(List<ProtocolProvider> providers) {
    Set<String> unused = new TreeSet<>(settings().given().keySet());
    unused.retainAll(
        Catalogue.settings(providers, Plugins.applicationsFor(scenario)).stream()
            .map(Setting::key)
            .toList());
    Stream.concat(ownSettings().stream(), Catalogue.general().stream())
        .map(Setting::key)
        .forEach(unused::remove);
    if (!unused.isEmpty()) {
      notes.add(
          String.join(", ", unused)
              + ": no effect on "
              + provider.name()
              + " over "
              + option(ScenarioKey.RADIO));
    }
  }

  /** All that shapes the result, with the files of flows and faults read in. */
  public ScenarioSpec resolved() {
    ScenarioSpec resolved =
        ScenarioDefaults.spellOut(ScenarioDefaults.withoutHostOptions(withCode()), ownSettings())
            .reset("flows")
            .reset("faults")
            .with("root", topology.name(root));
    return traffic.spellOut(resolved).withFaults(faults);
  }

  /** Names the application, and the code that only Java can give again. */
  private ScenarioSpec withCode() {
    ScenarioSpec named =
        application == null ? scenario : scenario.withApplication(application.provider());
    return named.with(ScenarioKey.FROM_JAVA, onlyInJava).reset(ScenarioKey.STEPS.text());
  }

  public @Nullable DeployedApplication application() {
    return application;
  }

  /** The calls of a stepped run that are to be made again. */
  public List<RecordedCall> steps() {
    return steps;
  }

  /** As it was given, with the defaults of its options filled in. */
  public ScenarioSpec spec() {
    return scenario;
  }

  public String option(ScenarioKey key) {
    return scenario.option(key.text()).orElseThrow();
  }

  public OracleConfig oracleConfig() {
    return new OracleConfig(
        topology,
        plan,
        root,
        oracleSettings().criteria(),
        judgedDestinations(),
        LinkCost.risk(radio.tries(), loss()),
        oracleSettings().checksDrops());
  }

  /** The destinations whose routes can affect the result. */
  public IntPredicate judgedDestinations() {
    if (oracleSettings().followsAllDestinations() || application != null) {
      return node -> true;
    }
    return traffic.targets(nodeCount())::get;
  }

  public int packetBytes(int given) {
    return given > 0 ? given : Math.max(1, Math.min(DEFAULT_BYTES, plan.maxPacketBytes()));
  }

  public OracleSettings oracleSettings() {
    return new OracleSettings(
        settings(), plan, radio.lookahead(), option(ScenarioKey.CLOCK).equals("virtual"));
  }

  public double loss() {
    return Double.parseDouble(option(ScenarioKey.LOSS));
  }

  /** Emulated seconds per real one, or 0 under the virtual clock. */
  public double speed() {
    return option(ScenarioKey.CLOCK).equals("real")
        ? Double.parseDouble(scenario.option("speed").orElse("1"))
        : 0;
  }

  public long seed() {
    return Long.parseLong(option(ScenarioKey.SEED));
  }

  public long until() {
    return scenario.option("until").map(Time::parse).orElse(Time.NEVER);
  }

  public Topology topology() {
    return topology;
  }

  public int root() {
    return root;
  }

  /** Whether the protocol has asked which node is the root, or an application could. */
  public boolean usesRoot() {
    return deployment.wasAskedForRoot() || application != null;
  }

  public Plan plan() {
    return plan;
  }

  public List<PlannedFlow> flows() {
    return traffic.flows();
  }

  public RadioModel radio() {
    return radio;
  }

  public @Nullable Air air() {
    return air;
  }

  /** Whether links go by gain, but the oracle needs readings that their qualities explain. */
  public boolean rssiByQuality() {
    return air != null
        && air.budget() != null
        && plan.linkCost(Frame.rssiAt(0)) != plan.linkCost(Frame.rssiAt(1));
  }

  public Optional<PowerSupply> supply() {
    return Optional.ofNullable(supply);
  }

  public List<Fault> faults() {
    return faults;
  }

  public Churn churn() {
    return churn;
  }

  public Optional<Mobility> mobility() {
    return Optional.ofNullable(mobility);
  }

  /** What was merged, dropped or ignored in the input. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public int nodeCount() {
    return topology.nodeCount();
  }

  public Settings settings() {
    return scenario.settings();
  }

  public int address(String nodeName) {
    return topology.node(nodeName);
  }
}
