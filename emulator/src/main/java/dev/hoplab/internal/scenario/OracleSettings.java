package dev.hoplab.internal.scenario;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the oracle judges by, how long it waits, and what it checks beyond the goal. */
public record OracleSettings(Settings settings, Plan plan, long lookahead, boolean virtual) {
  /** The destinations towards which loops are followed under the on-demand goal. */
  enum LoopScope {
    FLOWS,
    ALL
  }

  /** The goals that any protocol which keeps routes can be judged by. */
  enum GoalChoice {
    ARRIVING,
    SHORTEST,
    LEAST_ETX
  }

  private static final Setting<Optional<GoalChoice>> GOAL =
      Setting.choice(
              "oracle.goal",
              GoalChoice.ARRIVING,
              "what a right route is; auto is the protocol's own goal")
          .orAuto();
  private static final Setting<Double> SHARE =
      Setting.number(
          "oracle.share", 1, 0.01, 1, "the share of right routes at which the goal counts as held");
  private static final Setting<Double> MIN_QUALITY =
      Setting.number(
          "oracle.min-quality",
          0,
          0,
          1,
          "a link that is poorer in either direction is optional: no route is demanded because of"
              + " it");
  private static final Setting<Double> TOLERANCE =
      Setting.number(
          "oracle.tolerance",
          1.25,
          1,
          1000,
          "least-etx: a right route has at most this times the least ETX");
  private static final Setting<Long> TIMELINE_STEP =
      Setting.duration(
          "timeline.step",
          "0s",
          "length of an interval in the timelines of traffic and frames; 0 is automatic");
  private static final Setting<Boolean> DROPS =
      Setting.flag(
          "check.routes",
          false,
          "check that no packet is dropped for want of a route while the reported ones arrive");
  private static final Setting<Boolean> STOPPING =
      Setting.flag(
          "check.stopping",
          false,
          "run again for half the time, to check that what is reported of that half is the same");
  private static final Setting<LoopScope> LOOPS =
      Setting.choice(
          "oracle.loops",
          LoopScope.FLOWS,
          "on demand: follow loops towards the flows' targets, or all nodes");

  private static final Setting<Long> SETTLE =
      Setting.duration(
          "oracle.settle",
          "0s",
          "how long the goal holds before a network counts as settled; 0 is the protocol's choice");

  private static final Setting<Long> PATIENCE =
      Setting.duration(
          "oracle.patience",
          "0s",
          "how long a run goes on without progress; 0 is the protocol's choice");

  private static final Setting<Boolean> LIVENESS =
      Setting.flag(
          "check.liveness",
          false,
          "not converging is a violation, if the protocol claims to recover");

  private static final Setting<Boolean> ISOLATION =
      Setting.flag(
          "check.isolation",
          false,
          "run again with the nodes kept apart, to check that they share no state");

  static final Setting<Integer> BACKLOG =
      Setting.integer(
          "check.backlog",
          0,
          0,
          Integer.MAX_VALUE,
          "more pending receptions and timers, or packets of an application, than this are a"
              + " violation; 0 is automatic");

  static final List<Setting<?>> SETTINGS =
      List.of(
          GOAL,
          SHARE,
          MIN_QUALITY,
          TOLERANCE,
          LOOPS,
          SETTLE,
          PATIENCE,
          TIMELINE_STEP,
          LIVENESS,
          ISOLATION,
          DROPS,
          STOPPING,
          BACKLOG);

  /** The protocol's own, unless the user chose another. */
  public Goal goal() {
    return settings
        .get(GOAL)
        .filter(chosen -> !plan.goal().needsTraffic())
        .map(chosen -> Goal.valueOf(chosen.name()))
        .orElse(plan.goal());
  }

  public Criteria criteria() {
    return new Criteria(
        plan.goal(),
        goal(),
        settings.get(SHARE),
        settings.get(MIN_QUALITY),
        settings.get(TOLERANCE));
  }

  /** On the settings that were given and have no effect here. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (settings.get(GOAL).isPresent()) {
      criteria()
          .scope()
          .fixedFor()
          .ifPresent(kind -> notes.add(GOAL.key() + ": no effect on " + kind));
    }
    if (settings.given().containsKey(TOLERANCE.key()) && !criteria().paths().usesTolerance()) {
      notes.add(TOLERANCE.key() + ": no effect unless the goal is least-etx");
    }
    return notes;
  }

  /** 0 is automatic. */
  public long timelineStep() {
    return settings.get(TIMELINE_STEP);
  }

  /** 0 is automatic. */
  public int mostBacklog() {
    return settings.get(BACKLOG);
  }

  boolean checksDrops() {
    return settings.get(DROPS);
  }

  public boolean checksStopping() {
    return settings.get(STOPPING) && virtual;
  }

  public long settleTime() {
    return Math.max(lookahead, settings.get(SETTLE) > 0 ? settings.get(SETTLE) : plan.settleTime());
  }

  public long patience() {
    return settings.get(PATIENCE) > 0
        ? settings.get(PATIENCE)
        : Math.max(2 * settleTime(), Math.min(Time.LIMIT, plan.patience()));
  }

  public boolean checksIsolation() {
    return settings.get(ISOLATION) && virtual;
  }

  public boolean checksByRerun() {
    return checksIsolation() || checksStopping();
  }

  /** The same run, with none of the checks that would run it yet again. */
  public static ScenarioSpec withoutReruns(ScenarioSpec scenario) {
    return scenario.reset(ISOLATION.key()).reset(STOPPING.key());
  }

  public boolean mustConverge() {
    return settings.get(LIVENESS) && plan.recovers();
  }

  boolean followsAllDestinations() {
    return !criteria().scope().judgesWaits() || settings.get(LOOPS) == LoopScope.ALL;
  }
}
