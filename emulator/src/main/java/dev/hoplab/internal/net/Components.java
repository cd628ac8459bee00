package dev.hoplab.internal.net;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts into which the usable links divide the live nodes.
 *
 * @param connectedShare of the pairs of live nodes, those within one part; null if there is no pair
 * @param largest the sizes of the ten largest parts at most, in falling order
 */
public record Components(int count, @Nullable Double connectedShare, List<Integer> largest) {
  private static final int MOST_SIZES = 10;

  /** From what {@link Connectivity#label} gives. */
  static Components of(LiveNetwork network, int[] labels) {
    int[] sizes = new int[labels.length];
    for (int node = 0; node < labels.length; node++) {
      sizes[labels[node]] += network.isUp(node) ? 1 : 0;
    }
    int count = 0;
    long live = 0;
    long pairs = 0;
    IntHeapPriorityQueue kept = new IntHeapPriorityQueue();
    for (int size : sizes) {
      if (size > 0) {
        count++;
        live += size;
        pairs += size * (size - 1L);
        kept.enqueue(size);
        if (kept.size() > MOST_SIZES) {
          kept.dequeueInt();
        }
      }
    }
    Deque<Integer> largest = new ArrayDeque<>();
    while (!kept.isEmpty()) {
      largest.addFirst(kept.dequeueInt());
    }
    return new Components(
        count, live < 2 ? null : (double) pairs / (live * (live - 1)), List.copyOf(largest));
  }
}
