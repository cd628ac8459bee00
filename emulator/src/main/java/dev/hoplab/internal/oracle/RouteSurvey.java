package dev.hoplab.internal.oracle;

import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.oracle.goal.FlowWaits;
import dev.hoplab.internal.oracle.route.PathTotals;
import dev.hoplab.internal.oracle.route.RouteLoads;
import dev.hoplab.internal.oracle.route.Stretch;
import dev.hoplab.internal.oracle.section.SectionQuery;
import java.util.List;
import java.util.OptionalDouble;

/** What the sections can say of the routes as they are now. */
public final class RouteSurvey {
  private final Sections sections;

  RouteSurvey(Sections sections) {
    this.sections = sections;
  }

  public Result.Paths paths() {
    return PathTotals.mean(sections.ask(new SectionQuery.Paths()));
  }

  /** One for each section. */
  public List<RouteLoads> loads(SectionQuery.Loads query) {
    return sections.ask(query);
  }

  /** Only on demand. */
  public List<FlowWaits.Wait> waits() {
    return sections.ask(new SectionQuery.Waits());
  }

  public OptionalDouble stretch() {
    return Stretch.mean(sections.ask(new SectionQuery.HopStretch()));
  }

  public List<Route> table(int node) {
    return List.copyOf(sections.ask(new SectionQuery.TableOf(node)));
  }

  public RouteState route(int node, int destination) {
    return sections.ask(new SectionQuery.StateOf(node, destination)).get(0);
  }

  public List<RouteState> routes(int node) {
    return List.copyOf(sections.ask(new SectionQuery.StatesOf(node)));
  }

  public List<RouteCause> causes() {
    return RouteCauses.ranked(sections.ask(new SectionQuery.Causes()));
  }

  /** The route must be wrong. */
  public RouteCause cause(int node, int destination) {
    return sections.ask(new SectionQuery.CauseOf(node, destination)).get(0);
  }
}
