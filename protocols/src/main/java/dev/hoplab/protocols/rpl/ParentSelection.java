package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import java.util.Comparator;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Chooses a node's parent and rank (8.2), and probes links so that it can trust their ETX. */
final class ParentSelection {
  private static final long LONGEST_URGENT_DELAY = 4 * Time.SECOND;

  private final NodeContext context;
  private final RplPlan plan;
  private final NeighbourTable neighbours;
  private final IntConsumer sendProbe;
  private @Nullable Neighbour parent;
  private int rank = Objective.INFINITE_RANK;
  private int lowestRank = Objective.INFINITE_RANK;

  /** The best neighbour, while its link is not fresh. */
  private @Nullable Neighbour urgentTarget;

  private Timer probe = Timer.NONE;

  ParentSelection(
      NodeContext context, RplPlan plan, NeighbourTable neighbours, IntConsumer sendProbe) {
    this.context = context;
    this.plan = plan;
    this.neighbours = neighbours;
    this.sendProbe = sendProbe;
  }

  @Nullable Neighbour parent() {
    return parent;
  }

  int rank() {
    return rank;
  }

  /** The node has joined a version of the DODAG. */
  void begin() {
    lowestRank = Objective.INFINITE_RANK;
    probeAfter(RplPlan.around(plan.probingInterval, context));
  }

  void end() {
    probe.cancel();
  }

  void detach() {
    parent = null;
    urgentTarget = null;
    rank = Objective.INFINITE_RANK;
  }

  void select() {
    boolean hadParent = parent != null;
    parent = choose();
    rank = plan.objective.rankVia(parent);
    lowestRank = hadParent ? Math.min(lowestRank, rank) : rank;
    for (Neighbour each : neighbours.all()) {
      each.betterSince =
          plan.objective.rankVia(each) < rank
              ? Math.min(each.betterSince, context.now())
              : Time.NEVER;
    }
  }

  /** A first parent must be fresh. A later one need be so only if a fresh one is to be had. */
  private @Nullable Neighbour choose() {
    Neighbour best = best(false);
    if (best == null) {
      return null;
    } else if (best.isFresh(context.now())) {
      urgentTarget = null;
      return best;
    }
    if (urgentTarget == null) {
      urgentTarget = best;
      probeAfter(context.random().between(0, LONGEST_URGENT_DELAY));
    }
    if (best.equals(parent)) {
      return best;
    }
    Neighbour fresh = best(true);
    return fresh != null || parent == null ? fresh : best;
  }

  private @Nullable Neighbour best(boolean freshOnly) {
    Objective objective = plan.objective;
    int highestRank =
        Math.min(Objective.INFINITE_RANK - 1, lowestRank + objective.maxRankIncrease());
    long now = context.now();
    Neighbour best = null;
    for (Neighbour each : neighbours.all()) {
      if (objective.rankVia(each) <= highestRank
          && objective.accepts(each)
          && (!freshOnly || each.isFresh(now))) {
        best = best == null ? each : objective.better(best, each, parent, now);
      }
    }
    return best;
  }

  /** A unicast to it is over, well or badly, which does for a probe. */
  void tried(Neighbour neighbour) {
    if (neighbour.equals(urgentTarget)) {
      urgentTarget = null;
    }
  }

  private void probeAfter(long delay) {
    probe.cancel();
    probe = context.after(delay, this::probe);
  }

  private void probe() {
    probeAfter(RplPlan.around(plan.probingInterval, context));
    Neighbour target = probingTarget();
    if (target != null) {
      context.count("rpl.probes");
      sendProbe.accept(target.address);
    }
  }

  /** Of the links that are not fresh: twice in three times the best, or else the longest unused. */
  private @Nullable Neighbour probingTarget() {
    long now = context.now();
    if (urgentTarget != null) {
      return urgentTarget;
    } else if (parent != null && !parent.isFresh(now)) {
      return parent;
    }
    Comparator<Neighbour> order =
        context.random().nextInt(3) != 0
            ? Comparator.comparingInt(plan.objective::rankVia)
            : Comparator.comparingLong(each -> each.lastSentAt);
    return neighbours.all().stream()
        .filter(each -> each.candidate && !each.isFresh(now))
        .min(order)
        .orElse(null);
  }
}
