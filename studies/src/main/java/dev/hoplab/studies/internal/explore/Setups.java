package dev.hoplab.studies.internal.explore;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists networks and placings of packets, leaving out those that only rename another's nodes. */
final class Setups {

  /** Refused beyond this, since each has hundreds of schedules with even one deviation. */
  private static final int MOST = 200_000;

  private Setups() {}

  /** Each connected network of this many nodes once. With a root, node 0 is not like the others. */
  static List<Topology> networks(int nodes, boolean rooted) {
    List<int[]> renamings = renamings(nodes, rooted);
    List<Topology> networks = new ArrayList<>();
    int pairs = nodes * (nodes - 1) / 2;
    BitSet seen = new BitSet();
    for (int links = 0; links < 1 << pairs; links = seen.nextClearBit(links + 1)) {
      for (int[] renaming : renamings) {
        seen.set(renamed(links, renaming));
      }
      if (isConnected(links, nodes)) {
        networks.add(topology(links, nodes));
      }
    }
    return networks;
  }

  /** A set of links has this bit for the link between two nodes. */
  private static int bit(int a, int b) {
    int high = Math.max(a, b);
    return 1 << (high * (high - 1) / 2 + Math.min(a, b));
  }

  private static int renamed(int links, int[] renaming) {
    int renamed = 0;
    for (int high = 1; high < renaming.length; high++) {
      for (int low = 0; low < high; low++) {
        renamed |= (links & bit(low, high)) == 0 ? 0 : bit(renaming[low], renaming[high]);
      }
    }
    return renamed;
  }

  private static boolean isConnected(int links, int nodes) {
    int reached = 1;
    for (int round = 1; round < nodes; round++) {
      for (int high = 1; high < nodes; high++) {
        for (int low = 0; low < high; low++) {
          int ends = 1 << low | 1 << high;
          reached |= (links & bit(low, high)) != 0 && (reached & ends) != 0 ? ends : 0;
        }
      }
    }
    return reached == (1 << nodes) - 1;
  }

  private static Topology topology(int links, int nodes) {
    TopologyBuilder builder = new TopologyBuilder(nodes);
    for (int high = 1; high < nodes; high++) {
      for (int low = 0; low < high; low++) {
        if ((links & bit(low, high)) != 0) {
          builder.link(low, high);
        }
      }
    }
    return builder.build();
  }

  private static List<int[]> renamings(int nodes, boolean rooted) {
    List<int[]> all = List.of(IntStream.range(0, nodes).toArray());
    for (int place = rooted ? 1 : 0; place < nodes; place++) {
      List<int[]> longer = new ArrayList<>();
      for (int[] known : all) {
        for (int other = place; other < nodes; other++) {
          int[] swapped = known.clone();
          swapped[place] = known[other];
          swapped[other] = known[place];
          longer.add(swapped);
        }
      }
      all = longer;
    }
    return all;
  }

  /** Each placing once, where the network's symmetries make several alike. */
  static List<Setup> upToSymmetry(Topology network, int packets, boolean rooted) {
    List<int[]> symmetries =
        renamings(network.nodeCount(), rooted).stream()
            .filter(each -> keepsLinks(each, network))
            .toList();
    Set<List<Setup.Packet>> seen = new HashSet<>();
    List<Setup> setups = new ArrayList<>();
    for (Setup setup : all(network, packets)) {
      if (!seen.contains(setup.packets())) {
        setups.add(setup);
        for (int[] symmetry : symmetries) {
          seen.add(
              setup.packets().stream()
                  .map(
                      packet ->
                          new Setup.Packet(symmetry[packet.source()], symmetry[packet.target()]))
                  .toList());
        }
      }
    }
    return setups;
  }

  private static boolean keepsLinks(int[] renaming, Topology network) {
    for (int a = 0; a < renaming.length; a++) {
      for (int b = 0; b < a; b++) {
        if (network.qualityBetween(a, b) != network.qualityBetween(renaming[a], renaming[b])) {
          return false;
        }
      }
    }
    return true;
  }

  static List<Setup> all(Topology network, int packets) {
    int nodes = network.nodeCount();
    requireFew(Math.pow(nodes * (nodes - 1.0), packets));
    List<List<Setup.Packet>> placings = List.of(List.of());
    for (int sent = 0; sent < packets; sent++) {
      List<List<Setup.Packet>> longer = new ArrayList<>();
      for (List<Setup.Packet> known : placings) {
        for (int pair = 0; pair < nodes * nodes; pair++) {
          if (pair / nodes != pair % nodes) {
            longer.add(
                Stream.concat(
                        known.stream(), Stream.of(new Setup.Packet(pair / nodes, pair % nodes)))
                    .toList());
          }
        }
      }
      placings = longer;
    }
    return placings.stream().map(placing -> new Setup(network, placing)).toList();
  }

  static void requireFew(double setups) {
    if (setups > MOST) {
      throw new InputException(
          "that is more than "
              + Text.grouped(MOST)
              + " placings of packets; ask for fewer nodes or packets");
    }
  }
}
