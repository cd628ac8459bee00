package dev.hoplab.cluster.internal.distributed;

import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.oracle.goal.FlowWaits;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.RouteLoads;
import dev.hoplab.internal.oracle.route.RouteProblem;
import dev.hoplab.internal.oracle.route.Stretch;
import dev.hoplab.internal.oracle.route.WrongPair;
import dev.hoplab.internal.oracle.section.Observation;
import dev.hoplab.internal.oracle.section.OracleConfig;
import dev.hoplab.internal.oracle.section.Section;
import dev.hoplab.internal.oracle.section.SectionCommand;
import dev.hoplab.internal.oracle.section.SectionQuery;
import java.util.ArrayList;
import java.util.List;

/** A section that serves an oracle in another JVM. */
public final class SectionServer {
  /** Instructions are numbered across all sections. */
  record Step(long time, long number, SectionCommand command) {}

  record Call(List<Step> steps, long now, List<SectionQuery<?>> queries) {}

  /** The cause is the number of a step, or {@link #LAPSE}. */
  record Seen(long cause, Observation observation) {}

  record Reply(List<Seen> seen, long nextLapse, List<?> answers) {}

  /** Routes lapse before all else that happens in an instant. */
  private static final long LAPSE = -1;

  private static final List<Class<?>> CROSSING =
      List.of(
          Step.class,
          Call.class,
          Seen.class,
          Reply.class,
          SectionCommand.class,
          SectionQuery.class,
          Observation.class,
          NetworkChange.class,
          Event.RouteChanged.class,
          Route.class,
          RouteState.class,
          RouteState.Verdict.class,
          RouteState.Reason.class,
          RouteCause.class,
          RouteCounts.class,
          WrongPair.class,
          RouteProblem.class,
          Stretch.Sum.class,
          PathTotals.class,
          RouteLoads.class,
          FlowWaits.Outcome.class,
          FlowWaits.Wait.class);

  private final Section section;
  private final List<Seen> seen = new ArrayList<>();
  private long cause = LAPSE;

  public SectionServer(OracleConfig config, int index, int sections) {
    section = new Section(config, index, sections, each -> seen.add(new Seen(cause, each)));
  }

  /** For either end. */
  public static BlockingRecordChannel line(ByteChannel channel) {
    return new BlockingRecordChannel(channel, CROSSING);
  }

  /** Returns only by throwing what broke the line. */
  public void serve(BlockingRecordChannel oracle) {
    while (true) {
      oracle.send(answer(oracle.receive(Call.class)));
      seen.clear();
    }
  }

  private Reply answer(Call call) {
    for (Step step : call.steps) {
      section.advanceTo(step.time);
      cause = step.number;
      step.command.applyTo(section);
      cause = LAPSE;
    }
    section.advanceTo(call.now);
    section.tellCounts();
    return new Reply(
        seen,
        section.nextLapse(),
        call.queries.stream().flatMap(query -> query.askOf(section).stream()).toList());
  }
}
