package dev.hoplab.internal.net;

import dev.hoplab.topology.Topology;
import java.util.Arrays;

/** The links of one node whose links have changed, in the order of their targets. */
final class Arcs {
  int size;
  int[] targets;
  double[] qualities;
  double[] reverseQualities;

  /** The network's version with which each appeared. */
  long[] since;

  Arcs(Topology base, int node) {
    int first = base.firstArc(node);
    size = base.firstArc(node + 1) - first;
    targets = new int[size + 1];
    qualities = new double[size + 1];
    reverseQualities = new double[size + 1];
    since = new long[size + 1];
    for (int i = 0; i < size; i++) {
      targets[i] = base.target(first + i);
      qualities[i] = base.quality(first + i);
      reverseQualities[i] = base.reverseQuality(first + i);
    }
  }

  /** Negative if there is no link, as in {@link Arrays#binarySearch}. */
  int indexOf(int target) {
    return Arrays.binarySearch(targets, 0, size, target);
  }

  /** A link that works in neither direction is taken out. */
  void put(int target, double quality, double reverseQuality, long version) {
    int index = indexOf(target);
    if (quality <= 0 && reverseQuality <= 0) {
      if (index >= 0) {
        shift(index + 1, index);
      }
      return;
    }
    if (index < 0) {
      index = -index - 1;
      shift(index, index + 1);
      targets[index] = target;
      since[index] = version;
    }
    qualities[index] = quality;
    reverseQualities[index] = reverseQuality;
  }

  /** Moves all links from one place on to another. */
  private void shift(int from, int to) {
    if (size == targets.length) {
      targets = Arrays.copyOf(targets, 2 * size);
      qualities = Arrays.copyOf(qualities, 2 * size);
      reverseQualities = Arrays.copyOf(reverseQualities, 2 * size);
      since = Arrays.copyOf(since, 2 * size);
    }
    System.arraycopy(targets, from, targets, to, size - from);
    System.arraycopy(qualities, from, qualities, to, size - from);
    System.arraycopy(reverseQualities, from, reverseQualities, to, size - from);
    System.arraycopy(since, from, since, to, size - from);
    size += to - from;
  }
}
