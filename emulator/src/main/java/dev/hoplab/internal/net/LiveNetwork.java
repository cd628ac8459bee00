package dev.hoplab.internal.net;

import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A topology with the changes so far laid over it. Each shard and the oracle keep their own. */
public final class LiveNetwork {
  private record Arc(int target, double quality, double reverseQuality, long since) {}

  private final Topology base;

  /** Counts each node's boots and failures, so it is even while the node is up. */
  private final int[] lives;

  /** The arcs of the nodes whose links have changed, in the order of their targets. */
  private final Int2ObjectOpenHashMap<List<Arc>> changed = new Int2ObjectOpenHashMap<>();

  private boolean everyNodeUp = true;
  private long version;

  public LiveNetwork(Topology base) {
    this.base = base;
    lives = new int[base.nodeCount()];
  }

  public int nodeCount() {
    return lives.length;
  }

  public boolean isUp(int node) {
    return (life(node) & 1) == 0;
  }

  /** Differs after every failure and boot, which tells what is left over from an earlier one. */
  public int life(int node) {
    return everyNodeUp ? 0 : lives[node];
  }

  private @Nullable List<Arc> arcs(int node) {
    return changed.isEmpty() ? null : changed.get(node);
  }

  public int degree(int node) {
    List<Arc> arcs = arcs(node);
    return arcs == null ? base.firstArc(node + 1) - base.firstArc(node) : arcs.size();
  }

  public int neighbour(int node, int index) {
    List<Arc> arcs = arcs(node);
    return arcs == null ? base.target(base.firstArc(node) + index) : arcs.get(index).target;
  }

  /** The quality towards a neighbour, whether or not either end is up. */
  public double qualityAt(int node, int index) {
    List<Arc> arcs = arcs(node);
    return arcs == null ? base.quality(base.firstArc(node) + index) : arcs.get(index).quality;
  }

  public double reverseQualityAt(int node, int index) {
    List<Arc> arcs = arcs(node);
    return arcs == null
        ? base.reverseQuality(base.firstArc(node) + index)
        : arcs.get(index).reverseQuality;
  }

  /** The {@link #version} with which the link to a neighbour appeared. */
  public long since(int node, int index) {
    List<Arc> arcs = arcs(node);
    return arcs == null ? 0 : arcs.get(index).since;
  }

  public double quality(int from, int to) {
    int index = indexOf(from, to);
    return index < 0 ? 0 : qualityAt(from, index);
  }

  /** Whether the link to a neighbour works in both directions between live nodes. */
  public boolean usableAt(int node, int index) {
    return qualityAt(node, index) > 0
        && reverseQualityAt(node, index) > 0
        && isUp(node)
        && isUp(neighbour(node, index));
  }

  /** Whether it is usable, and at least this good in both directions. */
  public boolean usableAt(int node, int index, double minQuality) {
    return usableAt(node, index)
        && (minQuality == 0
            || Math.min(qualityAt(node, index), reverseQualityAt(node, index)) >= minQuality);
  }

  public boolean usable(int from, int to) {
    int index = indexOf(from, to);
    return index >= 0 && usableAt(from, index);
  }

  /** Negative if there is no link, as in {@link Arrays#binarySearch}. */
  private int indexOf(int from, int to) {
    List<Arc> arcs = arcs(from);
    if (arcs == null) {
      int arc = base.arc(from, to);
      return arc < 0 ? -1 : arc - base.firstArc(from);
    }
    return search(arcs, to);
  }

  private static int search(List<Arc> arcs, int target) {
    return Collections.binarySearch(
        arcs, new Arc(target, 0, 0, 0), Comparator.comparingInt(Arc::target));
  }

  /** How many changes there have been. Several at one instant have different versions. */
  public long version() {
    return version;
  }

  public void apply(NetworkChange change) {
    version++;
    if (change instanceof NetworkChange.Link link) {
      put(link.from(), new Arc(link.to(), link.quality(), link.reverseQuality(), version));
      put(link.to(), new Arc(link.from(), link.reverseQuality(), link.quality(), version));
    } else if (change instanceof NetworkChange.Power power && isUp(power.node()) != power.up()) {
      everyNodeUp = false;
      lives[power.node()]++;
    }
  }

  private void put(int node, Arc arc) {
    List<Arc> arcs = arcs(node);
    if (arcs == null) {
      arcs = new ArrayList<>();
      for (int i = base.firstArc(node); i < base.firstArc(node + 1); i++) {
        arcs.add(new Arc(base.target(i), base.quality(i), base.reverseQuality(i), 0));
      }
      changed.put(node, arcs);
    }
    int index = search(arcs, arc.target);
    long since = index < 0 ? arc.since : arcs.remove(index).since;
    if (arc.quality > 0 || arc.reverseQuality > 0) {
      arcs.add(
          index < 0 ? -index - 1 : index,
          new Arc(arc.target, arc.quality, arc.reverseQuality, since));
    }
  }
}
