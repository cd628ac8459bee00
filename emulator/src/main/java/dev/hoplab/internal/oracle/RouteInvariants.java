package dev.hoplab.internal.oracle;

import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.oracle.section.Observation;
import dev.hoplab.internal.oracle.section.SectionCommand;
import dev.hoplab.topology.Topology;
import java.util.stream.Collectors;

/** Words the violations that the oracle finds. */
record RouteInvariants(Topology topology, ViolationLog violations) {
  void looped(long time, Observation.LoopFormed loop) {
    String circle = loop.nodes().stream().map(topology::name).collect(Collectors.joining(" > "));
    violations.add(
        time,
        loop.nodes().get(0),
        "loop-free",
        "next hops towards " + topology.name(loop.destination()) + " form the loop " + circle);
  }

  void droppedDespiteRoute(long time, SectionCommand.CheckDrop drop) {
    violations.add(
        time,
        drop.node(),
        "follows-routes",
        "it dropped a packet from "
            + topology.name(drop.source())
            + " to "
            + topology.name(drop.destination())
            + " for want of a route, although the reported next hops arrive and have not changed"
            + " since the packet was offered");
  }

  void routedToUnknownId(long time, int node, int id) {
    violations.add(
        time, node, "known-id", "it has a route to ID " + id + ", which no node has taken");
  }

  void tookIdOf(long time, int node, int id, int owner) {
    violations.add(
        time, node, "unique-id", "it took ID " + id + ", which " + topology.name(owner) + " has");
  }
}
