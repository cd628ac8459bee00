package dev.hoplab.internal.metrics;

import dev.hoplab.internal.oracle.Addressees;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Where the copies of one packet have got to. A node that ignores a copy says nothing, so nobody
 * can tell when the last is gone: the packet counts as lost once no copy moves any more.
 */
final class Copies {
  private static final String DIED_OUT = "died-out";

  /** Null unless the packet is judged. */
  final @Nullable Addressees addressees;

  private final Int2IntOpenHashMap hopsTo = new Int2IntOpenHashMap(2);
  private final BitSet deliveredAt = new BitSet(0);
  private boolean spread;
  long movedAt;

  /** The latest that any node gave for dropping its copy. */
  String reason = DIED_OUT;

  /** The node that did so, or else the source. */
  int lastHolder;

  Copies(int source, @Nullable Addressees addressees, long now) {
    this.addressees = addressees;
    lastHolder = source;
    movedAt = now;
    hopsTo.put(source, 0);
  }

  /** Returns whether it is this node's first. */
  boolean arrive(int from, int node, long now) {
    movedAt = now;
    spread = true;
    boolean first = !hopsTo.containsKey(node);
    hopsTo.putIfAbsent(node, hopsTo.get(from) + 1);
    return first;
  }

  /** Whether any node has received one. */
  boolean haveSpread() {
    return spread;
  }

  int hopsTo(int node) {
    return hopsTo.get(node);
  }

  /** Returns whether it is this node's first delivery. */
  boolean deliver(int node) {
    boolean first = !deliveredAt.get(node);
    deliveredAt.set(node);
    return first;
  }

  boolean wasDeliveredAt(int node) {
    return deliveredAt.get(node);
  }

  void forgetHops() {
    hopsTo.clear();
    hopsTo.trim();
  }
}
