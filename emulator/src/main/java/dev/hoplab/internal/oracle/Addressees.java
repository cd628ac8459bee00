package dev.hoplab.internal.oracle;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that one packet is for and could reach when it was offered, and which still lack it.
 */
public final class Addressees {
  final int source;
  final long offeredAt;

  /** Where its deliveries count, if they are judged. */
  @Nullable EpochDeliveries epoch;

  private final int count;

  /** Bits count from here, so that one target takes one word. */
  private final int lowest;

  private final BitSet missing;

  /** The addresses must rise. */
  Addressees(int source, long offeredAt, int[] addresses) {
    this.source = source;
    this.offeredAt = offeredAt;
    count = addresses.length;
    lowest = count == 0 ? 0 : addresses[0];
    missing = new BitSet();
    IntStream.of(addresses).forEach(node -> missing.set(node - lowest));
  }

  /** It keeps the set, and changes it. */
  Addressees(int source, long offeredAt, BitSet addresses) {
    this.source = source;
    this.offeredAt = offeredAt;
    count = addresses.cardinality();
    lowest = 0;
    missing = addresses;
  }

  public int count() {
    return count;
  }

  public int missing() {
    return missing.cardinality();
  }

  public boolean anyMissing() {
    return !missing.isEmpty();
  }

  IntStream missingNodes() {
    return missing.stream().map(bit -> bit + lowest);
  }

  /** Returns whether this node was one that lacked it. */
  public boolean reach(int node) {
    boolean lacked = node >= lowest && missing.get(node - lowest);
    if (lacked) {
      missing.clear(node - lowest);
    }
    return lacked;
  }
}
