package dev.hoplab.protocols.meshtastic;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** The packets that a node has heard or sent lately, and who relayed them with it. */
final class PacketHistory {
  /** That of most boards: twice their 120 known nodes. Nothing ages out before it is full. */
  static final int CAPACITY = 240;

  private static final int MOST_RELAYS = 6;

  /** What is known of one packet. */
  static final class Entry {
    /** In the first copy. */
    final int nextHop;

    private int highestHopLimit;
    private int ownHopLimit;

    /** A byte each, the latest lowest. */
    private long relays;

    private Entry(int nextHop) {
      this.nextHop = nextHop;
    }

    int highestHopLimit() {
      return highestHopLimit;
    }

    boolean wasRelayedBy(int relay) {
      for (long rest = relays; rest != 0; rest >>>= 8) {
        if ((rest & 0xff) == relay) {
          return true;
        }
      }
      return false;
    }

    boolean wasRelayedOnlyBy(int relay) {
      return relays == relay;
    }

    private void addRelay(int relay) {
      removeRelay(relay);
      relays = (relays << 8 | relay) & ((1L << (8 * MOST_RELAYS)) - 1);
    }

    private void removeRelay(int relay) {
      for (int shift = 0; relays >>> shift != 0; shift += 8) {
        if ((relays >>> shift & 0xff) == relay) {
          relays = relays >>> (shift + 8) << shift | (relays & ((1L << shift) - 1));
          return;
        }
      }
    }
  }

  private final Long2ObjectLinkedOpenHashMap<Entry> entries = new Long2ObjectLinkedOpenHashMap<>(4);
  private final int self;

  /** Relays are named by their last bytes, and so is this node. */
  PacketHistory(int self) {
    this.self = self;
  }

  @Nullable Entry find(long key) {
    return entries.get(key);
  }

  /** Takes note of a copy that was heard, or is to be sent. */
  void record(MeshtasticMessage copy) {
    Entry entry = entries.getAndMoveToLast(copy.key());
    if (entry == null) {
      if (entries.size() == CAPACITY) {
        entries.removeFirst();
      }
      entry = new Entry(copy.nextHop());
      entries.put(copy.key(), entry);
    }
    entry.highestHopLimit = Math.max(entry.highestHopLimit, copy.hopLimit());
    int hopsBeyondOwn = entry.ownHopLimit - copy.hopLimit();
    if (copy.relay() == self) {
      entry.ownHopLimit = copy.hopLimit();
      entry.addRelay(self);
    } else if ((hopsBeyondOwn == 0 || hopsBeyondOwn == 1) && entry.wasRelayedBy(self)) {
      // Only such a relay can have had it from this node, and so be a next hop.
      entry.addRelay(copy.relay());
    }
  }

  /** This node will not send the packet after all. */
  void withdrawn(long key) {
    Entry entry = entries.get(key);
    if (entry != null) {
      entry.removeRelay(self);
    }
  }
}
