package dev.hoplab.studies.internal.stress;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.protocol.Goal;
import dev.hoplab.studies.internal.search.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Draws faults and traffic. In the manner of swarm testing, each storm leaves whole kinds of fault
 * out and turns others far up, since one kind often undoes what another needs.
 */
final class Storm {

  private enum Kind {
    OUTAGE,
    REBOOT,
    LINK_CUT,
    NEW_LINK,
    ONE_WAY_LINK,
    POOR_LINK,
    PARTITION
  }

  private static final int MOST_FAULTS = 80;
  private static final int MOST_FLOWS = 12;
  private static final int MOST_PACKETS = 1500;

  /** Shorter than any neighbour takes to notice. */
  static final long LONGEST_REBOOT = 50 * Time.MILLISECOND;

  /** Frames and timers that a storm may cost, since many short runs find more than a few long. */
  private static final long FEWEST_EVENTS = 1_000;

  private static final long MOST_EVENTS = 20_000;

  private final Subject subject;
  private final StressCase base;
  private final Draws draws;
  private final Paces paces;
  private final boolean variety;
  private final List<Fault> faults = new ArrayList<>();

  Storm(Subject subject, StressCase base, Paces paces, Draws draws, boolean variety) {
    this.subject = subject;
    this.base = base;
    this.paces = paces;
    this.draws = draws;
    this.variety = variety;
  }

  /** The case with a storm that begins at this time. */
  StressCase from(long start) {
    long span =
        paces.affordableSpan(base.nodes(), draws.ofAnyMagnitude(FEWEST_EVENTS, MOST_EVENTS));
    int flowCount = flowCount();
    long packets =
        draws.ofAnyMagnitude(MOST_PACKETS / 10, MOST_PACKETS)
            / (subject.goal().needsTraffic() ? 1 : 10);
    long each = 1 + packets / Math.max(1, flowCount);
    long spacing = !variety || draws.chance(0.7) ? subject.flowInterval() : paces.draw(draws);
    if (subject.goal().needsTraffic()) {
      // Once the packets are over, there is nothing for a fault to disturb.
      span = Math.min(span, each * spacing);
    }
    long pace = Math.min(span / 2, variety ? paces.draw(draws) : paces.convergence());
    long downtime = Math.min(span / 2, variety && draws.chance(0.5) ? paces.draw(draws) : pace);
    List<Kind> kinds = kinds();
    List<Integer> victims = victims();
    long time = start;
    for (long left =
            variety
                ? (draws.chance(0.3)
                    ? draws.ofAnyMagnitude(1, MOST_FAULTS)
                    : draws.between(1, MOST_FAULTS))
                : draws.between(1, 6);
        left > 0 && time - start < span;
        left--) {
      time += draws.timeUpTo(draws.chance(0.2) ? pace / 20 : pace);
      long end = draws.chance(0.1) ? Time.NEVER : time + draws.timeUpTo(2 * downtime);
      add(draws.pick(kinds), draws.pick(victims), time, end);
    }
    long last = time;
    return base.plus(
        flows(flowCount, () -> timing(start, last + downtime, each, spacing)), faults, List.of());
  }

  /** Each as often as its weight. */
  private List<Kind> kinds() {
    List<Kind> kinds = new ArrayList<>();
    while (kinds.isEmpty()) {
      for (Kind kind : Kind.values()) {
        kinds.addAll(Collections.nCopies(variety ? draws.pick(List.of(0, 0, 1, 5)) : 1, kind));
      }
    }
    return kinds;
  }

  private List<Integer> victims() {
    return variety && draws.chance(0.3)
        ? List.of(draws.below(base.nodes()), draws.below(base.nodes()))
        : IntStream.range(0, base.nodes()).boxed().toList();
  }

  private void add(Kind kind, int victim, long time, long end) {
    String node = StressCase.name(victim);
    String peer =
        StressCase.name(
            kind == Kind.NEW_LINK
                ? draws.nodeOtherThan(victim, base.nodes())
                : base.someNeighbour(victim, draws));
    Fault perfect = Fault.linkQuality(time, node, peer, 1);
    switch (kind) {
      case OUTAGE -> add(Fault.nodeDown(time, node), Fault.nodeUp(time, node), end);
      case REBOOT ->
          add(
              Fault.nodeDown(time, node),
              Fault.nodeUp(time, node),
              time + draws.timeUpTo(LONGEST_REBOOT));
      case LINK_CUT -> add(Fault.linkDown(time, node, peer), Fault.linkUp(time, node, peer), end);
      case NEW_LINK -> add(Fault.linkUp(time, node, peer), Fault.linkDown(time, node, peer), end);
      case ONE_WAY_LINK -> add(Fault.linkQuality(time, node, peer, 0, 1), perfect, end);
      case POOR_LINK ->
          add(Fault.linkQuality(time, node, peer, draws.quality(), draws.quality()), perfect, end);
      case PARTITION -> add(Fault.partition(time, node, peer), Fault.heal(time), end);
    }
  }

  private void add(Fault fault, Fault undoing, long end) {
    faults.add(fault);
    if (end != Time.NEVER) {
      faults.add(undoing.at(end));
    }
  }

  private int flowCount() {
    if (!subject.goal().needsTraffic()) {
      return draws.below(5);
    }
    return 1
        + (variety ? Math.max(draws.below(MOST_FLOWS), draws.below(MOST_FLOWS)) : draws.below(5));
  }

  private List<Flow> flows(int count, Supplier<Flow> timings) {
    int favourite =
        base.flows().isEmpty() || base.flows().get(0).target().equals(Flow.ALL)
            ? draws.below(base.nodes())
            : Integer.parseInt(base.flows().get(0).target());
    double shareOfFavourite = variety ? draws.pick(List.of(0.0, 0.8, 0.8, 1.0)) : 0;
    double shareReversed = variety && draws.chance(0.5) ? 0.3 : 0;
    boolean inStep = variety && draws.chance(0.4);
    List<Flow> flows = new ArrayList<>();
    while (flows.size() < count) {
      int target = draws.chance(shareOfFavourite) ? favourite : draws.below(base.nodes());
      int source = draws.nodeOtherThan(target, base.nodes());
      Flow timing = inStep && !flows.isEmpty() ? flows.get(0) : timings.get();
      boolean reversed = draws.chance(shareReversed);
      flows.add(
          new Flow(
              StressCase.name(reversed ? target : source),
              subject.goal() == Goal.DELIVERY && draws.chance(0.4)
                  ? Flow.ALL
                  : StressCase.name(reversed ? source : target),
              timing.start(),
              timing.count(),
              timing.interval(),
              draws.pick(List.of(0, 0, 1, 30))));
    }
    return flows;
  }

  /** A flow that has no ends yet. */
  private Flow timing(long start, long end, long mostPackets, long spacing) {
    long first = start + draws.timeUpTo((end - start) / draws.pick(List.of(2, 10, 100)));

    long interval =
        Time.MILLISECOND
            + Draws.wholeMillis(
                Math.max((end - first) / mostPackets, spacing / 2) + draws.timeUpTo(spacing));
    return Flow.of(
        "", "", first, (int) Math.min(mostPackets, 2 + (end - first) / interval), interval);
  }
}
