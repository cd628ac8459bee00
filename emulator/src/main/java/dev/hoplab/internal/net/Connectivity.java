package dev.hoplab.internal.net;

import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Who can reach whom, over the links that are usable now. */
public final class Connectivity {
  public static final int NO_WAY = -1;

  private final LiveNetwork network;
  private int @Nullable [] labels;
  private @Nullable Components components;

  public Connectivity(Topology base) {
    network = new LiveNetwork(base);
  }

  /** To read only: changes go through {@link #apply}. */
  public LiveNetwork network() {
    return network;
  }

  public void apply(NetworkChange change) {
    if (mayRegroup(change)) {
      labels = null;
      components = null;
    }
    network.apply(change);
  }

  /** A search of the whole network is spared where a link works as before, or joins no parts. */
  private boolean mayRegroup(NetworkChange change) {
    if (labels == null || !(change instanceof NetworkChange.Link link)) {
      return true;
    }
    boolean works = link.quality() > 0 && link.reverseQuality() > 0;
    return works
        ? labels[link.from()] != labels[link.to()]
        : network.usable(link.from(), link.to());
  }

  private int[] labels() {
    if (labels == null) {
      labels = label(network, each -> true, 0);
    }
    return labels;
  }

  public Components components() {
    if (components == null) {
      components = Components.of(network, labels());
    }
    return components;
  }

  public boolean connected(int a, int b) {
    return network.isUp(a) && labels()[a] == labels()[b];
  }

  /** For each node, the lowest address among the members that links this good connect it to. */
  public static int[] label(LiveNetwork network, IntPredicate member, double minQuality) {
    int[] labels = new int[network.nodeCount()];
    Arrays.fill(labels, -1);
    IntArrayList stack = new IntArrayList();
    for (int first = 0; first < labels.length; first++) {
      if (labels[first] < 0) {
        labels[first] = first;
        stack.add(first);
      }
      while (!stack.isEmpty()) {
        int node = stack.popInt();
        for (int i = 0; member.test(node) && i < network.degree(node); i++) {
          int other = network.neighbour(node, i);
          if (labels[other] < 0 && member.test(other) && network.usableAt(node, i, minQuality)) {
            labels[other] = first;
            stack.add(other);
          }
        }
      }
    }
    return labels;
  }

  /** The fewest hops to each node, or {@link #NO_WAY}. */
  public IntUnaryOperator hopsFrom(int source) {
    return search(source, -1);
  }

  /** Searches no further out than the target. */
  public int hopsBetween(int source, int target) {
    return search(source, target).get(target);
  }

  private Int2IntOpenHashMap search(int source, int target) {
    Int2IntOpenHashMap hops = new Int2IntOpenHashMap();
    hops.defaultReturnValue(NO_WAY);
    hops.put(source, 0);
    IntArrayList queue = IntArrayList.of(source);
    for (int head = 0; head < queue.size() && queue.getInt(head) != target; head++) {
      int node = queue.getInt(head);
      int further = hops.get(node) + 1;
      for (int i = 0; i < network.degree(node); i++) {
        int other = network.neighbour(node, i);
        if (network.usableAt(node, i) && hops.putIfAbsent(other, further) == NO_WAY) {
          queue.add(other);
        }
      }
    }
    return hops;
  }
}
