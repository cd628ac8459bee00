package dev.hoplab.studies.internal.explore;

import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.studies.internal.search.Subject;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One run of the search: a setup, and its deviations in the order of time. */
record Schedule(Setup setup, List<Deviation> deviations) {

  private static final Map<Deviation.Kind, FrameFault.Action> ACTIONS =
      Map.of(
          Deviation.Kind.LOST,
          FrameFault.Action.LOSE,
          Deviation.Kind.LATE,
          FrameFault.Action.DELAY,
          Deviation.Kind.TWICE,
          FrameFault.Action.DUPLICATE);

  Schedule then(Deviation next) {
    return new Schedule(setup, Stream.concat(deviations.stream(), Stream.of(next)).toList());
  }

  /** Whether there is a link between two nodes once all deviations have happened. */
  boolean endsLinked(int a, int b) {
    Topology network = setup.network();
    boolean linked = network.qualityBetween(a, b) + network.qualityBetween(b, a) > 0;
    for (Deviation each : deviations) {
      if (!each.kind().isOfFrame()
          && each.node() == Math.min(a, b)
          && each.peer() == Math.max(a, b)) {
        linked = each.kind() == Deviation.Kind.LINK_COMES;
      }
    }
    return linked;
  }

  /** The checks are the given scenario's. */
  Scenario scenario(Subject subject, Scenario checked, long firstPacketAt) {
    Topology network = setup.network();
    List<Flow> flows = new ArrayList<>();
    for (Setup.Packet packet : setup.packets()) {
      long time = firstPacketAt + flows.size() * subject.flowInterval();
      flows.add(Flow.of(network.name(packet.source()), network.name(packet.target()), time, 1, 0));
    }
    List<Fault> faults = new ArrayList<>();
    List<FrameFault> frameFaults = new ArrayList<>();
    for (Deviation each : deviations) {
      String node = network.name(each.node());
      String peer = each.peer() < 0 ? "" : network.name(each.peer());
      long time = each.time();

      switch (each.kind()) {
        case LINK_GOES -> faults.add(Fault.linkDown(time, node, peer));
        case LINK_COMES -> faults.add(Fault.linkUp(time, node, peer));
        case REBOOT -> faults.addAll(List.of(Fault.nodeDown(time, node), Fault.nodeUp(time, node)));
        case LOST, LATE, TWICE ->
            frameFaults.add(
                FrameFault.ofOne(
                    time,
                    Objects.requireNonNull(ACTIONS.get(each.kind())),
                    peer,
                    node,
                    each.number(),
                    subject.longestDelay()));
      }
    }
    return subject
        .withFrameFaults(checked, frameFaults)
        .topology(network)
        .flows(flows)
        .faults(faults);
  }
}
