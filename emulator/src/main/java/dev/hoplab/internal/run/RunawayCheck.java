package dev.hoplab.internal.run;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.PacketBudget;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.topology.Topology;
import java.util.List;

/** Ends a run whose frames, timers or packets multiply without bound, before they fill the heap. */
final class RunawayCheck {
  private static final long LEAST_LIMIT = 1_000_000;

  /** For each node and each direction of a link. No sound protocol comes near it. */
  private static final long MOST_EACH = 200;

  private static final long FEWEST_EACH = 8;

  /** A pending event, with what the next window makes of it. */
  private static final long BYTES_PER_EVENT = 500;

  private final long limit;
  private final ViolationLog violations;
  private long backlog;

  /** The heap lowers the limit only for a run that would otherwise be about to exhaust it. */
  RunawayCheck(Topology topology, long askedLimit, ViolationLog violations) {
    long places = topology.nodeCount() + (long) topology.firstArc(topology.nodeCount());
    long affordable =
        Math.max(FEWEST_EACH * places, Runtime.getRuntime().maxMemory() / BYTES_PER_EVENT);
    limit = askedLimit > 0 ? askedLimit : Math.min(LEAST_LIMIT + MOST_EACH * places, affordable);
    this.violations = violations;
  }

  /**
   * Whether the applications' packets allow this window to be entered in the accounts. If not, the
   * run ends at the window's start, which is the same on any threads.
   */
  boolean admits(
      List<ShardReport> reports, int window, PacketBudget budget, long inFlight, long now) {
    long offered = 0;
    boolean overdrawn = false;
    for (ShardReport report : reports) {
      for (Fact fact :
          report
              .facts()
              .facts()
              .subList(
                  report.windows().firstFact(window), report.windows().firstFact(window + 1))) {
        if (fact instanceof Fact.Offered offer) {
          offered += budget.cost(offer.packets().size(), offer.toAll(), offer.payload());
        }
        overdrawn |= PacketBudget.OVERDRAWN.equals(fact);
      }
    }
    if (!overdrawn && (offered == 0 || inFlight + offered <= budget.limit())) {
      return true;
    }
    violations.add(
        now,
        -1,
        "bounded-frames",
        "the application had more than "
            + Text.grouped(budget.limit())
            + " packets under way at once, so they seem to multiply without bound; if the load is"
            + " meant, raise check.backlog above "
            + budget.limit());
    return false;
  }

  /** By how much the backlog may yet grow. */
  long room() {
    return limit - backlog;
  }

  void add(long change) {
    backlog += change;
  }

  /** The change is since the last {@link #add}. */
  void check(long change, long now) {
    if (change > room()) {
      violations.add(
          now,
          -1,
          "bounded-frames",
          Text.grouped(backlog + change)
              + " receptions and timers were pending at once, so they seem to multiply without"
              + " bound; if the load is meant, raise check.backlog above "
              + limit);
    }
  }
}
