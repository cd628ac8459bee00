package dev.hoplab.internal.medium;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** How long each node has had power. */
final class UpTimes {
  private final Int2LongOpenHashMap downSince = new Int2LongOpenHashMap();
  private final Int2LongOpenHashMap downFor = new Int2LongOpenHashMap();

  void switched(int node, boolean up, long now) {
    if (up) {
      downFor.addTo(node, now - downSince.remove(node));
    } else {
      downSince.put(node, now);
    }
  }

  long of(int node, long now) {
    return downSince.getOrDefault(node, now) - downFor.get(node);
  }
}
