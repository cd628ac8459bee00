package dev.hoplab.protocols.aodv;

import dev.hoplab.protocol.NodeContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node's routes (6.2). Along any route, sequence numbers never fall and hops fall where they are
 * equal, which is why there is no loop. Entries lapse when they are looked at, so none has a timer.
 */
final class AodvTable {
  /** One destination. It lapses at {@code expiresAt} if valid, and is forgotten then if not. */
  static final class Entry extends SeenRequests {
    final int destination;
    int sequence;
    int nextHop;
    int hops;
    boolean valid;

    /** Whether the sequence number came with this route, so that others may be told of it. */
    boolean sequenceValid;

    /**
     * Whether the number was raised here, and no route has been learnt or offered with it since.
     */
    boolean sequenceUnused;

    long expiresAt;
    private @Nullable IntArrayList precursors;

    private Entry(int destination) {
      this.destination = destination;
    }

    /**
     * The number that sets it apart from every route that leads through this node. Raising one that
     * no route has would only take it further ahead of the destination's own, whose requests would
     * then seem stale.
     */
    int sequenceWhenLost() {
      return sequenceUnused ? sequence : SequenceNumbers.next(sequence);
    }

    void addPrecursor(int neighbour) {
      if (precursors == null) {
        precursors = new IntArrayList(1);
      }
      if (!precursors.contains(neighbour)) {
        precursors.add(neighbour);
      }
    }

    IntList precursors() {
      return precursors == null ? IntList.of() : precursors;
    }
  }

  private static final int CACHE_BITS = 4;

  /** A purge visits every entry, so it waits until most of them can have been forgotten. */
  private static final int DELETE_PERIODS_PER_PURGE = 4;

  /** Every frame renews a neighbour's entry, and finding that in the large map misses the cache. */
  private final @Nullable Entry[] neighbourCache = new Entry[1 << CACHE_BITS];

  private final NodeContext context;
  private final AodvPlan plan;
  private final Int2ObjectOpenHashMap<Entry> entries = new Int2ObjectOpenHashMap<>(4);

  /** The copies of a flood come one after another, so this spares all but the first the map. */
  private @Nullable Entry latestOriginator;

  private long purgedAt;

  AodvTable(NodeContext context, AodvPlan plan) {
    this.context = context;
    this.plan = plan;
    purgedAt = context.now();
  }

  boolean hasSeen(AodvMessage.Request request) {
    Entry entry = latestOriginator;
    if (entry == null || entry.destination != request.originator()) {
      entry = entries.get(request.originator());
    }
    return entry != null && entry.hasSeen(request.id(), context.now());
  }

  void noteRequest(Entry originator, int id) {
    originator.noteRequest(id, context.now(), 2 * plan.netTraversal);
    latestOriginator = originator;
  }

  /** The entry, valid or not, unless it has been forgotten. */
  @Nullable Entry find(int destination) {
    Entry entry = entries.get(destination);
    return entry == null || isForgotten(entry) ? null : entry;
  }

  private boolean isForgotten(Entry entry) {
    long now = context.now();
    if (entry.valid && now >= entry.expiresAt) {
      retire(entry, plan.letter ? entry.sequence : entry.sequenceWhenLost(), entry.expiresAt);
    }
    return now >= entry.expiresAt;
  }

  @Nullable Entry valid(int destination) {
    Entry entry = find(destination);
    return entry != null && entry.valid ? entry : null;
  }

  int sequenceOf(int destination) {
    Entry entry = find(destination);
    return entry == null ? SequenceNumbers.UNKNOWN : entry.sequence;
  }

  private Entry findOrAdd(int destination) {
    Entry entry = entries.get(destination);
    if (entry == null) {
      purgeIfDue();
      entry = new Entry(destination);
      entries.put(destination, entry);
    }
    return wipedIfForgotten(entry);
  }

  /** DELETE_PERIOD is at least PATH_DISCOVERY_TIME, so no request is forgotten early. */
  private void purgeIfDue() {
    if ((context.now() - purgedAt) / DELETE_PERIODS_PER_PURGE > plan.deletePeriod) {
      purgedAt = context.now();
      entries.values().removeIf(this::isForgotten);
      Arrays.fill(neighbourCache, null);
      latestOriginator = null;
    }
  }

  private Entry wipedIfForgotten(Entry entry) {
    if (isForgotten(entry)) {
      entry.sequence = SequenceNumbers.UNKNOWN;
      entry.sequenceValid = false;
      entry.precursors = null;
    }
    return entry;
  }

