package dev.hoplab.studies.internal.stress;

import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.medium.Disturbance;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.protocol.Goal;
import dev.hoplab.studies.internal.search.Subject;
import java.util.ArrayList;
import java.util.List;

/**
 * When a protocol that claims to recover can be held to it: the faults are over, nothing is lost or
 * late any more, the network is whole, and on demand the traffic goes on for the plan's patience.
 */
final class Fairness {

  /** A delay beyond a protocol's timeouts is as good as a loss. */
  static final long LONGEST_DELAY = 5 * Time.MILLISECOND;

  /** On demand each flow goes on long after the storm, which costs more than the storm itself. */
  private static final int MOST_LASTING_FLOWS = 4;

  private Fairness() {}

  static boolean isDemanded(StressCase drawn) {
    return drawn.settings().containsKey(Subject.LIVENESS);
  }

  static boolean holds(Subject subject, StressCase drawn, RunProfile profile) {
    Scenario scenario = drawn.scenario(subject);
    Settings settings = scenario.settings();
    return subject.canBeHeldToRecovery()
        && profile.endsWhole()
        && scenario.option("loss").orElse("0").equals("0")
        && !Subject.collides(drawn.radio(subject))
        && (!Disturbance.of(settings).leavesFramesToChance()
            || settings.get(Disturbance.DELAY_MAX) <= LONGEST_DELAY)
        && (subject.goal() != Goal.ON_DEMAND
            || (!drawn.flows().isEmpty()
                && drawn.flows().stream().allMatch(flow -> lasts(flow, subject, drawn))));
  }

  /** Only a packet starts another search, so a flow must be neither over nor too sparse. */
  private static boolean lasts(Flow flow, Subject subject, StressCase drawn) {
    return flow.interval() <= longestInterval(subject)
        && StressCase.lastPacketAt(flow)
            >= Math.max(flow.start(), drawn.lastFaultAt()) + subject.patience();
  }

  /** Routes may lapse between the packets of a sparser flow, and a node may learn so by a loss. */
  private static long longestInterval(Subject subject) {
    return 2 * subject.flowInterval();
  }

  /** Adds the repairs and the packets that make a case fair. */
  static StressCase establish(Subject subject, StressCase drawn, Draws draws) {
    long time = drawn.lastFaultAt() + draws.timeUpTo(subject.settleTime());
    StressCase bereft = drawn.plus(List.of(), lastingLosses(drawn, time, draws), List.of());
    long mendedAt = time + draws.timeUpTo(subject.settleTime());
    StressCase mended = bereft.plus(List.of(), Repairs.of(bereft, mendedAt, draws), List.of());
    if (subject.goal() != Goal.ON_DEMAND) {
      return mended;
    }
    return mended.withFlows(
        drawn.flows().stream()
            .limit(MOST_LASTING_FLOWS)
            .map(flow -> lasting(flow, subject, mended.lastFaultAt()))
            .toList());
  }

  /** Most of a storm is undone, and a protocol must also forget what never comes back. */
  private static List<Fault> lastingLosses(StressCase drawn, long time, Draws draws) {
    List<Fault> losses = new ArrayList<>();
    while (draws.chance(0.5)) {
      int node = draws.nodeOtherThan(0, drawn.nodes());
      losses.add(
          draws.chance(0.5)
              ? Fault.nodeDown(time, StressCase.name(node))
              : Fault.linkDown(
                  time, StressCase.name(node), StressCase.name(drawn.someNeighbour(node, draws))));
    }
    return losses;
  }

  private static Flow lasting(Flow flow, Subject subject, long lastFaultAt) {
    long interval =
        Math.max(subject.flowInterval(), Math.min(flow.interval(), longestInterval(subject)));
    long length = Math.max(0, lastFaultAt - flow.start()) + subject.patience();
    return new Flow(
        flow.source(),
        flow.target(),
        flow.start(),
        (int) Math.min(1_000_000, 2 + length / interval),
        interval,
        flow.bytes());
  }
}
