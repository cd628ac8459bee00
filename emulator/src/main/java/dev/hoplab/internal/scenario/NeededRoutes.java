package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Fault;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.medium.Checks;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.internal.oracle.section.OracleConfig;
import dev.hoplab.topology.Topology;
import java.util.stream.IntStream;

/** Refuses a network on which any protocol would seem to converge at once, by doing nothing. */
public final class NeededRoutes {
  private NeededRoutes() {}

  public static void requireAny(ResolvedScenario scenario) {
    Topology topology = scenario.topology();
    OracleConfig oracle = scenario.oracleConfig();
    boolean mayBeJoined =
        scenario.mobility().isPresent()
            || scenario.faults().stream()
                .map(Fault::action)
                .anyMatch(
                    action ->
                        action == Fault.Action.LINK_UP || action == Fault.Action.LINK_QUALITY);
    // A run that checks invariants has a purpose without a verdict.
    if (topology.nodeCount() == 1 || mayBeJoined || Checks.of(scenario.settings()).medium()) {
      return;
    }
    boolean tree = oracle.criteria().scope().pairs() == GoalDefinition.Pairs.ROOT;
    int first = topology.firstArc(tree ? oracle.root() : 0);
    int end = topology.firstArc(tree ? oracle.root() + 1 : topology.nodeCount());
    double best =
        IntStream.range(first, end)
            .mapToDouble(arc -> Math.min(topology.quality(arc), topology.reverseQuality(arc)))
            .max()
            .orElse(0);
    if (best > 0 && best >= oracle.criteria().minQuality()) {
      return;
    }
    String whose = tree ? "the root " + Text.quote(topology.name(oracle.root())) : "this network";
    throw new InputException(
        "no route is needed, so there is nothing to judge: "
            + whose
            + (first == end
                ? " has no link"
                : best == 0
                    ? " has no two-way link, and a route needs both directions; if the file's links"
                        + " are meant to work both ways, add --links perfect"
                    : " has no link as good as oracle.min-quality; its best has "
                        + Numbers.format(best)
                        + " in its poorer direction")
            + (tree ? "; --root names another node" : ""));
  }
}
