package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.internal.oracle.goal.FlowWaits;
import dev.hoplab.internal.oracle.section.SectionQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How the on-demand flows came out of an epoch, whose first waits may end after it has. */
final class EpochFlows {
  private static final FlowWaits.Outcome UNENDED = new FlowWaits.Outcome(Time.NEVER, false);

  private final Sections sections;
  private final int epoch;
  private final double goalShare;
  private final EpochStanding atEnd;

  /** Kept only if one of them is unended. */
  private final List<FlowWaits.Outcome> outcomes;

  /** Make it at the epoch's end. */
  EpochFlows(Sections sections, int epoch, EpochStanding traffic, double goalShare) {
    this.sections = sections;
    this.epoch = epoch;
    this.goalShare = goalShare;
    List<FlowWaits.Outcome> all = sections.ask(new SectionQuery.FlowOutcomes());
    atEnd = traffic.judgedBy(all, goalShare);
    outcomes = all.contains(UNENDED) ? all : List.of();
  }

  EpochStanding standing() {
    if (outcomes.isEmpty()) {
      return atEnd;
    }
    List<FlowWaits.Outcome> known =
        new ArrayList<>(sections.ask(new SectionQuery.LateOutcomes(epoch)));
    outcomes.stream().filter(each -> !each.equals(UNENDED)).forEach(known::add);
    known.addAll(Collections.nCopies(outcomes.size() - known.size(), UNENDED));
    return atEnd.judgedBy(known, goalShare);
  }
}
