package dev.hoplab.internal.radio;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts of what happened in the air: in one report of a shard, or summed over a run. */
public final class FrameCounters {
  private static final int NUMBERS = 12;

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

  /** Appends all but the names. */
  public void writeTo(LongArrayList values) {
    int at = values.size();
    values.size(at + NUMBERS + 2 + byType.counts.size() + refused.counts.size());
    long[] out = values.elements();
    out[at++] = sent;
    out[at++] = bytes;
    out[at++] = control;
    out[at++] = controlBytes;
    out[at++] = controlPayloadBytes;
    out[at++] = received;
    out[at++] = lost;
    out[at++] = retries;
    out[at++] = collisions;
    out[at++] = digest;
    out[at++] = lastEventAt;
    out[at++] = lastFrameAt;
    refused.writeTo(out, byType.writeTo(out, at));
  }

  /** These counters as they stood when they were written to this place. */
  public FrameCounters earlier(long[] values, int from) {
    return read(values, from, byType.names, refused.names);
  }

  private static FrameCounters read(long[] values, int from, List<?> types, List<?> refusals) {
    int at = from;
    FrameCounters counters = new FrameCounters();
    counters.sent = values[at++];
    counters.bytes = values[at++];
    counters.control = values[at++];
    counters.controlBytes = values[at++];
    counters.controlPayloadBytes = values[at++];
    counters.received = values[at++];
    counters.lost = values[at++];
    counters.retries = values[at++];
    counters.collisions = values[at++];
    counters.digest = values[at++];
    counters.lastEventAt = values[at++];
    counters.lastFrameAt = values[at++];
    counters.refused.read(values, counters.byType.read(values, at, types), refusals);
    return counters;
  }

  /** As plain values, to cross between JVMs. */
  public List<Object> flattened() {
    LongArrayList values = new LongArrayList();
    writeTo(values);
    return List.of(values.toLongArray(), byType.names, refused.names);
  }

  public static FrameCounters of(List<?> flattened) {
    return read(
        (long[]) flattened.get(0), 0, (List<?>) flattened.get(1), (List<?>) flattened.get(2));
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

    /** Returns the place after what it wrote. */
    private int writeTo(long[] values, int at) {
      values[at] = counts.size();
      for (int i = 0; i < counts.size(); i++) {
        values[at + 1 + i] = counts.getLong(i);
      }
      return at + 1 + counts.size();
    }

    private int read(long[] values, int at, List<?> knownNames) {
      for (int i = 0; i < values[at]; i++) {
        add((String) knownNames.get(i), values[at + 1 + i]);
      }
      return at + 1 + (int) values[at];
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
