package dev.hoplab.topology;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** What is known of a network beyond its links' qualities. A topology's own is never changed. */
final class Hardware {
  /** By node; NaN where it has none of its own. */
  final Map<Equipment, double[]> equipment = new EnumMap<>(Equipment.class);

  /** By node, as the file spells them. */
  final Map<Integer, String> roles = new HashMap<>();

  // By direction. A wire has both.
  final LongOpenHashSet wires = new LongOpenHashSet(0);
  final Long2DoubleOpenHashMap losses = new Long2DoubleOpenHashMap(0);
  final Long2DoubleOpenHashMap rssis = new Long2DoubleOpenHashMap(0);

  boolean byGain;

  static long direction(int from, int to) {
    return (long) from << 32 | to;
  }

  static OptionalDouble value(Long2DoubleOpenHashMap values, int from, int to) {
    return values.containsKey(direction(from, to))
        ? OptionalDouble.of(values.get(direction(from, to)))
        : OptionalDouble.empty();
  }

  Hardware copy() {
    Hardware copy = new Hardware();
    equipment.forEach((item, values) -> copy.equipment.put(item, values.clone()));
    copy.roles.putAll(roles);
    copy.wires.addAll(wires);
    copy.losses.putAll(losses);
    copy.rssis.putAll(rssis);
    copy.byGain = byGain;
    return copy;
  }
}
