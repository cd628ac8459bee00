package dev.hoplab.studies.internal.search;

import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.medium.DeployedApplication;
import dev.hoplab.internal.medium.Disturbance;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.internal.run.Backend;
import dev.hoplab.internal.run.Internals;
import dev.hoplab.internal.run.Run;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.scenario.ScenarioKey;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What a search is aimed at, and what its plan says of itself.
 *
 * @param given what is the same in every run, with its protocol and any application as objects
 * @param providers the protocol's, and then any application's
 * @param network the given one, or the default
 * @param notes on what was given
 */
public record Subject(
    Scenario given,
    List<Object> providers,
    Topology network,
    List<String> notes,
    String radio,
    Goal goal,
    boolean recovers,
    boolean fallsSilent,
    boolean runsInRealTime,
    long settleTime,
    long patience,
    long flowInterval) {

  /** The settings that switch on every check that needs no second run. */
  public static final Map<String, String> CHECKS =
      Map.of("check.medium", "true", "oracle.loops", "all", "check.routes", "true");

  public static final String LIVENESS = "check.liveness";
  public static final String ISOLATION = "check.isolation";
  public static final String DELAY_MAX = "medium.delay-max";

  /** A later frame would outlive the timeouts on which protocols rest their claims. */
  private static final long LONGEST_DELAY = 500 * Time.MILLISECOND;

  public static Subject of(Hoplab hoplab, Scenario scenario) {
    Scenario given = scenario.reset("cluster");
    Backend backend = Internals.backendOf(hoplab).inThisJvm();
    try (Run run = PluginFailure.guard(() -> new Run(Internals.specOf(given), Set.of(), backend))) {
      ResolvedScenario resolved = run.scenario();
      ProtocolProvider protocol = Objects.requireNonNull(resolved.spec().provider());
      DeployedApplication application = resolved.application();
      Scenario named = given.protocol(protocol);
      Plan plan = resolved.plan();
      return new Subject(
          application == null ? named : named.application(application.provider()),
          application == null ? List.of(protocol) : List.of(protocol, application.provider()),
          resolved.topology(),
          resolved.notes(),
          resolved.option(ScenarioKey.RADIO),
          resolved.oracleSettings().goal(),
          plan.recovers(),
          plan.fallsSilent(),
          plan.runsInRealTime(),
          resolved.oracleSettings().settleTime(),
          resolved.oracleSettings().patience(),
          plan.flowInterval());
    }
  }

  public Subject given(Scenario other) {
    return new Subject(
        other,
        providers,
        network,
        notes,
        radio,
        goal,
        recovers,
        fallsSilent,
        runsInRealTime,
        settleTime,
        patience,
        flowInterval);
  }

  /** Whether a run without flows gets some by default. */
  public boolean needsFlows() {
    return goal.needsTraffic() && providers.size() == 1;
  }

  /** Whether the user gave a setting that only links by gain have a use for. */
  public boolean wantsGain() {
    return given.settings().given().keySet().stream().anyMatch(key -> key.startsWith("phy."));
  }

  public boolean leavesFramesToChance() {
    return Disturbance.of(given.settings()).leavesFramesToChance();
  }

  public ProtocolProvider protocol() {
    return (ProtocolProvider) providers.get(0);
  }

  /** The protocol's name, and that of any application, as the start of a file's name. */
  public String fileName() {
    return safe(protocol().name() + given.option("application").map(name -> "-" + name).orElse(""));
  }

  static String safe(String name) {
    return name.replaceAll("[^\\w-]", "_");
  }

  /** Whether the user gave this option or setting, so that no search may change it. */
  public boolean fixes(String key) {
    return given.option(key).isPresent() || given.settings().given().containsKey(key);
  }

  /** What was given, with those of these options and settings that it leaves open. */
  public Scenario with(Map<String, String> drawn) {
    Scenario scenario = given;
    for (Map.Entry<String, String> each : drawn.entrySet()) {
      scenario = fixes(each.getKey()) ? scenario : scenario.with(each.getKey(), each.getValue());
    }
    return scenario;
  }

  /** Adds frame faults to any that were given. */
  public Scenario withFrameFaults(Scenario scenario, List<FrameFault> faults) {
    List<FrameFault> all = new ArrayList<>(given.settings().get(FrameFault.SETTING));
    all.addAll(faults);
    return all.isEmpty()
        ? scenario
        : scenario.with(FrameFault.SETTING.key(), FrameFault.format(all));
  }

  public long longestDelay() {
    return fixes(DELAY_MAX) ? given.settings().get(Disturbance.DELAY_MAX) : LONGEST_DELAY;
  }

  /** Whether frames collide on the radio, which keeps a protocol from being held to recovery. */
  public static boolean collides(String radio) {
    return !radio.equals("ideal") && !radio.equals("wifi");
  }

  /**
   * Whether the given radio and loss leave room for a run in which it must converge. Where only
   * traffic makes routes, an application's may end too soon.
   */
  public boolean canBeHeldToRecovery() {
    return recovers
        && (needsFlows() || !goal.needsTraffic())
        && !collides(radio)
        && given.option("loss").orElse("0").equals("0");
  }
}