  /** Hearing a neighbour gives a route to it, but says nothing of its sequence number. */
  void heard(int neighbour, long lifetime) {
    int slot = (neighbour * 0x9e3779b9) >>> (Integer.SIZE - CACHE_BITS);
    Entry cached = neighbourCache[slot];
    Entry entry =
        cached != null && cached.destination == neighbour
            ? wipedIfForgotten(cached)
            : findOrAdd(neighbour);
    if (!entry.equals(cached)) {
      neighbourCache[slot] = entry;
    }
    entry.sequenceValid &= plan.letter || (entry.valid && entry.nextHop == neighbour);
    install(entry, neighbour, 1, lifetime);
  }

  /**
   * Takes a route if it is newer, or as new and better. Returns the valid route, if there is one.
   */
  @Nullable Entry offer(int destination, int sequence, int nextHop, int hops, long lifetime) {
    Entry entry = findOrAdd(destination);
    if (isBetter(entry, sequence, nextHop, hops)) {
      setSequence(entry, sequence);
      entry.sequenceValid = sequence != SequenceNumbers.UNKNOWN;
      install(entry, nextHop, hops, plan.fullRfc ? lifetime : plan.activeTimeout);
    }
    entry.sequenceUnused &= sequence != entry.sequence;
    return entry.valid ? entry : null;
  }

  /** Whether {@link #offer} would take this route. */
  boolean wouldTake(int destination, int sequence, int nextHop, int hops) {
    Entry entry = find(destination);
    return entry == null || isBetter(entry, sequence, nextHop, hops);
  }

  private boolean isBetter(Entry entry, int sequence, int nextHop, int hops) {
    if (plan.letter && !entry.sequenceValid) {
      // 6.2 (iii) and 6.7 (i).
      return true;
    }
    boolean renews = !plan.letter && hops == entry.hops && nextHop == entry.nextHop;
    return SequenceNumbers.isNewer(sequence, entry.sequence)
        || (sequence == entry.sequence && (!entry.valid || hops < entry.hops || renews));
  }

  /** The letter of 6.9: the route has the HELLO's number, even if that is lower. */
  void takeHello(int neighbour, int sequence, long lifetime) {
    Entry entry = findOrAdd(neighbour);
    entry.sequence = sequence;
    entry.sequenceValid = true;
    install(entry, neighbour, 1, lifetime);
  }

  /** What is left of a lifetime belongs to the old next hop: the new one has not promised it. */
  private void install(Entry entry, int nextHop, int hops, long lifetime) {
    long kept = entry.valid && entry.nextHop == nextHop ? entry.expiresAt : 0;
    entry.valid = true;
    entry.nextHop = nextHop;
    entry.hops = hops;
    entry.expiresAt = Math.max(kept, context.now() + Math.max(1, lifetime));
    context.route(entry.destination, nextHop, hops, entry.expiresAt);
  }

  void renew(Entry entry) {
    install(entry, entry.nextHop, entry.hops, plan.activeTimeout);
  }

  /** Renews a route only if traffic has really come or gone by its next hop. */
  void renewIfThrough(int destination, int neighbour) {
    Entry entry = valid(destination);
    if (entry != null && (entry.nextHop == neighbour || plan.letter)) {
      renew(entry);
    } else {
      postponeDeletion(destination);
    }
  }

  /**
   * Someone may still route through this node, so an invalid entry must not be forgotten (6.11).
   */
  void postponeDeletion(int destination) {
    Entry entry = find(destination);
    if (entry != null && !entry.valid) {
      entry.expiresAt = context.now() + plan.deletePeriod;
    }
  }

  void invalidate(Entry entry, int sequence) {
    retire(entry, sequence, context.now());
    context.removeRoute(entry.destination);
  }

  private void retire(Entry entry, int sequence, long time) {
    entry.valid = false;
    entry.sequenceUnused = !plan.letter;
    setSequence(entry, sequence);
    entry.expiresAt = time + plan.deletePeriod;
  }

  private void setSequence(Entry entry, int sequence) {
    if (!plan.letter && SequenceNumbers.isNewer(entry.sequence, sequence)) {
      context.violate(
          "sequence-never-falls",
          "the number for "
              + entry.destination
              + " fell from "
              + entry.sequence
              + " to "
              + sequence);
    }
    entry.sequence = sequence;
  }

  List<Entry> validThrough(int neighbour) {
    return entries.values().stream()
        .filter(entry -> entry.nextHop == neighbour && !isForgotten(entry) && entry.valid)
        .sorted(Comparator.comparingInt(entry -> entry.destination))
        .toList();
  }
}
