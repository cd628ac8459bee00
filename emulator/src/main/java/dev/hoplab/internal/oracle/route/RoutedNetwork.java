package dev.hoplab.internal.oracle.route;

import dev.hoplab.emulation.Route;
import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Where the reported routes towards a section's destinations lead in the true network. */
public final class RoutedNetwork {
  public static final int FAILS = -1;

  public final Connectivity connectivity;
  public final LiveNetwork network;
  public final DestinationRange own;
  public final RouteTables tables;
  public final SourceRoutes sourceRoutes = new SourceRoutes();
  public final DefaultRoutes defaultRoutes;
  public final ConnectedPairs needed;
  private final BitSet nonRelays = new BitSet();

  /** Nodes that lost their ID with their power, and so do not know a packet for their own. */
  public final BitSet withoutId = new BitSet();

  /** Default routes are followed towards the destinations that are {@code covered}. */
  public RoutedNetwork(
      Topology topology,
      IntPredicate relays,
      boolean allPairs,
      double minQuality,
      DestinationRange own,
      IntPredicate covered) {
    defaultRoutes = new DefaultRoutes(() -> own.stream().filter(covered));
    this.own = own;
    connectivity = new Connectivity(topology);
    network = connectivity.network();
    IntStream.range(0, topology.nodeCount()).filter(relays.negate()).forEach(nonRelays::set);
    tables =
        allPairs
            ? new RouteTables.Dense(topology.nodeCount(), own)
            : new RouteTables.Sparse(topology.nodeCount());
    needed = new ConnectedPairs(network, this::relays, minQuality);
  }

  public int nodeCount() {
    return network.nodeCount();
  }

  public boolean relays(int node) {
    return !nonRelays.get(node);
  }

  public boolean hasRoute(int node, int destination) {
    return tables.nextHop(node, destination) != RouteTables.NONE;
  }

  public PathSearch search(LinkCost cost, double minQuality) {
    return new PathSearch(network, this::relays, cost, minQuality);
  }

  /** The neighbour to which the node hands a packet for the destination. */
  public int firstHop(int node, int destination) {
    int[] carried = sourceRoutes.path(node, destination);
    return carried == null ? tables.nextHop(node, destination) : carried[0];
  }

  /** Whether a packet gets from a node to {@code next}, its table's entry, and may go on there. */
  public boolean canHop(int node, int next, int destination) {
    int[] carried = next == destination ? sourceRoutes.path(node, destination) : null;
    return carried == null
        ? next != RouteTables.NONE && passes(node, next, destination)
        : workingHops(node, carried) == carried.length;
  }

  private boolean passes(int node, int next, int destination) {
    return network.usable(node, next) && accepts(next, destination);
  }

  private int workingHops(int source, int[] path) {
    int hops = 0;
    while (hops < path.length
        && passes(hops == 0 ? source : path[hops - 1], path[hops], path[path.length - 1])) {
      hops++;
    }
    return hops;
  }

  /** Whether a node takes a packet for the destination, to keep it or to pass it on. */
  public boolean accepts(int node, int destination) {
    return node == destination ? !withoutId.get(node) : relays(node);
  }

  /** The number of hops in which the routes lead from one node to another, or {@link #FAILS}. */
  public int walk(int source, int destination) {
    int node = source;
    int marker = source;
    int hops = 0;
    while (node != destination) {
      int next = tables.nextHop(node, destination);
      if (next == marker || !canHop(node, next, destination)) {
        return FAILS;
      }
      int[] carried = next == destination ? sourceRoutes.path(node, destination) : null;
      if (carried != null) {
        return hops + carried.length;
      }
      node = next;
      // Brent's test for a cycle: move the marker up at every power of two.
      marker = Integer.bitCount(++hops) == 1 ? node : marker;
    }
    return hops;
  }

  /** The nodes, with both ends, of a route that is known to arrive. */
  public IntList path(int source, int destination) {
    IntList path = IntArrayList.of(source);
    for (int node = source; node != destination; path.add(node)) {
      int[] carried = sourceRoutes.path(node, destination);
      if (carried != null) {
        path.addElements(path.size(), carried);
        break;
      }
      node = tables.nextHop(node, destination);
    }
    return path;
  }

  public double costOf(IntList path, LinkCost cost) {
    double total = 0;
    for (int i = path.size() - 1; i > 0; i--) {
      total += costOfHop(path.getInt(i - 1), path.getInt(i), cost);
    }
    return total;
  }

  public double costOfHop(int node, int next, LinkCost cost) {
    return cost.of(network.quality(node, next), network.quality(next, node));
  }

  /** Gives the neighbours whose next hop towards the destination is this node, and works. */
  public void forEachPrevious(int node, int destination, IntConsumer action) {
    for (int i = 0, degree = network.degree(node); i < degree; i++) {
      if (isPrevious(node, i, destination)) {
        action.accept(network.neighbour(node, i));
      }
    }
  }

  /** Whether any neighbour's packets for the destination come to this node. */
  public boolean hasPrevious(int node, int destination) {
    for (int i = 0, degree = network.degree(node); i < degree; i++) {
      if (isPrevious(node, i, destination)) {
        return true;
      }
    }
    return false;
  }

  private boolean isPrevious(int node, int link, int destination) {
    return tables.nextHop(network.neighbour(node, link), destination) == node
        && network.usableAt(node, link)
        && accepts(node, destination)
        && (node != destination || sourceRoutes.path(network.neighbour(node, link), node) == null);
  }

  /**
   * Gives a node whose route arrives, then all whose routes run through it, each after its next
   * hop.
   */
  public void forEachUpstream(int start, int destination, IntConsumer action) {
    IntArrayList stack = IntArrayList.of(start);
    IntConsumer push = stack::add;
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      action.accept(node);
      forEachPrevious(node, destination, push);
    }
  }

  /** What is wrong with a route that a goal does not accept. */
  public WrongPair wrong(long rank, int source, int destination) {
    return new WrongPair(
        rank, source, destination, firstHop(source, destination), problem(source, destination));
  }

  private RouteProblem problem(int source, int destination) {
    if (!connectivity.connected(source, destination)) {
      return RouteProblem.UNREACHABLE;
    }
    IntSet seen = new IntOpenHashSet();
    for (int node = source; seen.add(node); ) {
      if (node == destination) {
        return RouteProblem.DETOUR;
      }
      int next = tables.nextHop(node, destination);
      if (next == RouteTables.NONE) {
        return node == source ? RouteProblem.MISSING : RouteProblem.DEAD_END;
      }
      if (!canHop(node, next, destination)) {
        int[] carried = sourceRoutes.path(node, destination);
        if (carried != null) {
          int hops = workingHops(node, carried);
          node = hops == 0 ? node : carried[hops - 1];
          next = carried[hops];
        }
        return network.usable(node, next) ? RouteProblem.DEAD_END : RouteProblem.BROKEN_LINK;
      }
      node = next;
    }
    return RouteProblem.LOOP;
  }

  public List<Route> table(int node) {
    return Arrays.stream(tables.destinations(node))
        .mapToObj(to -> new Route(to, firstHop(node, to), hops(node, to)))
        .toList();
  }

  private int hops(int node, int destination) {
    int reported = tables.hops(node, destination);
    return reported != NodeContext.UNKNOWN_HOPS ? reported : Math.max(0, walk(node, destination));
  }
}
