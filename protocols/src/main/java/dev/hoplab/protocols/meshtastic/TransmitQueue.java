package dev.hoplab.protocols.meshtastic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What waits to be sent: acknowledgements before texts, relays before own, late relays last. */
final class TransmitQueue {
  static final int CAPACITY = 16;

  /** One waiting copy. */
  static final class Entry {
    final MeshtasticMessage message;
    final boolean own;

    /** Of the copy that was heard, if this is a relay. */
    final double snr;

    /** Above 0 for a relay that was put off: the time before which it does not go. */
    long notBefore;

    Entry(MeshtasticMessage message, boolean own, double snr) {
      this.message = message;
      this.own = own;
      this.snr = snr;
    }

    boolean isLate() {
      return notBefore > 0;
    }

    private int rank() {
      return (isLate() ? 4 : 0) + (message.isAck() ? 0 : 2) + (own ? 1 : 0);
    }
  }

  private final List<Entry> entries = new ArrayList<>(2);

  @Nullable Entry head() {
    return entries.isEmpty() ? null : entries.get(0);
  }

  Entry removeHead() {
    return entries.remove(0);
  }

  /** Returns what a full queue has no room for: this entry or another. */
  @Nullable Entry add(Entry entry, long now) {
    Entry lost = entries.size() < CAPACITY ? null : toMakeRoomFor(entry, now);
    if (!entry.equals(lost)) {
      entries.remove(lost);
      int place = entries.size();
      while (place > 0 && entries.get(place - 1).rank() > entry.rank()) {
        place--;
      }
      entries.add(place, entry);
    }
    return lost;
  }

  private Entry toMakeRoomFor(Entry entry, long now) {
    int lastOnTime = entries.size() - 1;
    while (lastOnTime >= 0 && entries.get(lastOnTime).isLate()) {
      lastOnTime--;
    }
    if (lastOnTime >= 0 && entry.message.isAck() && !entries.get(lastOnTime).message.isAck()) {
      return entries.get(lastOnTime);
    }
    Entry last = entries.get(entries.size() - 1);
    return last.isLate() && last.notBefore < now ? last : entry;
  }

  /** The first copy of this packet, if one waits. */
  @Nullable Entry find(long key) {
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).message.key() == key) {
        return entries.get(i);
      }
    }
    return null;
  }

  void remove(Entry entry) {
    entries.remove(entry);
  }
}
