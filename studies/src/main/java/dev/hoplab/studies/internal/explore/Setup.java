package dev.hoplab.studies.internal.explore;

import dev.hoplab.internal.Hashes;
import dev.hoplab.topology.Topology;
import java.util.List;

/**
 * A network and the packets that are sent on it: what a calm run starts from.
 *
 * @param packets in the order in which they are sent
 */
record Setup(Topology network, List<Packet> packets) {

  /** Nodes are addresses. */
  record Packet(int source, int target) {}

  /** Tells it from the other setups, in every JVM alike. */
  long key() {
    long key =
        packets.stream()
            .mapToLong(packet -> (long) packet.source << 32 | packet.target)
            .reduce(0, Hashes::combine);
    for (int node = 0; node < network.nodeCount(); node++) {
      for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
        key = Hashes.combine(key, (long) node << 32 | network.target(arc));
      }
    }
    return key;
  }

  int distinctTargets() {
    return (int) packets.stream().mapToInt(Packet::target).distinct().count();
  }
}
