package dev.hoplab.internal.radio;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts of what happened in the air: in one window and shard, or summed over a run. */
public final class FrameCounters {
  public long sent;
  public long bytes;

  /** Those of the sent frames that carry no application packet. */
  public long control;

  public long controlBytes;
  public long controlPayloadBytes;
  public long received;
  public long lost;
  public long retries;
  public long collisions;

  /** A sum of events' hashes, so that the order in which shards add them does not matter. */
  public long digest;

  public long lastEventAt;
  public long lastFrameAt;
  public final Counts byType = new Counts();
  public final Counts refused = new Counts();

  public void add(FrameCounters other) {
    sent += other.sent;
    bytes += other.bytes;
    control += other.control;
    controlBytes += other.controlBytes;
    controlPayloadBytes += other.controlPayloadBytes;
    received += other.received;
    lost += other.lost;
    retries += other.retries;
    collisions += other.collisions;
    digest += other.digest;
    lastEventAt = Math.max(lastEventAt, other.lastEventAt);
    lastFrameAt = Math.max(lastFrameAt, other.lastFrameAt);
    byType.add(other.byType);
    refused.add(other.refused);
  }

  /** As plain values, to cross between JVMs. */
  public List<Object> flattened() {
    return List.of(
        sent,
        bytes,
        control,
        controlBytes,
        controlPayloadBytes,
        received,
        lost,
        retries,
        collisions,
        digest,
        lastEventAt,
        lastFrameAt,
        byType.names,
        byType.counts,
        refused.names,
        refused.counts);
  }

  public static FrameCounters of(List<?> flattened) {
    Iterator<?> values = flattened.iterator();
    FrameCounters total = new FrameCounters();
    total.sent = (Long) values.next();
    total.bytes = (Long) values.next();
    total.control = (Long) values.next();
    total.controlBytes = (Long) values.next();
    total.controlPayloadBytes = (Long) values.next();
    total.received = (Long) values.next();
    total.lost = (Long) values.next();
    total.retries = (Long) values.next();
    total.collisions = (Long) values.next();
    total.digest = (Long) values.next();
    total.lastEventAt = (Long) values.next();
    total.lastFrameAt = (Long) values.next();
    for (Counts counts : List.of(total.byType, total.refused)) {
      List<?> names = (List<?>) values.next();
      Iterator<?> numbers = ((List<?>) values.next()).iterator();
      names.forEach(name -> counts.add((String) name, (Long) numbers.next()));
    }
    return total;
  }

  /** Counts by name. There are only ever a few names, so a scan beats a map. */
  public static final class Counts {
    private final List<String> names = new ArrayList<>();
    private final LongArrayList counts = new LongArrayList();

    public void add(String name, long count) {
      int index = names.indexOf(name);
      if (index < 0) {
        names.add(name);
        counts.add(count);
      } else {
        counts.elements()[index] += count;
      }
    }

    void add(Counts other) {
      for (int i = 0; i < other.names.size(); i++) {
        add(other.names.get(i), other.counts.getLong(i));
      }
    }

    public SortedMap<String, Long> toMap() {
      SortedMap<String, Long> map = new TreeMap<>();
      for (int i = 0; i < names.size(); i++) {
        map.put(names.get(i), counts.getLong(i));
      }
      return Collections.unmodifiableSortedMap(map);
    }
  }
}
