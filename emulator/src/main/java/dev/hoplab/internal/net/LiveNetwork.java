package dev.hoplab.internal.net;

import dev.hoplab.topology.Topology;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A topology with the changes so far laid over it. Each shard and the oracle keep their own. */
public final class LiveNetwork {
  private final Topology base;

  /** Counts each node's boots and failures, so it is even while the node is up. */
  private final int[] lives;

  /** By node, its links if they have changed. It is empty until the first do. */
  private @Nullable Arcs[] changed = {};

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

  private @Nullable Arcs arcs(int node) {
    return changed.length == 0 ? null : changed[node];
  }

  public int degree(int node) {
    Arcs arcs = arcs(node);
    return arcs == null ? base.firstArc(node + 1) - base.firstArc(node) : arcs.size;
  }

  public int neighbour(int node, int index) {
    Arcs arcs = arcs(node);
    return arcs == null ? base.target(base.firstArc(node) + index) : arcs.targets[index];
  }

  /** The quality towards a neighbour, whether or not either end is up. */
  public double qualityAt(int node, int index) {
    Arcs arcs = arcs(node);
    return arcs == null ? base.quality(base.firstArc(node) + index) : arcs.qualities[index];
  }

  public double reverseQualityAt(int node, int index) {
    Arcs arcs = arcs(node);
    return arcs == null
        ? base.reverseQuality(base.firstArc(node) + index)
        : arcs.reverseQualities[index];
  }

  /** The {@link #version} with which the link to a neighbour appeared. */
  public long since(int node, int index) {
    Arcs arcs = arcs(node);
    return arcs == null ? 0 : arcs.since[index];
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
    Arcs arcs = arcs(from);
    if (arcs == null) {
      int arc = base.arc(from, to);
      return arc < 0 ? -1 : arc - base.firstArc(from);
    }
    return arcs.indexOf(to);
  }

  /** How many changes there have been. Several at one instant have different versions. */
  public long version() {
    return version;
  }

  public void apply(NetworkChange change) {
    version++;
    if (change instanceof NetworkChange.Link link) {
      editable(link.from()).put(link.to(), link.quality(), link.reverseQuality(), version);
      editable(link.to()).put(link.from(), link.reverseQuality(), link.quality(), version);
    } else if (change instanceof NetworkChange.Power power && isUp(power.node()) != power.up()) {
      everyNodeUp = false;
      lives[power.node()]++;
    }
  }

  private Arcs editable(int node) {
    if (changed.length == 0) {
      changed = new Arcs[lives.length];
    }
    Arcs arcs = changed[node];
    if (arcs == null) {
      arcs = new Arcs(base, node);
      changed[node] = arcs;
    }
    return arcs;
  }
}
