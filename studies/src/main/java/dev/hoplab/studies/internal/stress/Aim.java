package dev.hoplab.studies.internal.stress;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.internal.profile.Moment;
import dev.hoplab.studies.internal.search.Subject;
import java.util.ArrayList;
import java.util.List;

/** Ties faults to what happened in a run. Up to the first of them, the run goes as it did. */
final class Aim {

  private final Subject subject;
  private final Paces paces;
  private final Draws draws;

  Aim(Subject subject, Paces paces, Draws draws) {
    this.subject = subject;
    this.paces = paces;
    this.draws = draws;
  }

  /** Adds a fault at one moment, and perhaps more at those around it. */
  StressCase at(StressCase base, Moment focus, List<Moment> moments) {
    int place = (int) moments.stream().filter(moment -> moment.time() < focus.time()).count();
    StressCase aimed = at(base, focus);
    for (long left = draws.ofAnyMagnitude(1, 5) - 1; left > 0; left--) {
      int near = place + (int) draws.between(-1, 4);
      aimed = at(aimed, moments.get(Math.max(0, Math.min(moments.size() - 1, near))));
    }
    return aimed;
  }

  private StressCase at(StressCase base, Moment moment) {
    if (moment.kind() == Moment.Kind.ARRIVED && moment.number() > 0 && draws.chance(0.6)) {
      FrameFault fault = frameFault(moment);
      StressCase aimed = base.plus(List.of(), List.of(), List.of(fault));
      long after = moment.time() + 1;
      return fault.delay() > 0 && draws.chance(0.3)
          ? with(
              aimed,
              Fault.nodeDown(after, fault.from()),
              Fault.nodeUp(after + draws.timeUpTo(fault.delay() / 10), fault.from()))
          : aimed;
    }
    if (moment.kind() == Moment.Kind.ROUTE_CHANGED && draws.chance(0.6)) {
      return unheard(base, moment);
    }
    // A fault comes before all else of its instant.
    long time =
        switch (moment.kind()) {
          case SENT, ROUTE_CHANGED -> moment.time() + 1;
          case ARRIVED -> moment.time() + draws.below(2);
          case TIMER, ROUTE_LAPSED ->
              Math.max(
                  0,
                  moment.time()
                      - draws.ofAnyMagnitude(1, Storm.LONGEST_REBOOT / Time.MILLISECOND)
                          * Time.MILLISECOND);
        };
    int other =
        moment.peer() >= 0 && moment.peer() != moment.node()
            ? moment.peer()
            : draws.nodeOtherThan(moment.node(), base.nodes());
    String node = StressCase.name(moment.node());
    String peer = StressCase.name(other);
    String either = draws.chance(0.5) ? node : peer;
    long end =
        time + draws.timeUpTo(draws.chance(0.5) ? Storm.LONGEST_REBOOT : 2 * paces.draw(draws));
    return switch (draws.below(5)) {
      case 0, 1 -> with(base, Fault.nodeDown(time, either), Fault.nodeUp(end, either));
      case 2, 3 -> with(base, Fault.linkDown(time, node, peer), Fault.linkUp(end, node, peer));
      default -> base.plus(List.of(packet(base, either, time)), List.of(), List.of());
    };
  }

  /** A neighbour does not hear of the change, while the node has a packet to act on it with. */
  private StressCase unheard(StressCase base, Moment change) {
    String node = StressCase.name(change.node());
    long time = change.time() + 1;
    long end = time + paces.draw(draws);
    FrameFault deaf =
        FrameFault.ofSpan(
            time,
            end,
            FrameFault.Action.LOSE,
            node,
            StressCase.name(base.someNeighbour(change.node(), draws)),
            FrameFault.ANY,
            0);
    int target =
        change.number() < base.nodes() && change.number() != change.node()
            ? change.number()
            : draws.nodeOtherThan(change.node(), base.nodes());
    Flow packet =
        Flow.of(
            node,
            StressCase.name(target),
            time + draws.timeUpTo(Storm.LONGEST_REBOOT),
            1,
            subject.flowInterval());
    return base.plus(List.of(packet), List.of(), List.of(deaf));
  }

  private static StressCase with(StressCase base, Fault fault, Fault undoing) {
    return base.plus(List.of(), List.of(fault, undoing), List.of());
  }

  private FrameFault frameFault(Moment frame) {
    FrameFault.Action action =
        frame.type().isEmpty()
            ? FrameFault.Action.LOSE
            : draws.pick(List.of(FrameFault.Action.values()));

    return FrameFault.ofOne(
        frame.time(),
        action,
        StressCase.name(frame.peer()),
        StressCase.name(frame.node()),
        frame.number(),
        delay());
  }

  private long delay() {
    return Math.max(1, subject.longestDelay() / draws.pick(List.of(1, 1, 1, 10, 100)));
  }

  /**
   * Adds faults that need no moment: all frames of one type fare badly for a while, or the frames
   * that a node sent just before it went down are late, and so outlive it.
   */
  StressCase alongside(StressCase stormy, long start) {
    List<FrameFault> faults = new ArrayList<>();
    long end = Math.max(start, stormy.lastFaultAt());
    for (int left = draws.below(3); left > 0 && !paces.types().isEmpty(); left--) {
      String type = draws.chance(0.4) ? FrameFault.ANY : draws.pick(paces.types());
      FrameFault.Action action =
          type.equals(FrameFault.ANY)
              ? FrameFault.Action.DELAY
              : draws.pick(
                  List.of(
                      FrameFault.Action.LOSE,
                      FrameFault.Action.LOSE,
                      FrameFault.Action.DELAY,
                      FrameFault.Action.DELAY,
                      FrameFault.Action.DUPLICATE));
      long delay = delay();
      boolean everywhere = !type.equals(FrameFault.ANY) && draws.chance(0.25);
      for (StressCase.Link link : everywhere ? List.<StressCase.Link>of() : stormy.links()) {
        for (int from : List.of(link.from(), link.to())) {
          if (draws.chance(0.3)) {
            faults.add(
                FrameFault.ofSpan(
                    start,
                    end,
                    action,
                    StressCase.name(from),
                    StressCase.name(link.from() + link.to() - from),
                    type,
                    delay));
          }
        }
      }
      if (everywhere) {
        faults.add(
            FrameFault.ofSpan(
                start + draws.timeUpTo((end - start) / 2),
                end,
                action,
                FrameFault.ANY,
                FrameFault.ANY,
                type,
                delay));
      }
    }
    long held = subject.longestDelay();
    for (Fault fault : draws.chance(0.4) ? stormy.faults() : List.<Fault>of()) {
      if (fault.action() == Fault.Action.NODE_DOWN && fault.time() >= start) {
        faults.add(
            FrameFault.ofSpan(
                Math.max(start, fault.time() - held),
                fault.time(),
                FrameFault.Action.DELAY,
                fault.node(),
                FrameFault.ANY,
                FrameFault.ANY,
                held));
      }
    }
    return stormy.plus(List.of(), List.of(), faults);
  }

  /** To a target that others send to, if there is one. */
  private Flow packet(StressCase base, String source, long time) {
    String target = base.flows().isEmpty() ? source : draws.pick(base.flows()).target();
    if (target.equals(source)) {
      target = StressCase.name(draws.nodeOtherThan(Integer.parseInt(source), base.nodes()));
    }
    return Flow.of(source, target, time, 1, subject.flowInterval());
  }
}
