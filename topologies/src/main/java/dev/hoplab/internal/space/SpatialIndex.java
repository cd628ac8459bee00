package dev.hoplab.internal.space;

import dev.hoplab.internal.Hashes;
import dev.hoplab.topology.Positions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Points in square cells one reach wide, so that a search or a move costs a neighbourhood. */
public final class SpatialIndex {
  private final double[] xs;
  private final double[] ys;
  private final double reach;
  private final Long2ObjectOpenHashMap<IntArrayList> cells = new Long2ObjectOpenHashMap<>();

  /** Points with NaN coordinates are nowhere, and near nothing. */
  public SpatialIndex(double[] xs, double[] ys, double reach) {
    this.xs = xs.clone();
    this.ys = ys.clone();
    this.reach = reach;
    for (int node = 0; node < xs.length; node++) {
      if (!Double.isNaN(xs[node])) {
        cellOf(node).add(node);
      }
    }
  }

  public static SpatialIndex of(Positions positions, double reach) {
    Positions flat = positions.planar();
    return new SpatialIndex(
        IntStream.range(0, flat.size()).mapToDouble(flat::x).toArray(),
        IntStream.range(0, flat.size()).mapToDouble(flat::y).toArray(),
        reach);
  }

  /** Returns false if the node stood there already. */
  public boolean move(int node, double x, double y) {
    if (xs[node] == x && ys[node] == y) {
      return false;
    }
    cellOf(node).rem(node);
    xs[node] = x;
    ys[node] = y;
    cellOf(node).add(node);
    return true;
  }

  /** The other nodes within reach, in ascending order. */
  public int[] near(int node) {
    IntArrayList found = new IntArrayList(32);
    for (int around = 0; around < 9; around++) {
      IntArrayList cell = cells.get(key(node, around % 3 - 1, around / 3 - 1));
      for (int i = 0; cell != null && i < cell.size(); i++) {
        int other = cell.getInt(i);
        if (other != node && distance(node, other) <= reach) {
          found.add(other);
        }
      }
    }
    int[] sorted = found.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  public double distance(int a, int b) {
    double dx = xs[a] - xs[b];
    double dy = ys[a] - ys[b];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** At least this many pairs are in reach: known without visiting them. */
  public double fewestPairs() {
    // Of the pairs in one cell, at least a quarter share a quadrant, whose diagonal is in reach.
    return cells.values().stream()
        .mapToDouble(cell -> Math.max(0, cell.size() * (cell.size() / 4.0 - 1) / 2))
        .sum();
  }

  private IntArrayList cellOf(int node) {
    return cells.computeIfAbsent(key(node, 0, 0), key -> new IntArrayList(4));
  }

  private long key(int node, int right, int up) {
    long column = (long) Math.floor(xs[node] / reach) + right;
    long row = (long) Math.floor(ys[node] / reach) + up;
    return Hashes.combine(Hashes.combine(0, column), row);
  }
}
